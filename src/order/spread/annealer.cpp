#include "order/spread/annealer.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace distmatch::ordering {
namespace {

constexpr double coldest = 0.12;
constexpr double hot = 0.42;
constexpr int nearby_places = 1000;
constexpr int steps_per_move = 12;

// Of 256 moves. A cut parts more pairs as the distance grows, so other moves succeed less and less.
int swaps_at(int reach) { return reach > 256 ? 256 : 256 - 312 / (reach + 1); }

}  // namespace

Annealer::Annealer(const Items& items, int distance, const std::vector<int>& start, std::uint64_t seed)
    : items_(items),
      count_(items.count()),
      reach_(distance - 1),
      swaps_(swaps_at(reach_)),
      begin_(items.shape().first ? 1 : 0),
      end_(count_ - (items.shape().last ? 1 : 0)),
      random_(seed),
      line_(count_ + 2 * reach_, count_),
      place_(count_),
      clashes_(count_ + 1, 0),
      troubled_at_(count_, -1),
      best_(start),
      cycle_length_(std::int64_t{1000} * count_ * distance),
      hottest_(coldest) {
  for (int place = 0; place < count_; ++place) put(place, start[place]);
  wrap();
  const auto clashes = items.clashes_by_item(start, distance);
  for (int item = 0; item < count_; ++item) {
    add_clashes(item, clashes[item]);
    total_ += clashes[item];
  }
  fewest_ = total_ /= 2;
}

