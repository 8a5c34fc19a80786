#include <gmock/gmock.h>

#include <algorithm>

#include "paper_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// The fewest edges that a larger valid assignment adds to this one.
int smallest_improvement(const Instance& instance, const Result& result) {
  int fewest = 1000;
  test::for_each_valid(instance, [&](const std::vector<int>& edges) {
    if (edges.size() <= result.assignments.size()) return;
    const auto added = std::ranges::count_if(edges, [&](int e) {
      const Edge& edge = instance.data().edges[e];
      return !std::ranges::binary_search(result.assignments, Assignment{edge.slot, edge.resource});
    });
    fewest = std::min(fewest, static_cast<int>(added));
  });
  return fewest;
}

TEST(Greedy, IsWithinThreeAndTheSweepsClaimNoMoreThanHolds) {
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_instance(seed, upper_limits_mix));
    for (const Method run : {greedy, s_greedy, t_greedy}) {
      const Result result = run_checked(run, instance);
      expect_claims_hold(instance, result);
      EXPECT_TRUE(run != greedy || instance.data().minimize || result.guarantee == 3);
    }
  }
}

TEST(Greedy, SweepsAreWithinTwoOnALineOfEqualWeights) {
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(with_unit_weights(tiny_instance(seed, upper_limits_mix)));
    for (const Method run : {s_greedy, t_greedy}) {
      const Result result = run_checked(run, instance);
      EXPECT_EQ(result.guarantee, instance.data().cyclic ? 3 : 2);
      expect_claims_hold(instance, result);
    }
  }
}

TEST(Greedy, EachFollowsItsOwnOrder) {
  InstanceData data = complete_instance(2, 2, 2);
  data.edges = {{0, 0, 1}, {0, 1, 2}, {1, 1, 5000.5}};
  const Instance instance(data);
  EXPECT_THAT(run_checked(greedy, instance).assignments, ElementsAre(Assignment{0, 0}, Assignment{1, 1}));
  EXPECT_THAT(run_checked(s_greedy, instance).assignments, ElementsAre(Assignment{0, 1}));
  EXPECT_FALSE(run_checked(s_greedy, instance).guarantee);
  data.edges = {{0, 0, 1}, {0, 1, 9}, {1, 0, 9}};
  EXPECT_THAT(run_checked(t_greedy, Instance(data)).assignments, ElementsAre(Assignment{0, 0}));
}

TEST(LocalSearch, LeavesNoExchangeWithinItsDepthAndKeepsItsFactor) {
  const std::array factors = {3.0, 2.0, 9.0 / 5, 5.0 / 3, 21.0 / 13};
  for (int seed = 0; seed < test::scaled(1200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(with_unit_weights(tiny_instance(seed, upper_limits_mix)));
    const int depth = 1 + seed % 5;
    const Result result = run_checked(local_search, instance, {.depth = depth});
    EXPECT_GT(smallest_improvement(instance, result), depth);
    expect_claims_hold(instance, result);
    if (!instance.data().cyclic || instance.data().per_window == 1) {
      EXPECT_EQ(result.guarantee, factors[depth - 1]);
    }
  }
}

TEST(LocalSearch, EpsilonChoosesTheLeastDepthThatReachesIt) {
  const Instance instance(complete_instance(6, 2, 3));
  EXPECT_EQ(run_checked(local_search, instance, {.epsilon = 0.5}).guarantee, 2);
  EXPECT_EQ(run_checked(local_search, instance, {.epsilon = 0.2}).guarantee, 5.0 / 3);
  EXPECT_EQ(run_checked(local_search, instance, {.epsilon = 0.1}).guarantee, 11.0 / 7);
}

TEST(LocalSearch, RefusesWhatItCannotPromise) {
  InstanceData data = complete_instance(9, 2, 4, true);
  EXPECT_THAT(refusal(local_search, data, {.depth = 0}), HasSubstr("depth: must"));
  EXPECT_THAT(refusal(local_search, data, {.epsilon = 0}), HasSubstr("epsilon: must"));
  EXPECT_THAT(refusal(local_search, data, {.depth = 2, .epsilon = 1}), HasSubstr("only one"));
  data.per_window = 2;
  EXPECT_THAT(refusal(local_search, data, {.epsilon = 0.2}), HasSubstr("not proven on a cycle"));
  data.edges[0].weight = 2;
  EXPECT_THAT(refusal(local_search, data), HasSubstr("weights differ"));
}

TEST(Approximations, RefuseLowerLimitsAndQuotasByName) {
  std::array<InstanceData, 4> cases;
  cases.fill(complete_instance(4, 2, 2));
  cases[0].perfect = true;
  cases[1].pinned = {{0, 0}};
  cases[2].resources[1].min_load = 1;
  cases[3].slots[0].tags = {"late"};
  cases[3].quotas = {{"late", 0, 1}};
  const std::array words = {"perfect", "pinned", "min_load of \"1\"", "quotas"};
  for (const Algorithm& algorithm : algorithms) {
    for (int i = 0; i < 4 && algorithm.run != dp; ++i) {
      EXPECT_THAT(refusal(algorithm.run, cases[i]),
                  testing::AllOf(HasSubstr(std::string(algorithm.name)), HasSubstr(words[i])));
    }
  }
}

TEST(Approximations, ClaimNoFactorWhenStoppedAtOnce) {
  const Instance instance(complete_instance(50, 4, 5));
  for (const Algorithm& algorithm : algorithms) {
    const Result result = run_checked(algorithm.run, instance, {.time_limit = 0});
    EXPECT_EQ(result.stop_reason, StopReason::time_limit) << algorithm.name;
    EXPECT_FALSE(result.guarantee) << algorithm.name;
    EXPECT_GE(result.bound, 40) << algorithm.name;
  }
}

}  // namespace
}  // namespace distmatch::paper
