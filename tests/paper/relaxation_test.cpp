#include <gmock/gmock.h>

#include "backend/highs.hpp"
#include "base/random.hpp"
#include "distmatch/bound.hpp"
#include "generate/families.hpp"
#include "paper/cover.hpp"
#include "paper/one_flow.hpp"
#include "paper_support.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

constexpr double lp_tolerance = 1e-6;

// LP1 row for row, with a window at each of the first `windows` slots. It shares nothing with the
// formulation that `bound` uses.
double literal_lp(const InstanceData& data, int windows) {
  const auto n = static_cast<int>(data.slots.size());
  LinearProgram program;
  for (const Edge& edge : data.edges) program.add_column(edge.weight, 0, 1, false);
  const auto limit = [&](double most, auto counts) {
    for (int e = 0; e < program.columns(); ++e) {
      if (counts(data.edges[e])) program.add_entry(e);
    }
    program.end_row(-LinearProgram::infinity, most);
  };
  for (int s = 0; s < n; ++s) limit(data.slots[s].demand, [&](const Edge& edge) { return edge.slot == s; });
  for (int r = 0; r < std::ssize(data.resources); ++r) {
    limit(data.resources[r].max_load.value_or(n), [&](const Edge& edge) { return edge.resource == r; });
    for (int i = 0; i < windows; ++i) {
      limit(data.per_window, [&](const Edge& edge) {
        const int ahead = data.cyclic ? (edge.slot - i + n) % n : edge.slot - i;
        return edge.resource == r && ahead >= 0 && ahead < data.distance;
      });
    }
  }
  const Options options;
  Budget budget(options);
  return backend::run_highs(program, {.relax = true}, budget).objective;
}

double lp_of(const InstanceData& data) { return bound(Instance(data)).lp.value(); }

// With load limits on odd seeds. Weights are close together, which makes the LP fractional more often.
InstanceData dense_instance(int seed) {
  const int distance = 2 + seed / 4 % 4;
  const Shape shape{2 * distance + seed / 16 % 9, 3, 2, distance, 1 + seed % 2, seed / 2 % 2 == 1, 1U + seed};
  InstanceData data = generate(find_family(seed % 2 == 1 ? "random" : "uniform"), shape);
  for (Edge& edge : data.edges) edge.weight += 200;
  data.per_window = seed % 5 == 4 ? 2 : 1;
  return data;
}

TEST(Lp, IsTheLiteralProgramme) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(80); ++seed) {
    InstanceData data = seed < 40 ? dense_instance(seed) : test::random_instance(seed, paper_mix(8, 3));
    data.period.reset();
    const auto n = static_cast<int>(data.slots.size());
    const int windows = data.cyclic ? n : std::max(1, n - static_cast<int>(data.distance) + 1);
    EXPECT_NEAR(lp_of(data), literal_lp(data, windows), lp_tolerance) << seed;
  }
}

TEST(Lp, IsNeverBeatenAndItsFractionsGiveItsValue) {
  SKIP_WITHOUT(HIGHS);
  int infeasible = 0;
  for (int seed = 0; seed < test::scaled(100); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed, {.slots = 6, .resources = 3}));
    const Relaxation relaxation = bound(instance);
    const auto best = test::brute_force(instance);
    if (relaxation.status == Status::infeasible) {
      EXPECT_FALSE(best);
      ++infeasible;
      continue;
    }
    const double sign = instance.data().minimize ? -1 : 1;
    double value = 0;
    for (int e = 0; e < instance.edge_count(); ++e) {
      value += relaxation.fractions.at(e) * instance.data().edges[e].weight;
    }
    EXPECT_NEAR(value, relaxation.lp.value(), lp_tolerance);
    EXPECT_TRUE(!best || sign * (value - best->objective) > -lp_tolerance);
    const Relaxation stopped = bound(instance, {.time_limit = 0});
    EXPECT_GT(sign * (stopped.bound.value() - value), -lp_tolerance);
  }
  EXPECT_GT(infeasible, 0);
}

TEST(Lp, SaysWhenItWasStopped) {
  SKIP_WITHOUT(HIGHS);
  const Relaxation stopped = bound(Instance(complete_instance(50, 4, 5)), {.time_limit = 0});
  EXPECT_EQ(stopped.status, Status::unknown);
  EXPECT_EQ(stopped.stop_reason, StopReason::time_limit);
  EXPECT_FALSE(stopped.lp);
  EXPECT_EQ(stopped.bound, 50);
}

TEST(Lp, TellsTinyWeightsApart) {
  SKIP_WITHOUT(HIGHS);
  InstanceData data = dense_instance(0);
  const double plain = lp_of(data);
  for (Edge& edge : data.edges) edge.weight *= 1e-12;
  EXPECT_NEAR(lp_of(data) * 1e12, plain, lp_tolerance);
}

TEST(Lp, ItsBoundIsItsValueUnderOrdinaryWeights) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(60); ++seed) {
    InstanceData data = dense_instance(seed);
    for (Edge& edge : data.edges) edge.weight /= 1 + seed % 7;
    const Relaxation relaxation = bound(Instance(data));
    EXPECT_EQ(relaxation.bound, relaxation.lp.value()) << seed;
  }
}

