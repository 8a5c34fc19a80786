#include "backend/flow.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "base/random.hpp"

namespace distmatch::backend {
namespace {

Network random_network(Random& random, int nodes, int arcs, std::int64_t cost_unit) {
  Network network{nodes};
  for (int i = 0; i < arcs; ++i) {
    const int lower = random.chance(0.2) ? 1 : 0;
    network.add_arc(random.below(nodes), random.below(nodes), lower, lower + random.below(3),
                    random.between(-9, 9) * cost_unit);
  }
  return network;
}

// The flow's cost, if it is a circulation.
std::optional<__int128> circulation_cost(const Network& network, const std::vector<int>& flow) {
  std::vector<std::int64_t> excess(network.nodes, 0);
  __int128 cost = 0;
  for (std::size_t i = 0; i < network.arcs.size(); ++i) {
    const Network::Arc& arc = network.arcs[i];
    if (flow[i] < arc.lower || flow[i] > arc.upper) return std::nullopt;
    excess[arc.from] -= flow[i];
    excess[arc.to] += flow[i];
    cost += static_cast<__int128>(arc.cost) * flow[i];
  }
  if (excess != std::vector<std::int64_t>(network.nodes, 0)) return std::nullopt;
  return cost;
}

std::optional<__int128> cheapest_by_trying(const Network& network, std::vector<int>& flow) {
  if (flow.size() == network.arcs.size()) return circulation_cost(network, flow);
  std::optional<__int128> best;
  const Network::Arc& arc = network.arcs[flow.size()];
  for (int amount = arc.lower; amount <= arc.upper; ++amount) {
    flow.push_back(amount);
    const auto cost = cheapest_by_trying(network, flow);
    if (cost && (!best || *cost < *best)) best = cost;
    flow.pop_back();
  }
  return best;
}

TEST(Flow, MatchesBruteForceWithSmallAndHugeCosts) {
  const Options options;
  Budget budget(options);
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const std::int64_t unit = seed % 2 == 0 ? 1 : std::numeric_limits<std::int64_t>::max() / 9;
    const Network network = random_network(random, random.between(1, 4), random.below(9), unit);
    std::vector<int> flow;
    const auto best = cheapest_by_trying(network, flow);
    const Circulation found = cheapest_circulation(network, budget);
    ASSERT_EQ(found.end, best ? Circulation::End::optimal : Circulation::End::infeasible) << seed;
    ASSERT_TRUE(!best || circulation_cost(network, found.flow) == best) << seed;
  }
}

TEST(Flow, CarriesTheLargestAmounts) {
  const Options options;
  Budget budget(options);
  constexpr int most = std::numeric_limits<int>::max();
  Network network{2};
  for (int i = 0; i < 2; ++i) {
    network.add_arc(0, 1, most - 1, most, -1);
    network.add_arc(1, 0, 0, most, 0);
  }
  EXPECT_EQ(cheapest_circulation(network, budget).flow, std::vector<int>(4, most));
}

TEST(Flow, CountsTheSameWorkEachTimeAndStopsWhenTold) {
  Random random(1);
  const Network network = random_network(random, 200, 4000, 1);
  std::atomic<bool> interrupt = false;
  Options options;
  options.interrupt = &interrupt;
  Budget budget(options);
  const Circulation whole = cheapest_circulation(network, budget);
  ASSERT_EQ(whole.end, Circulation::End::optimal);
  EXPECT_GT(whole.work, 4000);
  EXPECT_EQ(cheapest_circulation(network, budget).work, whole.work);
  interrupt = true;
  EXPECT_EQ(cheapest_circulation(network, budget).end, Circulation::End::stopped);
}

}  // namespace
}  // namespace distmatch::backend
