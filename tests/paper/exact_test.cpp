#include <gmock/gmock.h>

#include "paper/one_flow.hpp"
#include "paper_support.hpp"
#include "rules/gate.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

using testing::HasSubstr;

void expect_exact(const Instance& instance, const Result& result) {
  const auto best = test::brute_force(instance);
  ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
  if (best) {
    EXPECT_NEAR(result.objective.value(), best->objective, 1e-9);
  }
}

std::optional<Result> one_flow_result(const Instance& instance) {
  const Options options;
  Budget budget(options);
  const Gains gains(instance);
  const auto outcome = solve_by_one_flow(instance, gains, budget);
  if (!outcome) return std::nullopt;
  return make_result(instance, gains, *outcome, budget);
}

TEST(OneFlow, IsExactWheneverItAnswers) {
  int answered = 0;
  for (int seed = 0; seed < test::scaled(2000); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed, {.slots = 6, .resources = 3}));
    if (const auto result = one_flow_result(instance)) {
      expect_exact(instance, *result);
      ++answered;
    }
  }
  EXPECT_GT(answered, test::scaled(700));
}

TEST(OneFlow, AnswersEveryPolynomialCase) {
  for (int seed = 0; seed < test::scaled(800); ++seed) {
    SCOPED_TRACE(seed);
    test::Mix mix = paper_mix(6, 3);
    mix.perfect = mix.pins = mix.odd_weights = true;
    mix.per_window = mix.balance = false;
    mix.max_loads = mix.min_loads = seed % 4 < 3;
    InstanceData data = test::random_instance(seed, mix);
    const auto slots = std::max<std::int64_t>(1, std::ssize(data.slots));
    data.distance = std::array<std::int64_t, 4>{1, slots, slots / 2 + 1, 2}[seed % 4];
    if (seed % 4 >= 2) data.cyclic = seed % 4 == 2;
    const Instance instance(data);
    expect_exact(instance, one_flow_result(instance).value());
  }
}

TEST(OneFlow, DeclinesEarlyOnlyWhatTheFullTestDeclines) {
  for (int seed = 0; seed < test::scaled(3000); ++seed) {
    const Instance instance(
        test::random_instance(seed, {.slots = 12, .resources = 2, .quotas = false, .balance = false}));
    const Gains gains(instance);
    const Candidates candidates(instance, gains);
    EXPECT_EQ(one_flow_result(instance).has_value(), one_flow_stops(candidates, Line(candidates)).has_value())
        << seed;
  }
}

// Long enough to be solved in pieces that clash and are joined.
TEST(OneFlow, AgreesWithDpOnLongLinesAtDistanceTwo) {
  for (int seed = 0; seed < test::scaled(40); ++seed) {
    test::Mix mix = paper_mix(300, 4);
    mix.cyclic = mix.max_loads = mix.per_window = false;
    mix.pins = mix.odd_weights = true;
    InstanceData data = test::random_instance(seed, mix);
    data.distance = 2;
    const Instance instance(data);
    EXPECT_EQ(one_flow_result(instance).value().objective, run_checked(dp, instance).objective) << seed;
  }
}

TEST(Dp, IsExactOnEveryMixOfRules) {
  for (int seed = 0; seed < test::scaled(2500); ++seed) {
    SCOPED_TRACE(seed);
    test::Mix mix{.quotas = false, .balance = false};
    mix.slots = std::array{9, 6, 3}[seed % 3];
    mix.resources = std::array{2, 3, 7}[seed % 3];
    const Instance instance(test::random_instance(seed, mix));
    expect_exact(instance, run_checked(dp, instance));
  }
}

TEST(Dp, StaysSmallWithASmallDistanceOrFewResources) {
  const Method within_a_mebibyte = [](const Instance& instance, const Gains& gains, Budget& budget) {
    return dp_within(instance, gains, budget, 1 << 20);
  };
  EXPECT_EQ(run_checked(within_a_mebibyte, Instance(complete_instance(300, 100, 3))).objective, 300);
  EXPECT_EQ(run_checked(within_a_mebibyte, Instance(complete_instance(100, 2, 25))).objective, 8);
  EXPECT_THAT(refusal(within_a_mebibyte, complete_instance(100, 20, 20)), HasSubstr("memory limit of 1 MiB"));
}

TEST(Dp, KeepsAValidBoundWhenStopped) {
  int stopped = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance(test::random_instance(seed, {.slots = 40,
                                                         .resources = 3,
                                                         .distance = 3,
                                                         .cyclic = false,
                                                         .own_distances = false,
                                                         .quotas = false,
                                                         .balance = false}));
    const Result early = run_checked(dp, instance, {.work_limit = 1});
    const Result whole = run_checked(dp, instance);
    if (early.stop_reason != StopReason::work_limit || !whole.objective) continue;
    ++stopped;
    EXPECT_GE((instance.data().minimize ? -1 : 1) * (early.bound.value() - *whole.objective), 0) << seed;
    EXPECT_FALSE(early.guarantee);
  }
  EXPECT_GT(stopped, 3);
}

TEST(Dp, RefusesQuotasAndBalance) {
  InstanceData data = complete_instance(3, 2, 2);
  data.perfect = data.balance = true;
  EXPECT_THAT(refusal(dp, data), HasSubstr("balance"));
  data.balance = false;
  data.slots[0].tags = {"late"};
  data.quotas.push_back({"late", 0, 1});
  EXPECT_THAT(refusal(dp, data), HasSubstr("quotas"));
}

}  // namespace
}  // namespace distmatch::paper
