#include "order/spread/clash_bound.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace distmatch::ordering {
namespace {

// Grows a clique from each of the items with the fewest friends.
int large_clique(const Items& items, const std::vector<int>& by_friends) {
  const std::int64_t count = items.count();
  const auto tries = std::min(count, 1 + 4'000'000 / (count * count + 1));
  int largest = 0;
  for (int start = 0; start < tries; ++start) {
    std::vector<char> open(count, 1);
    int size = 0;
    const auto take = [&](int item) {
      if (open[item] == 0) return;
      ++size;
      open[item] = 0;
      for (const int other : items.friends(item)) open[other] = 0;
    };
    take(by_friends[start]);
    for (const int item : by_friends) take(item);
    largest = std::max(largest, size);
  }
  return largest;
}

}  // namespace

// Two items `lag` apart in their own sequence need distance - lag others between them. Such pairs
// form `lag` chains, and along a chain each of the others is passed once.
std::int64_t crowding(std::int64_t load, std::int64_t places, std::int64_t distance, bool cyclic) {
  if (cyclic && places < 2 * distance) return load * (load - 1) / 2;
  const std::int64_t others = places - load;
  std::int64_t pairs = 0;
  for (std::int64_t lag = 1; lag < std::min(load, distance); ++lag) {
    const std::int64_t close =
        cyclic ? load - lag * others / (distance - lag) : load - lag - lag * (others / (distance - lag));
    if (close <= 0) break;
    pairs += close;
  }
  return pairs;
}

ClashBound::ClashBound(const Items& items) : items_(items) {
  if (!items.tabled()) return;
  std::vector<int> by_friends = identity(items.count());
  std::stable_sort(by_friends.begin(), by_friends.end(),
                   [&](int a, int b) { return items.friends(a).size() < items.friends(b).size(); });
  for (const int item : by_friends) friend_counts_.push_back(static_cast<int>(items.friends(item).size()));
  clique_ = large_clique(items, by_friends);
}

std::int64_t ClashBound::at(int distance) const {
  const Shape& shape = items_.shape();
  std::int64_t bound =
      std::max(by_values(distance), crowding(clique_, items_.count(), distance, shape.cyclic));
  if (shape.cyclic && distance > 1 && shape.first && shape.last && shape.first != shape.last) {
    bound = std::max<std::int64_t>(bound, items_.shared(*shape.first, *shape.last));
  }
  return bound == 0 && lacks_neighbours(distance) ? 1 : bound;
}

std::int64_t ClashBound::by_values(int distance) const {
  const Shape& shape = items_.shape();
  const int count = items_.count();
  const std::vector<int>& loads = items_.loads();
  std::vector<int> room(loads.size(), count);  // an opener or finale without the value takes a place from it
  for (const auto& end : {shape.first, shape.last}) {
    if (!end || shape.cyclic) continue;
    for (int& places : room) --places;
    for (const int value : items_.values(*end)) ++room[value];
  }

  // A value in every round of `distance` places, the last short round too, must begin and end within
  // the length of that round, or clash.
  const int last_round = (count - 1) % distance + 1;
  const int rounds = (count - 1) / distance + 1;
  std::vector<char> full(loads.size(), 0);
  std::int64_t bound = 0;
  for (std::size_t value = 0; value < loads.size(); ++value) {
    const std::int64_t own =
        loads[value] == 0 ? 0 : crowding(loads[value], room[value], distance, shape.cyclic);
    bound += own;
    full[value] = static_cast<char>(own == 0 && loads[value] > 0 && loads[value] == rounds);
  }
  const std::int64_t full_count = std::count(full.begin(), full.end(), 1);
  if (shape.cyclic || full_count == 0) return bound;

  std::vector<std::int64_t> held(count, 0);
  for (int item = 0; item < count; ++item) {
    for (const int value : items_.values(item)) held[item] += full[value];
  }
  std::int64_t left_out = 0;
  for (const auto& end : {shape.first, shape.last}) {
    std::vector<std::int64_t> best = held;
    if (end) std::swap(best[0], best[*end]);
    std::nth_element(best.begin() + (end ? 1 : 0), best.begin() + last_round, best.end(), std::greater<>());
    left_out = std::max(
        left_out, full_count - std::accumulate(best.begin(), best.begin() + last_round, std::int64_t{0}));
  }
  return bound + left_out;
}

// The item with the i-th fewest friends needs the place with the i-th fewest neighbours, at least.
bool ClashBound::lacks_neighbours(int distance) const {
  const int reach = distance - 1;
  for (int i = 0; i < std::ssize(friend_counts_); ++i) {
    const int neighbours = reach + (items_.shape().cyclic ? reach : std::min(reach, i / 2));
    if (friend_counts_[i] < std::min(neighbours, items_.count() - 1)) return true;
  }
  return false;
}

}  // namespace distmatch::ordering
