#include "order/spread/clash_bound.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "order/spread/rounds.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::int64_t clique_steps = 4'000'000;

// Grows a clique from each of the items with the fewest friends.
std::vector<int> large_clique(const Items& items, const std::vector<int>& by_friends) {
  const std::int64_t count = items.count();
  const auto tries = std::min(count, 1 + clique_steps / (count * count + 1));
  std::vector<int> largest;
  for (int start = 0; start < tries; ++start) {
    std::vector<char> open(count, 1);
    std::vector<int> clique;
    const auto take = [&](int item) {
      if (open[item] == 0) return;
      clique.push_back(item);
      open[item] = 0;
      for (const int other : items.friends(item)) open[other] = 0;
    };
    take(by_friends[start]);
    for (const int item : by_friends) take(item);
    if (clique.size() > largest.size()) largest = std::move(clique);
  }
  return largest;
}

// On a cycle, each item is in `run` runs. On a line, taking an item out of a run that is over the limit
// lowers the excess, until no more are left than fit.
std::int64_t least_excess(const Items& items, const Separation::Limit& limit) {
  std::int64_t over = std::ssize(limit.items);
  if (items.shape().cyclic)
    return std::max<std::int64_t>(over * limit.run - std::int64_t{items.count()} * limit.most, 0);
  for (const int size : items.part_sizes())
    over -= size < limit.run ? size : size / limit.run * limit.most + std::min(size % limit.run, limit.most);
  return std::max<std::int64_t>(over, 0);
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
  for (const Separation::Limit& limit : items.limits()) least_excess_ += least_excess(items, limit);
  if (!items.tabled() || !items.repeats()) return;
  std::vector<int> by_friends = ascending_indices(items.count());
  std::stable_sort(by_friends.begin(), by_friends.end(),
                   [&](int a, int b) { return items.friends(a).size() < items.friends(b).size(); });
  for (const int item : by_friends) friend_counts_.push_back(static_cast<int>(items.friends(item).size()));
  clique_ = large_clique(items, by_friends);
}

std::int64_t ClashBound::at(int distance) const {
  if (distance == 1 || !items_.repeats()) return least_excess_;
  const Shape& shape = items_.shape();
  Spacing spacing{distance, items_.sure_distance(distance)};
  for (const int size : items_.part_sizes()) {
    for (int left = size; left > 0; left -= spacing.sure)
      spacing.rounds.push_back(std::min(left, spacing.sure));
  }
  std::int64_t length = 0;
  for (const int item : clique_) length += items_.length(item);
  std::int64_t clashes =
      std::max(by_values(spacing), among(static_cast<int>(clique_.size()), length, items_.count(), spacing));
  if (shape.cyclic && shape.first && shape.last && shape.first != shape.last)
    clashes = std::max<std::int64_t>(clashes, items_.shared(*shape.first, *shape.last));
  if (clashes == 0 && (lacks_neighbours(spacing.sure - 1) || !may_fill_rounds(items_, spacing.rounds)))
    clashes = 1;
  return least_excess_ + clashes;
}

// The close pairs among so many items of this length in all. Each round takes one without a clash. A break is
// no better than some empty places. And the other items must fill every rest between two that is long enough.
std::int64_t ClashBound::among(int load, std::int64_t length, int places, const Spacing& spacing) const {
  if (load < 2) return 0;
  const bool cyclic = items_.shape().cyclic;
  const std::int64_t parts = std::ssize(items_.part_sizes());
  const std::int64_t rests = cyclic ? load : load - parts;
  const std::int64_t short_rests = rests - (items_.total_length() - length) / (spacing.distance - 1);
  return std::max<std::int64_t>(
      {crowding(load, places + (parts - 1) * (spacing.sure - 1), spacing.sure, cyclic),
       load - std::ssize(spacing.rounds), std::min(short_rests, std::int64_t{load} * (load - 1) / 2)});
}

std::int64_t ClashBound::by_values(const Spacing& spacing) const {
  const Shape& shape = items_.shape();
  const std::vector<int>& loads = items_.loads();
  std::vector<int> room(loads.size(), items_.count());  // an opener or finale without the value takes a place
  for (const auto& end : {shape.first, shape.last}) {
    if (!end || shape.cyclic) continue;
    for (int& places : room) --places;
    for (const int value : items_.values(*end)) ++room[value];
  }
  std::vector<std::int64_t> lengths(loads.size(), 0);
  for (int item = 0; item < items_.count(); ++item) {
    for (const int value : items_.values(item)) lengths[value] += items_.length(item);
  }
  std::vector<char> full(loads.size(), 0);
  std::int64_t bound = 0;
  for (std::size_t value = 0; value < loads.size(); ++value) {
    const std::int64_t own = among(loads[value], lengths[value], room[value], spacing);
    bound += own;
    full[value] = static_cast<char>(own == 0 && loads[value] == std::ssize(spacing.rounds));
  }
  return shape.cyclic || !shape.breaks.empty() ? bound : bound + left_out(full, spacing.rounds.back());
}

// A value with an item for every round must begin and end within the length of the last round, or clash.
std::int64_t ClashBound::left_out(const std::vector<char>& full, int last_round) const {
  const std::int64_t full_count = std::ranges::count(full, 1);
  if (full_count == 0) return 0;
  std::vector<std::int64_t> held(items_.count(), 0);
  for (int item = 0; item < items_.count(); ++item) {
    for (const int value : items_.values(item)) held[item] += full[value];
  }
  std::int64_t most = 0;
  for (const auto& end : {items_.shape().first, items_.shape().last}) {
    std::vector<std::int64_t> best = held;
    if (end) std::swap(best[0], best[*end]);
    std::nth_element(best.begin() + (end ? 1 : 0), best.begin() + last_round, best.end(), std::greater<>());
    most = std::max(most,
                    full_count - std::accumulate(best.begin(), best.begin() + last_round, std::int64_t{0}));
  }
  return most;
}

// The item with the i-th fewest friends needs the place with the i-th fewest neighbours, at least.
bool ClashBound::lacks_neighbours(int reach) const {
  std::vector<int> neighbours;
  for (int place = 0; place < std::ssize(friend_counts_); ++place) {
    const Items::Part part = items_.part(place);
    const int around = std::min(reach, place - part.begin) + std::min(reach, part.end - 1 - place);
    neighbours.push_back(std::min(around, items_.count() - 1));
  }
  std::ranges::sort(neighbours);
  return !std::ranges::equal(friend_counts_, neighbours, std::greater_equal<>());
}

}  // namespace distmatch::ordering
