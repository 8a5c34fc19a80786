#include "distmatch/solve.hpp"

#include <gmock/gmock.h>

#include "base/budget.hpp"
#include "distmatch/bound.hpp"
#include "distmatch/error.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Greedy takes the 3 in the middle; the optimum is the two 2s.
Instance greedy_trap() {
  InstanceData data{.distance = 2};
  data.slots = {{.name = "a"}, {.name = "b"}, {.name = "c"}};
  data.resources = {{.name = "R"}};
  data.edges = {{0, 0, 2}, {1, 0, 3}, {2, 0, 2}};
  return Instance(data);
}

std::string solve_refusal(const Options& options) {
  try {
    solve(greedy_trap(), options);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Solve, RunsTheNamedAlgorithm) {
  for (const auto& [name, objective] :
       {std::pair("auto", 4), {"mip", 4}, {"dp", 4}, {"greedy", 3}, {"t-greedy", 4}}) {
    if (!DISTMATCH_HIGHS && std::string_view(name) == "mip") continue;
    const Result result = solve(greedy_trap(), {.algorithm = name});
    EXPECT_EQ(result.algorithm, name);
    EXPECT_EQ(result.objective, objective) << name;
    EXPECT_THAT(check(greedy_trap(), result), IsEmpty()) << name;
  }
}

TEST(Solve, SaysWhatABuildWithoutHighsLacks) {
  if (DISTMATCH_HIGHS) GTEST_SKIP() << "this build has HiGHS";
  EXPECT_THAT(solve_refusal({.algorithm = "mip"}), HasSubstr("has no HiGHS"));
  EXPECT_THAT([] { bound(greedy_trap()); }, testing::ThrowsMessage<Error>(HasSubstr("has no HiGHS")));
}

TEST(Solve, RunsOnOneCoreIfTheBuildAllowsNoMore) {
  const Options options{.threads = 3};
  EXPECT_EQ(Budget(options).threads(), DISTMATCH_THREADS ? 3 : 1);
}

TEST(Solve, ReportsItsResultAsTheLastProgress) {
  Progress last;
  const Result result = solve(greedy_trap(), {.algorithm = "greedy", .progress = [&](const Progress& now) {
                                                last = now;
                                                return true;
                                              }});
  EXPECT_EQ(last.objective, 3);
  EXPECT_EQ(last.bound, result.bound);
}

TEST(Solve, RefusesBadOptionsByName) {
  EXPECT_THAT(solve_refusal({.algorithm = "exact"}), HasSubstr("solve has no \"exact\"; choose from auto, "));
  EXPECT_THAT(solve_refusal({.algorithm = "local-search"}), HasSubstr("does not apply"));
  EXPECT_THAT(solve_refusal({.time_limit = -1}), HasSubstr("time limit"));
  EXPECT_THAT(solve_refusal({.work_limit = -1}), HasSubstr("work limit"));
  EXPECT_THAT(solve_refusal({.gap = -1}), HasSubstr("gap"));
  EXPECT_THAT(solve_refusal({.threads = -1}), HasSubstr("threads"));
  EXPECT_THAT(solve_refusal({.depth = 2}), HasSubstr("depth: applies only"));
  EXPECT_THAT(solve_refusal({.epsilon = 0.5}), HasSubstr("epsilon: applies only"));
  EXPECT_THAT(solve_refusal({.trials = 2}), HasSubstr("trials: applies only"));
  EXPECT_EQ(solve_refusal({.start = {{{0, 0}, {3, 0}}}}), "start[1]: there is no slot 3");
  EXPECT_EQ(solve_refusal({.start = {{{0, 0}, {2, 1}}}}), "start[1]: there is no resource 1");
}

TEST(Solve, NeverEndsWorseThanAValidStart) {
  int feasible = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed, {.slots = 6, .resources = 3}));
    const auto best = test::brute_force(instance);
    if (!best) continue;
    ++feasible;
    std::vector<Assignment> start;
    for (const int e : best->edges)
      start.push_back({instance.data().edges[e].slot, instance.data().edges[e].resource});
    for (const Options& options :
         {Options{.time_limit = 0, .start = start}, Options{.work_limit = 1, .start = start}}) {
      const Result result = solve(instance, options);
      EXPECT_NEAR(result.objective.value_or(1e9), best->objective, 1e-9);
      EXPECT_THAT(check(instance, result), IsEmpty());
    }
  }
  EXPECT_GT(feasible, 100);
}

TEST(Solve, KeepsAStartThatBeatsAHeuristicButNotABrokenOne) {
  const Result kept = solve(greedy_trap(), {.algorithm = "greedy", .start = {{{2, 0}, {0, 0}}}});
  EXPECT_EQ(kept.objective, 4);
  EXPECT_THAT(kept.notes, testing::Contains(HasSubstr("start")));
  EXPECT_EQ(solve(greedy_trap(), {.start = {{{0, 0}, {1, 0}, {2, 0}}}}).objective, 4);
}

TEST(Check, FindsFalseClaims) {
  const Instance instance = greedy_trap();
  const auto faults = [&](Status status, double objective, double bound) {
    return check(instance,
                 {.status = status, .objective = objective, .bound = bound, .assignments = {{1, 0}}});
  };
  EXPECT_THAT(faults(Status::feasible, 3, 4), IsEmpty());
  EXPECT_THAT(faults(Status::feasible, 4, 4), ElementsAre(HasSubstr("add up to 3")));
  EXPECT_THAT(faults(Status::feasible, 3, 2), ElementsAre(HasSubstr("bound of 2 is beaten")));
  EXPECT_THAT(faults(Status::optimal, 3, 4), ElementsAre(HasSubstr("does not meet the bound")));
  EXPECT_THAT(faults(Status::infeasible, 3, 4), ElementsAre(HasSubstr("keep every rule")));
}

}  // namespace
}  // namespace distmatch
