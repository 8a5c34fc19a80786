#include "engine/engine.hpp"

#include <gtest/gtest.h>

#include "backend/mip.hpp"
#include "engine/engine_support.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

// `make_result` throws if a rule is broken or the bound is beaten.
Result solved(const Instance& instance, const Options& options = patient(), Goal goal = Goal::best,
              const std::vector<int>& start = {}) {
  Budget budget(options);
  const Gains gains(instance);
  return make_result(instance, gains, run(instance, gains, budget, goal, start), budget);
}

Options working(std::int64_t limit, int threads = 1) {
  Options options = patient(threads);
  options.work_limit = limit;
  return options;
}

void expect_brute_force(const Instance& instance) {
  const auto best = test::brute_force(instance);
  const Result result = solved(instance);
  ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
  if (!best) return;
  ASSERT_NEAR(*result.objective, best->objective, 1e-9);
  if (instance.data().balance) {
    ASSERT_EQ(test::squared_loads(instance, result.assignments), best->squared_loads);
  }
}

TEST(Engine, AgreesWithBruteForceOnAllFeatures) {
  for (int seed = 0; seed < test::scaled(4000); ++seed) {
    SCOPED_TRACE(seed);
    expect_brute_force(Instance(test::random_instance(seed, {.slots = seed % 8 == 0 ? 7 : 6})));
  }
}

TEST(Engine, AgreesWithBruteForceOnBalance) {
  for (int seed = 0; seed < test::scaled(1500); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 9, .distance = 3, .demand = 1});
    data.perfect = data.balance = true;
    std::erase_if(data.edges, [&](const Edge& edge) {
      return edge.resource == 0 && edge.slot > 1 && data.pinned.empty();
    });
    expect_brute_force(Instance(data));
  }
}

TEST(Engine, TellsMillionthsApartInHugeWeights) {
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.odd_weights = false, .balance = false});
    for (Edge& edge : data.edges) edge.weight = (9e14 + edge.weight) / 1e6;
    const Instance instance(data);
    const Gains gains(instance);
    std::optional<Gain> best;
    test::for_each_valid(instance, [&](const std::vector<int>& edges) {
      best = std::max(best, std::optional(gains.total(edges)));
    });
    const Options options = patient();
    Budget budget(options);
    const Outcome outcome = run(instance, gains, budget);
    ASSERT_EQ(outcome.status, best ? Status::optimal : Status::infeasible);
    ASSERT_EQ(best.value_or(0), gains.total(outcome.edges));
  }
}

TEST(Engine, AgreesWithTheMipAndNeverBoundsBelowItHoweverEarlyItStops) {
  SKIP_WITHOUT(HIGHS);
  int stopped = 0;
  for (int seed = 100; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tight_instance(seed, 28));
    const Options options = patient();
    Budget budget(options);
    const Gains gains(instance);
    const Result mip = make_result(instance, gains, solve_by_mip(instance, gains, budget), budget);
    const Result result = solved(instance);
    ASSERT_EQ(result.status, mip.status);
    ASSERT_EQ(result.objective, mip.objective);
    for (const int limit : {0, 5, 20, 60, 200, 600}) {
      const Result early = solved(instance, working(limit));
      if (early.status == Status::infeasible) {
        ASSERT_EQ(mip.status, Status::infeasible);
        continue;
      }
      ASSERT_GE(early.bound.value(), mip.objective.value_or(*early.bound));
      ASSERT_EQ(early.stop_reason == StopReason::work_limit, early.status != Status::optimal);
      stopped += early.status == Status::optimal ? 0 : 1;
    }
  }
  EXPECT_GT(stopped, 25);
}

TEST(Engine, ThreadsRepeatTheirResultAndReachTheSameOptimum) {
  for (int seed = 0; seed < test::scaled(8); ++seed) {
    SCOPED_TRACE(seed);
    const Instance large(tight_instance(seed, 900));
    const Result first = solved(large, working(2500, 2 + seed % 3));
    const Result second = solved(large, working(2500, 2 + seed % 3));
    EXPECT_EQ(first.assignments, second.assignments);
    EXPECT_EQ(first.bound, second.bound);
    const Instance small(tight_instance(seed, 30));
    EXPECT_EQ(solved(small, patient(3)).objective, solved(small).objective);
  }
}

TEST(Engine, StopsAtTheGapAndWhenTold) {
  const Instance instance(tight_instance(3, 3000, true));
  Options options = patient();
  options.gap = 0.03;
  const Result near = solved(instance, options);
  EXPECT_EQ(near.stop_reason, StopReason::gap);
  EXPECT_LE(near.gap.value(), 0.03);

  options.gap = 0;
  options.progress = [](const Progress& progress) { return !progress.objective; };
  const Result first = solved(instance, options);
  EXPECT_EQ(first.stop_reason, StopReason::interrupted);
  EXPECT_EQ(first.status, Status::feasible);
}

TEST(Engine, AnswersALargeInstanceThatHasNoTimeAtAll) {
  const Instance instance(tight_instance(3, 40'000, true));
  const Result result = solved(instance, {.time_limit = 0});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_EQ(result.stop_reason, StopReason::time_limit);
  EXPECT_GT(result.bound.value(), result.objective.value());
  EXPECT_GT(2 * result.objective.value(), result.bound.value());
}

TEST(Engine, KeepsAStart) {
  const Instance instance(tight_instance(5, 300, true));
  const Result good = solved(instance, working(3000));
  std::vector<int> start;
  for (const auto [slot, resource] : good.assignments) start.push_back(*instance.find_edge(slot, resource));
  EXPECT_LT(solved(instance, working(0)).objective, good.objective);
  EXPECT_EQ(solved(instance, working(0), Goal::best, start).objective, good.objective);
}

TEST(Engine, OtherGoalsAgreeWithBruteForce) {
  for (int seed = 0; seed < test::scaled(500); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 6, .pins = false});
    const Instance instance(data);
    const bool possible = test::brute_force(instance).has_value();
    ASSERT_EQ(solved(instance, patient(), Goal::any_valid).status,
              possible ? Status::feasible : Status::infeasible);

    data.perfect = data.balance = data.minimize = false;
    for (Edge& edge : data.edges) edge.weight = 1;
    for (Resource& resource : data.resources) resource.min_load = 0;
    for (Quota& quota : data.quotas) quota.min = 0;
    ASSERT_EQ(solved(instance, patient(), Goal::fullest).assignments.size(),
              test::brute_force(Instance(data))->edges.size());
  }
}

}  // namespace
}  // namespace distmatch::engine