void Annealer::run(std::int64_t steps, std::int64_t target, Budget& budget) {
  if (end_ - begin_ < 2) return;
  for (const std::int64_t last = steps_ + steps; steps_ < last && total_ > target && !budget.expired();) {
    cool();
    for (const std::int64_t pause = std::min(last, steps_ + 50'000); steps_ < pause && total_ > target;)
      propose();
  }
  remember();
}

// Each cycle cools from hot to cold and is longer than the one before. The first stays cold, so as
// not to melt a good start.
void Annealer::cool() {
  if (steps_ >= cycle_start_ + cycle_length_) {
    cycle_start_ = steps_;
    cycle_length_ *= 2;
    hottest_ = hot;
  }
  const double done = static_cast<double>(steps_ - cycle_start_) / static_cast<double>(cycle_length_);
  temperature_ = hottest_ * std::pow(coldest / hottest_, done);
  uphill_chance_ = std::exp(-1 / temperature_);
}

void Annealer::remember() {
  if (total_ >= fewest_) return;
  fewest_ = total_;
  std::copy_n(line_.begin() + reach_, count_, best_.begin());
  steps_ += count_ / 16;
}

void Annealer::put(int place, int item) {
  line_[place + reach_] = item;
  place_[item] = place;
}

void Annealer::wrap() {
  if (!items_.shape().cyclic) return;
  std::copy_n(line_.begin() + count_, reach_, line_.begin());
  std::copy_n(line_.begin() + reach_, reach_, line_.end() - reach_);
}

void Annealer::add_clashes(int item, std::int64_t change) {
  clashes_[item] += change;
  int& index = troubled_at_[item];
  if (clashes_[item] > 0 && index < 0) {
    index = static_cast<int>(troubled_.size());
    troubled_.push_back(item);
  } else if (clashes_[item] == 0 && index >= 0) {
    troubled_at_[troubled_.back()] = index;
    troubled_[index] = troubled_.back();
    troubled_.pop_back();
    index = -1;
  }
}

void Annealer::note(int a, int b, int sign) {
  const int change = sign * items_.shared(a, b);
  if (change == 0) return;
  add_clashes(a, change);
  add_clashes(b, change);
  total_ += change;
}

// The place of an item to bring next to the anchor, which is near `place`.
int Annealer::partner(int anchor, int place, bool nearby) {
  if (items_.tabled() && anchor != count_) {
    const auto friends = items_.friends(anchor);
    if (!friends.empty() && 4 * std::ssize(friends) < 3 * count_)
      return place_[friends[random_.below(std::ssize(friends))]];
  }
  if (!nearby || random_.below(count_) < nearby_places) return random_.between(begin_, end_ - 1);
  return random_.between(std::max(begin_, place - nearby_places), std::min(end_ - 1, place + nearby_places));
}

void Annealer::propose() {
  steps_ += steps_per_move;
  std::uint64_t bits = random_.next();
  const auto draw = [&](int width) {
    const auto drawn = static_cast<int>(bits & ((1U << width) - 1));
    bits >>= width;
    return drawn;
  };
  const double luck = (draw(24) + 0.5) * 0x1p-24;
  const auto allowed = luck > uphill_chance_ ? 0 : static_cast<std::int64_t>(-temperature_ * std::log(luck));
  const int place =
      draw(1) != 0 ? place_[troubled_[random_.below(std::ssize(troubled_))]] : random_.below(count_);
  const int side = 2 * draw(1) - 1;  // the move works on this side of the place
  const int cut = side > 0 ? place + 1 : place;
  const bool guided = draw(3) != 0;
  const int kind = draw(8);
  if (kind < swaps_) {
    try_swap(place, partner(guided ? at(place + side) : count_, place, false), allowed);
    return;
  }
  const int other = partner(guided ? at(place) : count_, place, true);
  if (3 * (kind - swaps_) < 256 - swaps_) {
    const int other_cut = side > 0 ? other + 1 : other;
    try_reversal(std::min(cut, other_cut), std::max(cut, other_cut), allowed);
    return;
  }
  const int length =
      1 + (draw(2) == 0 ? random_.below(std::min(count_ / 2, nearby_places)) : draw(2) * draw(1));
  const bool forward = draw(1) != 0;
  if (draw(1) != 0) {  // the partner's stretch comes here
    try_shift(forward ? other : other - length + 1, length, cut, forward != (side > 0), allowed);
  } else {  // or the stretch that ends at the cut goes there
    try_shift(side > 0 ? cut - length : cut, length, forward ? other + 1 : other, forward == (side > 0),
              allowed);
  }
}

void Annealer::try_swap(int p, int q, std::int64_t allowed) {
  if (std::min(p, q) < begin_ || std::max(p, q) >= end_) return;
  const int a = at(p);
  const int b = at(q);
  if (items_.kind(a) == items_.kind(b)) return;
  std::int64_t room = clashes_[a] + clashes_[b] + allowed;
  for (int step = 1; step <= reach_; ++step) {
    for (const int offset : {-step, step}) {
      const int by_q = at(q + offset);
      const int by_p = at(p + offset);
      room -= items_.shared(a, by_q == a ? b : by_q) + items_.shared(b, by_p == b ? a : by_p);
    }
    steps_ += 4;
    if (room < 0) return;
  }
  if (room < allowed) remember();
  [[maybe_unused]] const std::int64_t predicted = total_ + allowed - room;
  const auto note_both = [&](int sign) {
    for (int offset = -reach_; offset <= reach_; ++offset) {
      for (const int place : {p, q}) {
        const int other = at(place + offset);
        if (other != a && other != b) note(at(place), other, sign);
      }
    }
  };
  note_both(-1);
  put(p, b);
  put(q, a);
  wrap();
  note_both(1);
  steps_ += 12 * std::int64_t{reach_};
  assert(total_ == predicted);
}

void Annealer::try_reversal(int low, int high, std::int64_t allowed) {
  if (high - low > 1) try_splice({low, high, high, high - 1, -1, 0, 0}, high, allowed);
}

// Moves a stretch to just before the place `to`.
void Annealer::try_shift(int from, int length, int to, bool flip, std::int64_t allowed) {
  const int end = from + length;
  const int start = flip ? end - 1 : from;
  const int step = flip ? -1 : 1;
  if (to < from) try_splice({to, to + length, end, start, step, to, 1}, from, allowed);
  if (to > end) try_splice({from, to - length, to, end, 1, start, step}, end, allowed);
}

// Visits the pairs of items that the splice leaves within reach across a cut, while `visit` says so.
template <class Visit>
bool Annealer::across_cuts(const Splice& splice, Visit visit) {
  int start = splice.low - reach_;
  for (const int cut : {splice.low, splice.cut, splice.high}) {
    for (int left = cut - 1; left >= std::max(start, cut - reach_); --left) {
      const int item = at(splice.source(left));
      for (int right = cut; right <= left + reach_; ++right) {
        steps_ += 2;
        if (!visit(item, at(splice.source(right)))) return false;
      }
    }
    start = cut;
  }
  return true;
}

void Annealer::try_splice(const Splice& splice, int old_cut, std::int64_t allowed) {
  const int length = splice.high - splice.low;
  if (splice.low < begin_ || splice.high > end_) return;
  if (items_.shape().cyclic && length + reach_ > count_) return;  // its ends would meet behind the cycle

  std::int64_t most_saved = 0;
  for (int step = 1; step <= reach_; ++step) {
    most_saved += clashes_[at(splice.low - step)] + clashes_[at(splice.high - step)];
    if (old_cut != splice.high) most_saved += clashes_[at(old_cut - step)];
  }
  steps_ += reach_;
  std::int64_t change = 0;
  if (!across_cuts(splice,
                   [&](int a, int b) { return (change += items_.shared(a, b)) <= most_saved + allowed; })) {
    return;
  }
  const Splice unchanged{splice.low, old_cut, splice.high, splice.low, 1, old_cut, 1};
  across_cuts(unchanged, [&](int a, int b) {
    change -= items_.shared(a, b);
    return true;
  });
  if (change > allowed) return;

  if (change > 0) remember();
  [[maybe_unused]] const std::int64_t predicted = total_ + change;
  for (const int sign : {-1, 1}) {
    across_cuts(sign < 0 ? unchanged : splice, [&](int a, int b) {
      note(a, b, sign);
      return true;
    });
  }
  scratch_.resize(length);
  for (int i = 0; i < length; ++i) scratch_[i] = at(splice.source(splice.low + i));
  for (int i = 0; i < length; ++i) put(splice.low + i, scratch_[i]);
  wrap();
  steps_ += length;
  assert(total_ == predicted);
}

}  // namespace distmatch::ordering
