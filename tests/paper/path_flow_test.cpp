#include "paper/path_flow.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

// The cost of a flow, which must keep the limits and balance at every node.
std::int64_t checked_cost(const backend::Network& network, const std::vector<int>& flow) {
  std::int64_t cost = 0;
  std::vector<int> surplus(network.nodes, 0);
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const backend::Network::Arc& arc = network.arcs[a];
    EXPECT_TRUE(arc.lower <= flow.at(a) && flow[a] <= arc.upper);
    surplus[arc.from] -= flow[a];
    surplus[arc.to] += flow[a];
    cost += flow[a] * arc.cost;
  }
  EXPECT_EQ(surplus, std::vector<int>(network.nodes, 0));
  return cost;
}

TEST(PathFlow, AgreesWithTheNetworkSimplexFromAnyPrices) {
  const Options options;
  Budget budget(options);
  PathFlow paths;
  int feasible = 0;
  for (int seed = 0; seed < test::scaled(1000); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::int64_t unit = seed % 2 == 0 ? 1 : PathFlow::largest_cost / 9;
    backend::Network network{random.between(2, 12)};
    for (int arcs = random.below(40); arcs > 0; --arcs) {
      const int from = random.below(network.nodes);
      const int to = (from + random.between(1, network.nodes - 1)) % network.nodes;
      network.add_arc(from, to, random.chance(0.15) ? 1 : 0, random.between(1, 4),
                      unit * random.between(-9, 9));
    }
    std::vector<std::int64_t> prices(network.nodes);
    for (std::int64_t& price : prices) price = unit * random.between(-9, 9);
    const backend::Circulation expected = backend::cheapest_circulation(network, budget);
    const backend::Circulation& found = paths.solve(network, prices);
    ASSERT_EQ(found.end, expected.end);
    if (found.end != backend::Circulation::End::optimal) continue;
    EXPECT_EQ(checked_cost(network, found.flow), checked_cost(network, expected.flow));
    ++feasible;
  }
  EXPECT_GT(feasible, test::scaled(300));
  EXPECT_LT(feasible, 950);
}

}  // namespace
}  // namespace distmatch::paper
