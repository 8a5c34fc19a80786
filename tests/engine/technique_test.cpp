#include <gmock/gmock.h>

#include "engine/engine.hpp"
#include "engine/engine_support.hpp"
#include "engine/schedule/incumbent.hpp"
#include "support/seeds.hpp"
#include "support/trial.hpp"

namespace distmatch::engine {
namespace {

TEST(Techniques, InAnyCombinationAgreeWithBruteForce) {
  Instruments instruments;
  // Aimed cuts seldom close a case this small, so a shortened run goes on until they have.
  constexpr int seeds = 10'000;
  const auto& aimed = instruments.totals["aimed-cuts"];
  for (int seed = 0; seed < (aimed.proofs > 0 ? test::scaled(seeds) : seeds); ++seed) {
    const auto oracle = test::Oracle::brute_force;
    const InstanceData data = test::trial_instance(seed, oracle);
    if (test::most_assignments(data) > 100'000) continue;  // the soak has time for those
    ASSERT_EQ(test::run_trial(data, seed, oracle, instruments).fault, "") << seed;
  }
  for (const auto* name : {"chains", "beam", "responses", "columns"})
    EXPECT_GT(instruments.totals[name].improvements, 0) << name;
  // On cases this small, the others seldom leave these anything to improve.
  for (const auto* name : {"replan-people", "replan-days"})
    EXPECT_GT(instruments.totals[name].tasks, 0) << name;
  for (const auto* name :
       {"opening-sweep", "prices", "sweep", "tree", "cuts", "aimed-cuts", "columns", "price-tree"})
    EXPECT_GT(instruments.totals[name].proofs, 0) << name;
}

TEST(Techniques, CountAStepOnceForEachThatABlockCovers) {
  InstanceData data{.distance = 1, .resources = {{"A"}, {"B"}}, .blocks = {{0, 2}, {1, 3}}};
  for (int slot = 0; slot < 6; ++slot) {
    data.slots.push_back({.name = "s" + std::to_string(slot)});
    for (const int resource : {0, 1}) data.edges.push_back({slot, resource, 2});
  }
  data.quotas = {{.max = 1, .cost = 3, .step = 2}};
  data.runs = {{.min = 3, .cost = 1, .step = 2}};
  Instruments instruments;
  for (int seed = 0; seed < 30; ++seed)
    EXPECT_EQ(test::run_trial(data, seed, test::Oracle::brute_force, instruments).fault, "") << seed;
}

TEST(Techniques, EachWorksAloneAndTheOthersThenRest) {
  for (const std::string_view alone : {"chains", "beam", "responses", "sweep", "tree", "cuts"}) {
    SCOPED_TRACE(alone);
    Instruments instruments;
    for (const auto name : technique_names()) {
      if (name != alone) instruments.left_out.insert(name);
    }
    for (int seed = 0; seed < 3; ++seed) {
      InstanceData data = tight_instance(seed, 25, true);
      if (alone == "chains") data.quotas = {{"red", 0, 2}};
      const Instance instance(data);
      Options options = patient();
      options.work_limit = 1500;
      Budget budget(options, &instruments);
      run(instance, Gains(instance), budget);
    }
    EXPECT_THAT(instruments.totals,
                testing::UnorderedElementsAre(testing::Key("prices"), testing::Key(alone)));
    EXPECT_GT(instruments.totals[alone].improvements, 0);
  }
}

TEST(Incumbent, ThrowsOnABeatenBoundWhicheverComesFirst) {
  Case test({.slots = {{"s"}}, .resources = {{"a"}, {"b"}}, .edges = {{0, 0, 5}, {0, 1, 3}}});
  Incumbent late(test.problem());
  late.offer({test.problem(), {0}});
  late.add_bound(4);
  EXPECT_THROW(std::ignore = late.proven(), std::logic_error);

  Incumbent early(test.problem());
  early.offer({test.problem(), {1}});
  early.accept({.proven = true}, early.target());
  EXPECT_TRUE(early.proven());
  early.offer({test.problem(), {0}});
  EXPECT_THROW(std::ignore = early.bound(), std::logic_error);
}

TEST(Shrink, KeepsOnlyWhatTheFailureNeeds) {
  InstanceData data = tight_instance(1, 30);
  data.edges[40].weight = 1000;
  const InstanceData small = test::shrink(
      data, [](const InstanceData& one) { return std::ranges::count(one.edges, 1000, &Edge::weight) > 0; });
  EXPECT_EQ(small.slots.size() + small.resources.size() + small.edges.size(), 3);
  EXPECT_FALSE(small.cyclic || small.perfect || small.resources[0].max_load || !small.quotas.empty());
}

TEST(RoundedWeights, NeverHideABetterAssignmentFromTheBound) {
  int open = 0;
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 5, .odd_weights = false, .balance = false});
    Random random(seed);
    for (Edge& edge : data.edges)
      edge.weight = random.chance(0.2) ? -1e9 : random.real() * (seed % 2 == 0 ? 1e-6 : 1e9);
    const Instance instance(data);
    const auto best = test::brute_force(instance);
    const Options options = patient();
    Budget budget(options);
    const Gains gains(instance);
    const Result result = make_result(instance, gains, run(instance, gains, budget), budget);
    if (!best) continue;
    ASSERT_GE(result.bound.value(), best->objective - 1e-9 * std::abs(best->objective));
    ASSERT_TRUE(result.status == Status::optimal || !result.notes.empty());
    open += result.status == Status::optimal ? 0 : 1;
  }
  EXPECT_GT(open, test::scaled(20));
  EXPECT_LT(open, test::scaled(200));
}

}  // namespace
}  // namespace distmatch::engine
