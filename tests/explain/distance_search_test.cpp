#include "explain/distance_search.hpp"

#include <gmock/gmock.h>

#include "distmatch/solve.hpp"
#include "explain/explain_support.hpp"
#include "rules/checker.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using explain::with_distance;
using testing::HasSubstr;

constexpr int beyond_any_span = 40;

// 0 if there is none.
int largest_by_brute_force(const Instance& instance) {
  if (brute_force(with_distance(instance, beyond_any_span))) return beyond_any_span;
  int distance = 0;
  while (brute_force(with_distance(instance, distance + 1))) ++distance;
  return distance;
}

TEST(LargestDistance, AgreesWithBruteForce) {
  int bounded = 0;
  int with_blocks = 0;
  for (int seed = 0; seed < test::scaled(800); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data =
        seed % 4 == 0 ? random_instance(seed, {.slots = 5, .resources = 3}) : scarce_instance(seed, true);
    if (seed >= test::scaled(400)) add_team_rules(data, seed);
    const Instance instance(data);
    Options options = unhurried();
    options.max_distance = true;
    const Result result = solve(instance, options);
    const int largest = largest_by_brute_force(instance);
    if (largest == 0) {
      EXPECT_EQ(result.status, Status::infeasible);
      EXPECT_TRUE(result.explanation.has_value());
      continue;
    }
    const auto best = brute_force(with_distance(instance, largest)).value_or(Optimum{});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(result.objective.value_or(1e9), best.objective, 1e-9);
    EXPECT_THAT(check(with_distance(instance, largest), result), testing::IsEmpty());
    EXPECT_THAT(result.notes, testing::Contains(HasSubstr(largest == beyond_any_span ? "Every distance works"
                                                                                     : "is proven")));
    if (largest == beyond_any_span) continue;
    EXPECT_EQ(result.distance, largest);
    ++bounded;
    with_blocks += data.blocks.empty() ? 0 : 1;
  }
  EXPECT_GT(bounded, test::scaled(100));
  EXPECT_GT(with_blocks, test::scaled(5));
}

TEST(LargestDistance, ClaimsNoMoreThanItHasShownWhenCutShort) {
  int unproven = 0;
  for (int seed = 0; seed < test::scaled(200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(scarce_instance(seed, true));
    const auto start = brute_force(with_distance(instance, 1));
    if (!start) continue;
    Options options = unhurried();
    options.max_distance = true;
    options.work_limit = (1 << seed % 6) - 1;
    options.start = pairs_of(instance, start->edges);
    const Result result = solve(instance, options);
    EXPECT_TRUE(is_valid(result.status));
    EXPECT_THAT(check(with_distance(instance, result.distance), result), testing::IsEmpty());
    const int largest = largest_by_brute_force(instance);
    if (largest == beyond_any_span || result.distance == largest) continue;
    ++unproven;
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_EQ(result.stop_reason, StopReason::work_limit);
    EXPECT_THAT(result.notes, testing::Contains(HasSubstr("not proven")));
  }
  EXPECT_GT(unproven, test::scaled(10));
}

}  // namespace
}  // namespace distmatch::test
