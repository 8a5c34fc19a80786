#include "order/spread/prover.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "order/spread/clash_bound.hpp"

namespace distmatch::ordering {

Prover::Prover(const Items& items, int distance)
    : items_(items),
      count_(items.count()),
      distance_(distance),
      first_(items.shape().first),
      twin_(count_),
      watched_(count_),
      placed_(count_ / 64 + 1, 0) {
  if (items.shape().cyclic && !first_ && !items.shape().last) first_ = 0;  // rotations are alike
  std::vector<int> latest(count_, -1);
  for (int item = 0; item < count_; ++item) twin_[item] = std::exchange(latest[items.kind(item)], item);

  const std::vector<int>& loads = items.loads();
  std::vector<int> frequent = identity(static_cast<int>(loads.size()));
  const auto kept = std::min<std::ptrdiff_t>(std::ssize(frequent), 48);
  std::partial_sort(frequent.begin(), frequent.begin() + kept, frequent.end(),
                    [&](int a, int b) { return std::tie(loads[a], a) > std::tie(loads[b], b); });
  for (int i = 0; i < kept; ++i) {
    to_come_.push_back(loads[frequent[i]]);
    for (int item = 0; item < count_; ++item) {
      const std::vector<int>& values = items.values(item);
      if (std::binary_search(values.begin(), values.end(), frequent[i])) watched_[item].push_back(i);
    }
  }
  places_.resize(kept);
}

void Prover::run(std::int64_t steps, std::int64_t limit, Budget& budget) {
  limit_ = limit;
  if (levels_.empty() && !finished_) finished_ = !enter(0);
  const std::int64_t last = steps_ + steps;
  for (int turn = 1; !finished_ && steps_ < last && (turn % 64 != 0 || !budget.expired()); ++turn) {
    Level& level = levels_.back();
    if (level.choices.empty() || level.choices.back().clashes >= limit_) {
      memo_.store(level.key, -level.clashes);
      levels_.pop_back();
      finished_ = levels_.empty();
      if (!finished_) mark(order_.back(), -1);
      continue;
    }
    const Choice choice = level.choices.back();
    level.choices.pop_back();
    mark(choice.item, 1);
    if (!enter(choice.clashes)) mark(choice.item, -1);
  }
}

// Opens a level for the next place, unless there is nothing to gain.
bool Prover::enter(std::int64_t clashes) {
  if (std::ssize(order_) == count_) {
    limit_ = clashes;
    best_ = order_;
    return false;
  }
  if (clashes + still_to_come() >= limit_) return false;
  const StateKey state = key();
  steps_ += 60 + 4 * distance_;
  if (memo_.covers(state, -clashes)) return false;
  levels_.push_back({state, clashes, choices(clashes)});
  return true;
}

// Appends the item to the order, or takes it off again.
void Prover::mark(int item, int change) {
  placed_[item / 64] ^= std::uint64_t{1} << (item % 64);
  for (const int value : watched_[item]) {
    to_come_[value] -= change;
    change > 0 ? places_[value].push_back(static_cast<int>(order_.size())) : places_[value].pop_back();
  }
  change > 0 ? order_.push_back(item) : order_.pop_back();
}

std::vector<Prover::Choice> Prover::choices(std::int64_t clashes) {
  const int place = static_cast<int>(order_.size());
  const auto is_placed = [&](int item) { return (placed_[item / 64] >> (item % 64) & 1) != 0; };
  const int nearest = std::max(0, place - distance_ + 1);
  const int wrapped = items_.shape().cyclic ? std::min(nearest, place + distance_ - count_) : 0;
  std::vector<Choice> found;
  for (int item = 0; item < count_; ++item) {
    if (is_placed(item) || (twin_[item] >= 0 && !is_placed(twin_[item]))) continue;
    if ((place == 0 && first_ && item != first_) || (item == items_.shape().last && place < count_ - 1))
      continue;
    std::int64_t total = clashes;
    for (int p = place - 1; p >= nearest && total < limit_; --p, steps_ += 2)
      total += items_.shared(item, order_[p]);
    for (int p = 0; p < wrapped; ++p, steps_ += 2) total += items_.shared(item, order_[p]);
    if (total < limit_) found.push_back({total, item});
  }
  const auto rank = [&](const Choice& choice) {
    const std::vector<int>& values = watched_[choice.item];
    return std::tuple(-choice.clashes, values.empty() ? 0 : to_come_[values[0]], choice.item);
  };
  std::sort(found.begin(), found.end(), [&](const Choice& a, const Choice& b) { return rank(a) < rank(b); });
  steps_ += 2 * std::int64_t{count_} + 20 * std::ssize(found);
  return found;
}

std::int64_t Prover::still_to_come() {
  const int place = static_cast<int>(order_.size());
  std::int64_t bound = 0;
  for (std::size_t value = 0; value < to_come_.size(); ++value) {
    if (to_come_[value] == 0) continue;
    const std::vector<int>& places = places_[value];
    const int earliest = places.empty() ? place : std::max(place, places.back() + distance_);
    const bool wraps = items_.shape().cyclic && !places.empty();
    const int latest = std::min(count_ - 1, wraps ? places.front() + count_ - distance_ : count_);
    if (earliest + (to_come_[value] - 1) * distance_ <= latest) continue;
    bound += std::max<std::int64_t>(1, crowding(to_come_[value], count_ - place, distance_, false));
  }
  steps_ += 10 + 3 * std::ssize(to_come_);
  return bound;
}

StateKey Prover::key() const {
  StateKey state;
  for (const std::uint64_t word : placed_) state.add(word);
  const int size = static_cast<int>(order_.size());
  const int reach = std::min(size, distance_ - 1);
  for (int p = size - reach; p < size; ++p) state.add(items_.kind(order_[p]));
  for (int p = 0; p < reach && items_.shape().cyclic; ++p) state.add(items_.kind(order_[p]));
  return state;
}

}  // namespace distmatch::ordering
