#include "order/spread/prover.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "order/spread/clash_bound.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::ptrdiff_t most_watched_values = 48;

}  // namespace

Prover::Prover(const Items& items, int distance, bool keeps_order)
    : items_(items),
      count_(items.count()),
      distance_(distance),
      sure_distance_(items.sure_distance(distance)),
      memory_(std::max(items.reach(distance), items.longest_run() - 1)),
      keeps_order_(keeps_order),
      first_(items.shape().first),
      twin_(count_),
      watched_(count_),
      placed_(count_ / 64 + 1, 0),
      limited_(items.limits().size()) {
  const Shape& shape = items.shape();
  if (shape.placement) prefix_.emplace(*shape.placement);
  if (shape.cyclic && !first_ && !shape.last && !prefix_ && !keeps_order) first_ = 0;  // rotations are alike
  std::vector<int> latest(count_, -1);
  for (int item = 0; item < count_; ++item) twin_[item] = std::exchange(latest[items.kind(item)], item);

  const std::vector<int>& loads = items.loads();
  std::vector<int> frequent = ascending_indices(loads.size());
  const auto kept = std::min(std::ssize(frequent), most_watched_values);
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
    if (level.choices.empty() || level.choices.back().cost >= limit_) {
      memo_.store(level.key, -level.cost);
      levels_.pop_back();
      finished_ = levels_.empty();
      if (!finished_) mark(order_.back(), -1);
      continue;
    }
    const Choice choice = level.choices.back();
    level.choices.pop_back();
    mark(choice.item, 1);
    if (!enter(choice.cost)) mark(choice.item, -1);
  }
}

// Opens a level for the next place, unless there is nothing to gain.
bool Prover::enter(std::int64_t cost) {
  if (std::ssize(order_) == count_) {
    limit_ = cost;
    best_ = order_;
    return false;
  }
  if (cost + fault_cost() * clashes_to_come() + movement_to_come() >= limit_) return false;
  const StateKey state = key();
  steps_ += 60 + 4 * (memory_ + 1);
  if (memo_.covers(state, -cost)) return false;
  levels_.push_back({state, cost, choices(cost)});
  return true;
}

// Appends the item to the order, or takes it off again.
void Prover::mark(int item, int change) {
  placed_[item / 64] ^= std::uint64_t{1} << (item % 64);
  for (const int value : watched_[item]) {
    to_come_[value] -= change;
    change > 0 ? places_[value].push_back(static_cast<int>(order_.size())) : places_[value].pop_back();
  }
  for (const int limit : items_.limits_of(item))
    change > 0 ? limited_[limit].push_back(static_cast<int>(order_.size())) : limited_[limit].pop_back();
  if (prefix_) prefix_->mark(item, change);
  change > 0 ? starts_.push_back(starts_.back() + items_.length(item)) : starts_.pop_back();
  change > 0 ? order_.push_back(item) : order_.pop_back();
}

bool Prover::may_come_next(int item) const {
  if (is_placed(item) || (twin_[item] >= 0 && !is_placed(twin_[item]))) return false;
  if (order_.empty() && first_ && item != first_) return false;
  if (item == items_.shape().last && std::ssize(order_) < count_ - 1) return false;
  return !prefix_ || prefix_->allows(item);
}

std::int64_t Prover::added_clashes(int item, std::int64_t enough) {
  const int place = static_cast<int>(order_.size());
  const int begin = std::max(0, items_.part(place).begin);
  std::int64_t clashes = 0;
  int nearest = place;
  for (; nearest > begin && starts_[place] - starts_[nearest] + 1 < distance_ && clashes < enough;
       steps_ += 2)
    clashes += items_.shared(item, order_[--nearest]);
  if (!items_.shape().cyclic) return clashes;
  const int after = items_.total_length() - starts_[place] - items_.length(item);
  for (int other = 0; other < nearest && after + starts_[other] + 1 < distance_; ++other, steps_ += 2)
    clashes += items_.shared(item, order_[other]);
  return clashes;
}

// The item adds 1 in each run through its place that is full already.
std::int64_t Prover::added_excess(int item) {
  const int place = static_cast<int>(order_.size());
  const Items::Part part = items_.part(place);
  std::int64_t excess = 0;
  for (const int index : items_.limits_of(item)) {
    const Separation::Limit& limit = items_.limits()[index];
    const std::vector<int>& places = limited_[index];
    const auto before = [&](int end) { return std::ranges::lower_bound(places, end) - places.begin(); };
    for (int start = std::max(place - limit.run + 1, part.begin);
         start <= std::min(place, part.end - limit.run); ++start, steps_ += 10) {
      excess += std::ssize(places) - before(start) + before(start + limit.run - count_) >= limit.most ? 1 : 0;
    }
  }
  return excess;
}

std::vector<Prover::Choice> Prover::choices(std::int64_t cost) {
  std::vector<Choice> found;
  for (int item = 0; item < count_; ++item) {
    if (!may_come_next(item)) continue;
    const std::int64_t total = cost +
                               fault_cost() * (added_clashes(item, limit_ - cost) + added_excess(item)) +
                               (keeps_order_ ? std::abs(item - std::ssize(order_)) : 0);
    if (total < limit_) found.push_back({total, item});
  }
  const auto rank = [&](const Choice& choice) {
    const std::vector<int>& values = watched_[choice.item];
    return std::tuple(-choice.cost, values.empty() ? 0 : to_come_[values[0]], choice.item);
  };
  std::sort(found.begin(), found.end(), [&](const Choice& a, const Choice& b) { return rank(a) < rank(b); });
  steps_ += 2 * std::int64_t{count_} + 20 * std::ssize(found);
  return found;
}

std::int64_t Prover::clashes_to_come() {
  const int place = static_cast<int>(order_.size());
  const Items::Part part = items_.part(place);
  if (part.end < count_) return 0;
  std::int64_t bound = 0;
  for (std::size_t value = 0; value < to_come_.size(); ++value) {
    if (to_come_[value] == 0) continue;
    const std::vector<int>& places = places_[value];
    const bool has_begun = !places.empty() && places.back() >= part.begin;
    const int earliest = has_begun ? std::max(place, places.back() + sure_distance_) : place;
    const bool wraps = items_.shape().cyclic && has_begun;
    const int latest = std::min(count_ - 1, wraps ? places.front() + count_ - sure_distance_ : count_);
    if (earliest + (to_come_[value] - 1) * sure_distance_ <= latest) continue;
    bound += std::max<std::int64_t>(1, crowding(to_come_[value], count_ - place, sure_distance_, false));
  }
  steps_ += 10 + 3 * std::ssize(to_come_);
  return bound;
}

// The items that are left move least if they keep their order.
std::int64_t Prover::movement_to_come() {
  if (!keeps_order_) return 0;
  std::int64_t movement = 0;
  auto place = std::ssize(order_);
  for (int item = 0; item < count_; ++item) movement += is_placed(item) ? 0 : std::abs(item - place++);
  steps_ += count_;
  return movement;
}

StateKey Prover::key() const {
  StateKey state;
  for (const std::uint64_t word : placed_) state.add(word);
  const int size = static_cast<int>(order_.size());
  const int reach = std::min(size, memory_);
  for (int p = size - reach; p < size; ++p) state.add(items_.kind(order_[p]));
  for (int p = 0; p < reach && items_.shape().cyclic; ++p) state.add(items_.kind(order_[p]));
  return state;
}

}  // namespace distmatch::ordering
