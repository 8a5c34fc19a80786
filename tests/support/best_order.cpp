#include "support/best_order.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <numeric>

#include "support/brute_force.hpp"

namespace distmatch::test {
namespace {

using Orders = std::bitset<5040>;

// The orders in which no window holds too many of these slots.
Orders orders_spacing(const InstanceData& data, unsigned slots, std::int64_t distance) {
  const int count = static_cast<int>(data.slots.size());
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  Orders good;
  std::size_t index = 0;
  do {
    unsigned most = 0;
    for (int start = 0; start < count; ++start) {
      const auto length = std::min<std::int64_t>(distance, data.cyclic ? count : count - start);
      unsigned held = 0;
      for (int i = 0; i < length; ++i) held += slots >> order[(start + i) % count] & 1U;
      most = std::max(most, held);
    }
    good.set(index++, static_cast<int>(most) <= data.per_window);
  } while (std::next_permutation(order.begin(), order.end()));
  return good;
}

// What each order costs by itself.
std::vector<double> costs_of_orders(const InstanceData& data) {
  std::vector<int> order(data.slots.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> costs;
  do {
    double& sum = costs.emplace_back();
    for (const auto [slot, place, cost] : data.position_costs) sum += order[place] == slot ? cost : 0;
  } while (std::next_permutation(order.begin(), order.end()));
  return costs;
}

}  // namespace

std::optional<double> best_over_orders(const InstanceData& data) {
  const std::vector<double> costs = costs_of_orders(data);
  const double cheapest = *std::ranges::min_element(costs);
  InstanceData unspaced = data;
  unspaced.position_costs.clear();
  unspaced.distance = 1;
  for (Resource& resource : unspaced.resources) resource.distance.reset();
  const Instance instance(std::move(unspaced));
  const std::vector<Edge>& all = instance.data().edges;
  std::map<std::pair<unsigned, std::int64_t>, Orders> known;
  std::optional<double> best;
  for_each_valid(instance, [&](const std::vector<int>& edges) {
    double weight = 0;
    for (const int edge : edges) weight += all[edge].weight;
    const auto net = [&](double cost) { return data.minimize ? weight + cost : weight - cost; };
    const auto beats = [&](double value) { return !best || (data.minimize ? value < *best : value > *best); };
    if (!beats(net(cheapest))) return;
    std::vector<unsigned> taken(data.resources.size(), 0);
    for (const int edge : edges) taken[all[edge].resource] |= 1U << all[edge].slot;
    Orders orders = ~Orders();
    for (std::size_t r = 0; r < taken.size(); ++r) {
      const std::int64_t distance = data.resources[r].distance.value_or(data.distance);
      const auto [entry, is_new] = known.try_emplace({taken[r], distance});
      if (is_new) entry->second = orders_spacing(data, taken[r], distance);
      orders &= entry->second;
    }
    for (std::size_t order = 0; orders.any() && order < costs.size() && beats(net(cheapest)); ++order) {
      if (orders[order] && beats(net(costs[order]))) best = net(costs[order]);
    }
  });
  return best;
}

}  // namespace distmatch::test
