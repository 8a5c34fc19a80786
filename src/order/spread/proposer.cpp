#include "order/spread/proposer.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace distmatch::ordering {
namespace {

constexpr int nearby_places = 1000;    // a move that shifts more costs too much to make
constexpr int most_joined_groups = 6;  // in the search for two stretches of one length
constexpr int fewest_swaps = 64;       // of 256 moves
constexpr int reversals = 100;         // of 256 moves that are not swaps; the others are shifts
constexpr int moves_at_faults = 8;     // of 16; the others begin anywhere
constexpr int long_shifts = 1;         // of 4; the others move up to four items

// Of 256 moves. A cut parts more pairs as the distance grows, so other moves succeed less and less.
int swaps_at(int reach) { return reach > 256 ? 256 : 256 - 312 / (reach + 1); }

std::optional<Move> shifted(int from, int length, int to, bool flip) {
  if (from <= to && to <= from + length) return std::nullopt;
  return Move::shift(from, from + length, to, flip);
}

}  // namespace

Proposer::Proposer(const Items& items, int distance, const Line& line, const Troubled& troubled,
                   bool stays_near, std::uint64_t seed)
    : items_(items),
      line_(line),
      troubled_(troubled),
      count_(items.count()),
      begin_(items.shape().first ? 1 : 0),
      end_(count_ - (items.shape().last ? 1 : 0)),
      swaps_(std::max(swaps_at(items.reach(distance)), fewest_swaps)),
      stays_near_(stays_near),
      has_groups_(items.shape().placement && items.shape().placement->has_groups()),
      is_guided_(items.tabled() && items.reach(distance) > 0 && !stays_near),
      random_(seed) {}

int Proposer::draw(int bits) {
  const auto drawn = static_cast<int>(bits_ & ((1U << bits) - 1));
  bits_ >>= bits;
  return drawn;
}

// The place of an item to bring next to the anchor, which is near `place`.
int Proposer::partner(int anchor, int place, bool is_swap) {
  if (is_guided_ && anchor != count_) {
    const auto friends = items_.friends(anchor);
    if (!friends.empty() && 4 * std::ssize(friends) < 3 * count_)
      return line_.place(friends[random_.below(std::ssize(friends))]);
  }
  int farthest = is_swap || random_.below(count_) < nearby_places ? count_ : nearby_places;
  if (stays_near_ || (has_groups_ && draw(1) != 0)) {
    // Every scale is as likely, but a stretch costs its length.
    const int scales = std::bit_width(static_cast<unsigned>(farthest));
    farthest = 2 << random_.below(is_swap ? scales : 1 + random_.below(scales));
  }
  return random_.between(std::max(begin_, place - farthest), std::min(end_ - 1, place + farthest));
}

std::optional<Move> Proposer::draw_move() {
  bits_ = random_.next();
  const std::vector<int>& faulty = troubled_.items();
  const int place = draw(4) < moves_at_faults && !faulty.empty()
                        ? line_.place(faulty[random_.below(std::ssize(faulty))])
                        : random_.below(count_);
  if (has_groups_ && draw(1) != 0) return move_of_groups(place);
  const int side = 2 * draw(1) - 1;  // the move works on this side of the place
  const int cut = side > 0 ? place + 1 : place;
  const bool guided = draw(3) != 0;
  const int kind = draw(8);
  if (kind < swaps_) {
    const int other = partner(guided ? line_.at(place + side) : count_, place, true);
    if (items_.kind(line_.at(place)) == items_.kind(line_.at(other))) return std::nullopt;
    const auto [low, high] = std::minmax(place, other);
    return Move::exchange(low, low + 1, high, high + 1);
  }
  const int other = partner(guided ? line_.at(place) : count_, place, false);
  if (draw(8) < reversals) {
    const int other_cut = side > 0 ? other + 1 : other;
    if (std::abs(cut - other_cut) < 2) return std::nullopt;
    return Move::reversal(std::min(cut, other_cut), std::max(cut, other_cut));
  }
  const bool is_long = draw(2) < long_shifts && !stays_near_;
  const int length = 1 + (is_long ? random_.below(std::min(count_ / 2, nearby_places)) : draw(2) * draw(1));
  const bool forward = draw(1) != 0;
  // The partner's stretch comes here, or the stretch that ends at the cut goes there.
  if (draw(1) != 0) return shifted(forward ? other : other - length + 1, length, cut, forward != (side > 0));
  return shifted(side > 0 ? cut - length : cut, length, forward ? other + 1 : other, forward == (side > 0));
}

// The places of one of the item's groups, or its own if it has none.
Proposer::Range Proposer::group_at(int place) {
  const Placement& placement = *items_.shape().placement;
  const std::vector<int>& groups = placement.groups_of(line_.at(place));
  Range range{place, place + 1};
  if (groups.empty()) return range;
  const int group = groups[random_.below(std::ssize(groups))];
  const auto is_member = [&](int at) {
    return std::ranges::binary_search(placement.groups_of(line_.at(at)), group);
  };
  // The members are contiguous, so their ends are found by halving.
  for (int step = static_cast<int>(std::bit_floor(static_cast<unsigned>(count_))); step > 0; step /= 2) {
    if (range.begin - step >= 0 && is_member(range.begin - step)) range.begin -= step;
    if (range.end + step <= count_ && is_member(range.end + step - 1)) range.end += step;
  }
  return range;
}

std::optional<Move> Proposer::move_of_groups(int place) {
  Range own = group_at(place);
  Range other = group_at(partner(count_, place, false));
  const int kind = draw(2);
  if (kind == 0) return Move::reversal(std::min(own.begin, other.begin), std::max(own.end, other.end));
  if (kind == 1)
    return shifted(own.begin, own.end - own.begin, draw(1) != 0 ? other.begin : other.end, draw(1) != 0);
  // Stretches of one length leave all between them in place, fixed items and breaks too.
  for (int joined = 0; kind == 2 && joined < most_joined_groups; ++joined) {
    const int longer_by = (own.end - own.begin) - (other.end - other.begin);
    Range& shorter = longer_by > 0 ? other : own;
    if (longer_by != 0 && shorter.end < count_) shorter.end = group_at(shorter.end).end;
  }
  if (other.begin < own.begin) std::swap(own, other);
  if (own.end > other.begin) return std::nullopt;
  return Move::exchange(own.begin, own.end, other.begin, other.end);
}

bool Proposer::crosses_break(const Move& move) const {
  bool crosses = false;
  move.for_each_moved([&](const Move::Piece& piece, int to) {
    for (const int first : {piece.lowest(), to})
      crosses = crosses || first + piece.length > items_.part(first).end;
  });
  return crosses;
}

std::optional<Move> Proposer::propose() {
  std::optional<Move> move = draw_move();
  if (move &&
      (move->low < begin_ || move->high > end_ || (items_.part_sizes().size() > 1 && crosses_break(*move))))
    move.reset();
  return move;
}

}  // namespace distmatch::ordering
