#include "order/sifting.hpp"

#include <gtest/gtest.h>

#include <string>

#include "backend/flow.hpp"
#include "base/random.hpp"
#include "order/matching.hpp"
#include "support/seeds.hpp"

namespace distmatch::ordering {
namespace {

InstanceData many_slots(int seed) {
  Random random(seed);
  const int resources = seed % 2 == 0 ? 12 : 150;
  InstanceData data{.distance = 1, .perfect = seed % 3 == 0};
  const int share = 3600 / resources;
  for (int r = 0; r < resources; ++r) {
    data.resources.push_back({std::to_string(r), seed % 4 == 1 ? share / 2 : 0,
                              share + random.between(data.perfect ? 0 : -share / 3, share / 4)});
  }
  for (int s = 0; s < 2400; ++s) {
    data.slots.push_back({std::to_string(s), 1 + s % 2});
    for (int r = random.below(resources / 6); r < resources; r += resources / 6) {
      data.edges.push_back({s, r, 1.0 * random.between(-10, 30 + 2 * (r % 12))});
    }
  }
  return data;
}

// By one flow on all edges.
std::optional<Gain> heaviest_by_whole_flow(const Instance& instance, const Gains& gains, Budget& budget) {
  const InstanceData& data = instance.data();
  const int slots = instance.slot_count();
  backend::Network network{slots + instance.resource_count()};
  const int hub = network.add_node();
  for (int e = 0; e < instance.edge_count(); ++e)
    network.add_arc(data.edges[e].slot, slots + data.edges[e].resource, 0, 1, -gains[e]);
  for (int s = 0; s < slots; ++s)
    network.add_arc(hub, s, data.perfect ? data.slots[s].demand : 0, data.slots[s].demand, 0);
  for (int r = 0; r < instance.resource_count(); ++r)
    network.add_arc(slots + r, hub, data.resources[r].min_load, *data.resources[r].max_load, 0);
  const auto found = backend::cheapest_circulation(network, budget);
  if (found.end != backend::Circulation::End::optimal) return std::nullopt;
  Gain total = 0;
  for (int e = 0; e < instance.edge_count(); ++e) total += found.flow[e] * gains[e];
  return total;
}

TEST(Sifting, GivesTheMatchingOfTheWholeFlow) {
  for (int seed = 0; seed < test::scaled(12); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(many_slots(seed));
    const Gains gains(instance);
    const Options options{.time_limit = 1e9};
    Budget budget(options);
    const Problem problem(instance, gains);
    ASSERT_FALSE(Sifting(problem, budget).all_open());
    const Matching matching = heaviest_matching(problem, Capacities::each, budget);
    const auto whole = heaviest_by_whole_flow(instance, gains, budget);
    ASSERT_EQ(matching.end, whole ? Matching::End::heaviest : Matching::End::infeasible);
    if (whole) {
      EXPECT_EQ(gains.total(matching.edges), *whole);
    }
  }
}

}  // namespace
}  // namespace distmatch::ordering
