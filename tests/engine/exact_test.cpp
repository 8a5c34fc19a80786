#include <gmock/gmock.h>

#include <numeric>

#include "backend/mip.hpp"
#include "engine/engine_support.hpp"
#include "engine/exact/exact_sweep.hpp"
#include "engine/exact/frontier.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

constexpr std::int64_t ample = 1'000'000'000;

// Explores in tasks of little effort, so that nodes are often handed back. Checks each bound on the way.
std::optional<Solution> by_tree(Case& test, std::optional<Gain> optimum) {
  const Problem& problem = test.problem();
  const Duals duals = test.duals(1);
  Frontier frontier(problem.edges(), duals.certificate->bound);
  std::optional<Solution> best;
  Gain target = problem.floor();
  while (frontier.has_node()) {
    const Node node = frontier.lend();
    Meter meter(test.budget);
    Exploration explored = explore(problem, duals, node, target, frontier.pseudocosts(), 20'000, meter);
    if (explored.found) best = explored.found;
    if (best) target = best->value + 1;
    EXPECT_GE(std::max(frontier.take_back(node.bound, explored, target), target - 1),
              optimum.value_or(target - 1));
  }
  return best;
}

void expect_optimum(const Case& test, const std::optional<Solution>& found, std::optional<Gain> optimum) {
  ASSERT_EQ(found.has_value(), optimum.has_value());
  if (!found) return;
  EXPECT_TRUE(found->valid());
  EXPECT_THAT(test.faults(*found), testing::IsEmpty());
  EXPECT_EQ(found->value, *optimum);
}

TEST(Tree, AgreesWithBruteForce) {
  for (int seed = 0; seed < test::scaled(2000); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 6}));
    const auto optimum = test.optimum();
    if (test.has_choices()) expect_optimum(test, by_tree(test, optimum), optimum);
  }
}

TEST(Branching, EveryValidAssignmentSurvivesOneOfTheTwoBranches) {
  int runs = 0;
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    SCOPED_TRACE(seed);
    const Case test(test::random_instance(seed, {.slots = 6, .resources = 2}));
    if (!test.has_choices()) continue;
    const Problem& problem = test.problem();
    std::vector<int> names(problem.edges());
    std::iota(names.begin(), names.end(), 0);
    const std::vector<float> fractions(problem.edges(), 0.25F);
    for (const Candidate& on : candidates(problem, fractions, names, Pseudocosts(problem.edges()), 99)) {
      runs += on.first != on.last ? 1 : 0;
      std::array<Decisions, 2> branches = {Decisions(problem), Decisions(problem)};
      ASSERT_TRUE(decide(problem, {on.first, on.last, Fix::taken}, branches[0]));
      ASSERT_TRUE(decide(problem, {on.first, on.last, Fix::dropped}, branches[1]));
      for (const Decisions& branch : branches) ASSERT_NE(branch.fix, Decisions(problem).fix);
      test::for_each_valid(test.instance, [&](const std::vector<int>& edges) {
        const std::vector<int> used = test.lowered(edges);
        ASSERT_TRUE(std::ranges::any_of(branches, [&](const Decisions& branch) {
          return std::ranges::none_of(names, [&](int edge) {
            return branch.fix[edge] == (std::ranges::count(used, edge) > 0 ? Fix::dropped : Fix::taken);
          });
        }));
      });
    }
  }
  EXPECT_GT(runs, test::scaled(50));
}

TEST(Sweep, AgreesWithBruteForce) {
  int proven = 0;
  for (int seed = 0; seed < test::scaled(2000); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 6}));
    if (!test.has_choices()) continue;
    const auto optimum = test.optimum();
    const Gain target = optimum ? *optimum - seed % 3 : test.problem().floor();
    const Verdict verdict = exact_sweep(test.problem(), test.duals(1 + seed % 4), target, ample, test.meter);
    if (verdict.proven) expect_optimum(test, verdict.found, optimum);
    proven += verdict.proven ? 1 : 0;
  }
  EXPECT_GT(proven, test::scaled(700));
}

TEST(Exact, HighsTheTreeAndTheSweepAgreeWhereTheyMustSearch) {
  SKIP_WITHOUT(HIGHS);
  int swept = 0;
  for (int seed = 0; seed < test::scaled(30); ++seed) {
    SCOPED_TRACE(seed);
    Case test(tight_instance(seed, 20));
    if (!test.has_choices()) continue;
    const Duals duals = test.duals(5);
    const Outcome mip = solve_by_mip(test.instance, test.gains, test.budget);
    ASSERT_TRUE(mip.status == Status::optimal || mip.status == Status::infeasible);
    std::optional<Gain> optimum;
    if (is_valid(mip.status)) optimum = test.gains.total(mip.edges) - test.part->taken_gain;
    expect_optimum(test, by_tree(test, optimum), optimum);
    const Verdict verdict = exact_sweep(test.problem(), duals, optimum.value_or(0), 3'000'000, test.meter);
    if (verdict.proven) expect_optimum(test, verdict.found, optimum);
    swept += verdict.proven ? 1 : 0;
  }
  EXPECT_GT(swept, test::scaled(10));
}

TEST(Refute, RefutesOnlyWhatIsInfeasible) {
  int refuted = 0;
  for (int seed = 0; seed < test::scaled(8000); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.demand = 1});
    data.perfect = true;
    Case test(data);
    if (!test.has_choices()) continue;
    Random random(seed);
    const int slots = test.problem().slots();
    Meter meter(test.budget);
    if (!refute(test.problem(), {random.below(std::min(slots, 2)), slots}, 100'000, meter)) continue;
    ASSERT_FALSE(test.optimum());
    ++refuted;
  }
  EXPECT_GT(refuted, test::scaled(100));
}

}  // namespace
}  // namespace distmatch::engine
