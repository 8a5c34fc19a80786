#include "backend/mip.hpp"

#include <gmock/gmock.h>

#include "base/random.hpp"
#include "rules/gate.hpp"
#include "support/brute_force.hpp"
#include "support/needs.hpp"
#include "support/random_instance.hpp"

namespace distmatch {
namespace {

class Mip : public testing::Test {
 public:
  void SetUp() override { SKIP_WITHOUT(HIGHS); }

  Result run(const Instance& instance, const std::vector<int>& start = {}) const {
    Budget budget(options);
    const Gains gains(instance);
    return make_result(instance, gains, solve_by_mip(instance, gains, budget, start), budget);
  }

  // Weights that differ only in their last digit.
  static Instance near_ties(int seed, double size) {
    InstanceData data = test::random_instance(seed, {.odd_weights = false, .balance = false});
    Random random(seed);
    for (Edge& edge : data.edges) edge.weight = size * random.between(1, 2) - random.below(4);
    return Instance(data);
  }

  // Takes HiGHS more than its first relaxation.
  static Instance knotty(int seed) {
    InstanceData data{.distance = 4, .cyclic = true};
    Random random(seed);
    for (int r = 0; r < 4; ++r) data.resources.push_back({.name = std::to_string(r)});
    for (int s = 0; s < 14; ++s) {
      data.slots.push_back({.name = std::to_string(s)});
      for (int r = 0; r < 4; ++r) data.edges.push_back({s, r, 1.0 * random.between(50, 100)});
    }
    return Instance(data);
  }

  Options options{.algorithm = "mip", .time_limit = 120};
};

TEST_F(Mip, AgreesWithBruteForce) {
  int infeasible = 0;
  int balanced = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed));
    const auto best = test::brute_force(instance);
    const Result result = run(instance);
    ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
    infeasible += best ? 0 : 1;
    if (!best) continue;
    EXPECT_NEAR(*result.objective, best->objective, 1e-9);
    if (!instance.data().balance) continue;
    ++balanced;
    EXPECT_EQ(test::squared_loads(instance, result.assignments), best->squared_loads);
  }
  EXPECT_GT(infeasible, 20);
  EXPECT_GT(balanced, 5);
}

TEST_F(Mip, ProvesNearTiesAtTheEdgeOfItsRange) {
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = near_ties(seed, 8e6);
    const auto best = test::brute_force(instance);
    const Result result = run(instance);
    ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible) << seed;
    EXPECT_TRUE(!best || result.objective == best->objective) << seed;
  }
}

TEST_F(Mip, ClaimsNoMoreThanItKnowsBeyondItsRange) {
  int unproven = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = near_ties(seed, 5e8);
    const auto best = test::brute_force(instance);
    if (!best) continue;
    const Result result = run(instance);
    EXPECT_GE(result.bound, best->objective) << seed;
    EXPECT_LT(result.gap, 1e-4) << seed;
    if (result.status == Status::optimal) continue;
    ++unproven;
    EXPECT_THAT(result.notes, testing::ElementsAre(testing::HasSubstr("too many digits")));
  }
  EXPECT_GT(unproven, 10);
}

TEST_F(Mip, StopsEarlyWithAValidBound) {
  const Instance instance = knotty(1);
  const Result best = run(instance);
  ASSERT_EQ(best.status, Status::optimal);

  options.gap = 0.9;
  std::vector<int> in_turn(12);
  for (int slot = 0; slot < 12; ++slot) in_turn[slot] = *instance.find_edge(slot, slot % 4);
  const Result near = run(instance, in_turn);
  EXPECT_EQ(near.stop_reason, StopReason::gap);
  EXPECT_LE(near.gap, 0.9);
  EXPECT_GE(near.bound, best.objective);

  options.gap = 0;
  options.work_limit = 1;
  const Result brief = run(instance);
  EXPECT_EQ(brief.stop_reason, StopReason::work_limit);
  EXPECT_GE(brief.bound, best.objective);
  EXPECT_EQ(run(instance).assignments, brief.assignments);
}

TEST_F(Mip, KeepsAValidStartWithoutTime) {
  options.time_limit = 0;
  const Instance instance = knotty(2);
  const Result kept = run(instance, {0, 5});
  EXPECT_EQ(kept.stop_reason, StopReason::time_limit);
  EXPECT_THAT(kept.assignments, testing::ElementsAre(Assignment{0, 0}, Assignment{1, 1}));
  EXPECT_THAT(run(instance, {0, 4}).assignments, testing::IsEmpty());
}

}  // namespace
}  // namespace distmatch
