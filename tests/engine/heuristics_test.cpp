#include <gmock/gmock.h>

#include "engine/engine_support.hpp"
#include "engine/heuristics/belief_propagation.hpp"
#include "engine/heuristics/best_response.hpp"
#include "engine/heuristics/neighbourhoods.hpp"
#include "engine/heuristics/region_chooser.hpp"
#include "engine/heuristics/rounding.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

using testing::IsEmpty;

Solution greedy(Case& test) {
  return pack(test.problem(), {}, by_slot_and_gain(test.problem(), test.meter), test.meter);
}

TEST(Beam, FindsTheOptimumWhenWideEnoughWhateverGuidesIt) {
  int swept = 0;
  for (int seed = 0; seed < test::scaled(1500); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 6, .cyclic = false}));
    if (!test.has_choices()) continue;
    Random random(seed);
    const ReducedCosts reduced_costs = believed_reduced_costs(
        test.problem(), random_prices(test.problem(), random, 2), 0.5, seed % 4, test.meter);
    const Sweep found = sweep(test.problem(), reduced_costs, {.width = 5000}, test.meter);
    const auto optimum = test.optimum();
    ASSERT_TRUE(found.complete);
    ASSERT_EQ(found.edges.has_value(), optimum.has_value());
    if (!optimum) continue;
    const Solution solution(test.problem(), *found.edges);
    ASSERT_THAT(test.faults(solution), IsEmpty());
    ASSERT_EQ(solution.value, *optimum);
    ++swept;
  }
  EXPECT_GT(swept, test::scaled(500));
}

TEST(Beam, KeepsTheRulesWhenNarrowAndWithSlotsOfManyEdges) {
  int cut = 0;
  for (int seed = 0; seed < test::scaled(60); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 30,
                                           .resources = 150,
                                           .demand = 3,
                                           .cyclic = false,
                                           .min_loads = false,
                                           .pins = false,
                                           .history = false}));
    if (!test.has_choices() || !beam_applies(test.problem())) continue;
    const Duals duals = test.duals(2);
    const ReducedCosts reduced_costs =
        believed_reduced_costs(test.problem(), *duals.prices, duals.scale / 4, 3, test.meter);
    const Sweep found = sweep(test.problem(), reduced_costs, {.width = 3, .lenient = true}, test.meter);
    ASSERT_TRUE(found.edges);
    ASSERT_THAT(test.faults({test.problem(), *found.edges}), IsEmpty());
    cut += found.complete ? 0 : 1;
  }
  EXPECT_GT(cut, test::scaled(30));
}

TEST(BestResponse, KeepsTheRulesAndMostlyComesNearTheBound) {
  int tried = 0;
  int near = 0;
  for (int seed = 0; seed < test::scaled(100); ++seed) {
    SCOPED_TRACE(seed);
    Case test(tight_instance(seed, 40));
    if (!test.has_choices()) continue;
    const Duals duals = test.duals(6);
    Random random(seed);
    const ResponsePlan plan = {100, 0.02 * duals.scale, 0.3 * duals.scale};
    const Solution found =
        best_responses(test.problem(), *duals.smoothed, greedy(test), plan, random, test.meter);
    ASSERT_THAT(test.faults(found), IsEmpty());
    ++tried;
    near += found.valid() && static_cast<double>(found.value) >= 0.98 * duals.bound ? 1 : 0;
  }
  EXPECT_GT(near, tried * 6 / 10);
}

TEST(Neighbourhoods, EachImprovesRegionsAndKeepsTheRules) {
  for (const auto tactic : {improve_by_responses, improve_by_beam, improve_by_chains}) {
    int better = 0;
    for (int seed = 0; seed < test::scaled(60); ++seed) {
      SCOPED_TRACE(seed);
      Case test(tight_instance(seed, 60));
      if (!test.has_choices()) continue;
      const Problem& problem = test.problem();
      const Duals duals = test.duals(4);
      Packing packing(problem);
      const Solution first = greedy(test);
      for (const int edge : first.edges) packing.add(edge);
      RegionChooser regions(problem, 1);
      Random random(seed);
      for (int round = 0; round < 4; ++round) {
        const Solution before = packing.solution();
        Attempt attempt = {problem,     duals, regions.next_region(packing, 45 - 10 * round, true, random),
                           {1, 0.3},    1e9,   20'000,
                           Random(seed)};
        const Proposal proposal = tactic(attempt, test.meter);
        if (!proposal) continue;
        // As proposed, before `adopt` drops what does not fit.
        std::vector<int> edges = *proposal;
        std::ranges::set_difference(before.edges, attempt.region.inside, std::back_inserter(edges));
        std::ranges::sort(edges);
        edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
        ASSERT_THAT(test.faults({problem, edges}), IsEmpty());
        adopt(problem, attempt.region.ranges, *proposal, packing);
        ASSERT_FALSE(before.beats(packing.solution()));
      }

      better += packing.solution().beats(first) ? 1 : 0;
    }
    EXPECT_GT(better, test::scaled(45));
  }
}

TEST(RegionChooser, ReturnsToTheSlotWhereTheAssignmentLoses) {
  InstanceData data{.distance = 2, .resources = {{"a"}, {"b"}, {"c"}}};
  for (int s = 0; s < 300; ++s) {
    data.slots.push_back({std::to_string(s)});
    for (int r = 0; r < 3; ++r) data.edges.push_back({s, r, 1});
  }
  Case test(data);
  const Problem& problem = test.problem();
  Packing packing(problem);
  for (int s = 0; s < 300; ++s) ASSERT_TRUE(s == 200 || packing.add(3 * s + s % 3));
  const Duals duals = test.duals(6);
  const std::vector<int> costly = costly_slots(problem, packing, *duals.smoothed, duals.scale);
  ASSERT_EQ(costly, std::vector{200});

  RegionChooser regions(problem, 1);
  regions.favourites = costly;
  Random random(1);
  int hits = 0;
  for (int turn = 0; turn < 100; ++turn) {
    const int start = regions.next_start(packing, 20, random);
    hits += start <= 200 && 200 < start + 20 ? 1 : 0;
  }
  EXPECT_GT(hits, 35);
}

}  // namespace
}  // namespace distmatch::engine
