// A move cuts a range of places into at most three pieces and puts them back in another order, some perhaps
// reversed. Swaps, reversals, shifts and exchanges of stretches are all of this form. Whatever lies within a
// piece stays as it was, so a move is judged by the pairs and runs that cross its cuts, however long it is.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace distmatch::ordering {

struct Move {
  // The items now at `from`, `from + step` and so on. The step is 1 or -1.
  struct Piece {
    int from;
    int length;
    int step;

    [[nodiscard]] int last() const { return from + step * (length - 1); }
    [[nodiscard]] int lowest() const { return step > 0 ? from : last(); }
  };

  // Ranges run from their first argument up to, but not including, the next.
  static Move reversal(int low, int high) { return {low, high, 1, {{{high - 1, high - low, -1}}}}; }

  // Two ranges, the first wholly before the second, take each other's place.
  static Move exchange(int low, int low_end, int high_begin, int high) {
    const Piece first{low, low_end - low, 1};
    const Piece second{high_begin, high - high_begin, 1};
    if (low_end == high_begin) return {low, high, 2, {second, first}};
    return {low, high, 3, {{second, {low_end, high_begin - low_end, 1}, first}}};
  }

  // A range goes to just before the place `to`, which lies outside it and is not its end.
  static Move shift(int from, int end, int to, bool flip) {
    Move move = to < from ? exchange(to, from, from, end) : exchange(from, end, end, to);
    if (flip) move.pieces[to < from ? 0 : 1] = {end - 1, end - from, -1};
    return move;
  }

  // The same cuts with every piece where it is now.
  [[nodiscard]] Move unmade() const {
    Move same = *this;
    for (int i = 0; i < count; ++i) {
      const Piece& piece = pieces[count - 1 - i];
      same.pieces[i] = {piece.lowest(), piece.length, 1};
    }
    return same;
  }

  [[nodiscard]] bool is_swap() const {
    return count > 1 && pieces[0].length == 1 && pieces[count - 1].length == 1;
  }

  // Calls visit(piece, its new first place) for each piece that does not stay where it is.
  template <class Visit>
  void for_each_moved(Visit visit) const {
    for (int i = 0, place = low; i < count; place += pieces[i++].length) {
      if (pieces[i].from != place || pieces[i].step < 0) visit(pieces[i], place);
    }
  }

  // Where the item now at this place goes.
  [[nodiscard]] int target(int place) const {
    int found = place;
    for_each_moved([&](const Piece& piece, int to) {
      if (const int offset = (place - piece.from) * piece.step; offset >= 0 && offset < piece.length)
        found = to + offset;
    });
    return found;
  }

  int low;
  int high;
  int count;
  std::array<Piece, 3> pieces;  // in their new order, which is the reverse of the old
};

// An order that takes moves. It can be read `margin` places beyond either end, where a cycle repeats and a
// line has `count`, the empty item.
class Line {
 public:
  Line(const std::vector<int>& order, bool cyclic, int margin)
      : count_(static_cast<int>(order.size())),
        margin_(margin),
        cyclic_(cyclic),
        items_(count_ + 2 * margin, count_),
        places_(count_) {
    for (int place = 0; place < count_; ++place) put(place, order[place]);
    wrap();
  }

  [[nodiscard]] int at(int place) const { return items_[place + margin_]; }
  [[nodiscard]] int place(int item) const { return places_[item]; }
  [[nodiscard]] std::vector<int> order() const { return {items_.begin() + margin_, items_.end() - margin_}; }

  // What the move leaves before its cut of that index: one piece, read backwards from the cut.
  [[nodiscard]] Move::Piece before(const Move& move, int cut) const {
    if (cut == 0) return {move.low - 1, outside(move), -1};
    const Move::Piece& piece = move.pieces[cut - 1];
    return {piece.last(), piece.length, -piece.step};
  }

  // Calls visit(item) for the first `count` items that the move leaves after that cut.
  template <class Visit>
  void after(const Move& move, int cut, int count, Visit visit) const {
    for (int i = cut; count > 0; i = i == move.count ? 0 : i + 1) {
      const Move::Piece piece = i < move.count ? move.pieces[i] : Move::Piece{move.high, outside(move), 1};
      const int taken = std::min(count, piece.length);
      for (int k = 0; k < taken; ++k) visit(at(piece.from + k * piece.step));
      count -= taken;
    }
  }

  // Returns how many items moved.
  int apply(const Move& move) {
    moved_.clear();
    move.for_each_moved([&](const Move::Piece& piece, int /*to*/) {
      for (int k = 0; k < piece.length; ++k) moved_.push_back(at(piece.from + k * piece.step));
    });
    auto next = moved_.begin();
    move.for_each_moved([&](const Move::Piece& piece, int to) {
      for (int k = 0; k < piece.length; ++k) put(to + k, *next++);
    });
    wrap();
    return static_cast<int>(moved_.size());
  }

 private:
  [[nodiscard]] int outside(const Move& move) const { return count_ - (move.high - move.low); }

  void put(int place, int item) {
    items_[place + margin_] = item;
    places_[item] = place;
  }

  void wrap() {
    if (!cyclic_) return;
    std::copy_n(items_.begin() + count_, margin_, items_.begin());
    std::copy_n(items_.begin() + margin_, margin_, items_.end() - margin_);
  }

  int count_;
  int margin_;  // at most the count
  bool cyclic_;
  std::vector<int> items_;
  std::vector<int> places_;
  std::vector<int> moved_;
};

}  // namespace distmatch::ordering