// Beside weights of 1, scaling lets HiGHS see the tiny ones. Beside a loss of 1e6 it cannot, and only the
// duals keep the bound right.
TEST(Lp, ItsBoundHoldsWhenTinyWeightsStandBesideLargeOnes) {
  SKIP_WITHOUT(HIGHS);
  int loose = 0;
  for (int seed = 0; seed < test::scaled(200); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, paper_mix(6, 3));
    const double large = seed % 2 == 0 ? 1 : -1e6;
    data.minimize = seed % 4 >= 2;
    const double sign = data.minimize ? -1 : 1;
    Random random(seed);
    for (Edge& edge : data.edges) {
      edge.weight = sign * (random.between(0, 3) == 0 ? large : 1e-8 * random.between(1, 4));
    }
    const Instance instance(data);
    const Relaxation relaxation = bound(instance);
    const double best = sign * test::brute_force(instance).value().objective;
    EXPECT_GE(sign * relaxation.bound.value(), best * (1 - 1e-13));
    const bool is_tight = std::abs(*relaxation.bound - relaxation.lp.value()) < 1e-12;
    EXPECT_TRUE(is_tight || large < 0);
    loose += is_tight ? 0 : 1;
  }
  EXPECT_GT(loose, 0);
}

// Claim 1, and the first step of Theorem 1.
TEST(Claim1, EachShiftsFlowEqualsItsLp) {
  SKIP_WITHOUT(HIGHS);
  int shifts = 0;
  for (int seed = 0; seed < 32; ++seed) {
    SCOPED_TRACE(seed);
    const InstanceData data = dense_instance(seed);
    const Instance instance(data);
    const Gains gains(instance);
    const Candidates candidates(instance, gains);
    const Line line(candidates);
    if (candidates.reach() == 0) continue;
    const Cover cover(candidates, line);
    const Options options;
    Budget budget(options);
    for (std::int64_t shift = 0; shift < cover.shifts(); ++shift, ++shifts) {
      std::vector<Stop> stops;
      std::vector<int> edges;
      cover.lay_out(line, shift, stops);
      ASSERT_EQ(BlockFlow(candidates, budget).solve(stops, edges), BlockFlow::End::optimal);
      EXPECT_NEAR(gains.to_weight(gains.total(edges)), bound(only_at(data, stops)).lp.value(), lp_tolerance);
    }
  }
  EXPECT_GT(shifts, 150);
}

TEST(Remark1, TheLpIsWithinTheFactorOfTheRoundedValue) {
  SKIP_WITHOUT(HIGHS);
  int fractional = 0;
  for (int seed = 0; seed < 144; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(dense_instance(seed));
    const Result rounded = run_checked(window_cover, instance);
    const double lp = bound(instance).lp.value();
    EXPECT_LE(lp, rounded.guarantee.value() * rounded.objective.value() + lp_tolerance);
    fractional += lp > run_checked(dp, instance).objective.value() + lp_tolerance ? 1 : 0;
  }
  EXPECT_GT(fractional, 15);
}

TEST(Theorem1, TheTightFamilyGivesExactlyTheFactor) {
  SKIP_WITHOUT(HIGHS);
  for (int d = 1; d <= 12; ++d) {
    const Instance instance(generate(find_family("tight"), {.distance = d}));
    EXPECT_EQ(run_checked(dp, instance).objective, 1);
    EXPECT_NEAR(bound(instance).lp.value(), 2 - 1.0 / d, 1e-12);
  }
}

TEST(Correction, TheLastWindowCounts) {
  SKIP_WITHOUT(HIGHS);
  for (const int slots : {2, 3, 4}) {
    InstanceData data = complete_instance(slots, 1, 3);
    data.edges.erase(data.edges.begin(), data.edges.end() - 2);
    EXPECT_EQ(literal_lp(data, slots - 3), 2);  // as printed, it takes both of the last two slots
    EXPECT_EQ(lp_of(data), 1);
  }
}

TEST(Correction, DistanceTwoIsNotIntegralUnderALoadLimit) {
  SKIP_WITHOUT(HIGHS);
  InstanceData data = complete_instance(3, 2, 2);
  data.edges.erase(data.edges.begin() + 2);
  data.resources[0].max_load = 1;
  EXPECT_EQ(lp_of(data), 2.5);
  EXPECT_EQ(test::brute_force(Instance(data)).value().objective, 2);
  const Result rounded = run_checked(window_cover, Instance(data));
  EXPECT_EQ(rounded.guarantee, 1.5);
  const Options options;
  Budget budget(options);
  const Instance instance(data);
  EXPECT_FALSE(solve_by_one_flow(instance, Gains(instance), budget));
}

// One flow finds the optimum of a short cycle, but the LP stays above it.
TEST(Correction, AShortCycleIsExactButNotIntegral) {
  SKIP_WITHOUT(HIGHS);
  const InstanceData data = complete_instance(4, 1, 3, true);
  EXPECT_EQ(run_checked(window_cover, Instance(data)).guarantee, 1);
  EXPECT_NEAR(lp_of(data), 4.0 / 3, 1e-12);
}

}  // namespace
}  // namespace distmatch::paper
