#include <gmock/gmock.h>

#include "paper/cover.hpp"
#include "paper_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

// The table of docs/paper.md, taking any max_load to bind.
double tabled_factor(const InstanceData& data) {
  const auto n = static_cast<int>(data.slots.size());
  const auto d = static_cast<int>(data.distance);
  if (d == 1 || d >= n || (data.cyclic && n < 2 * d && data.per_window == 1)) return 1;
  const bool loads =
      std::ranges::any_of(data.resources, [](const Resource& r) { return r.max_load.has_value(); });
  if (!data.cyclic) return 2 - (loads ? 1.0 : 2.0) / d;
  return 1.0 * n / std::max(d, n / (2 * d - 1) * d + std::max(0, n % (2 * d - 1) - d + 1));
}

TEST(WindowCover, KeepsTheTabledFactor) {
  for (int seed = 0; seed < test::scaled(1200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_instance(seed, seed % 2 == 0 ? paper_mix(11, 2) : paper_mix(7, 3)));
    const Result result = run_checked(window_cover, instance);
    EXPECT_LE(result.guarantee.value(), tabled_factor(instance.data()) + 1e-12);
    EXPECT_LE(result.bound.value(), *result.guarantee * *result.objective + 1e-9);
    expect_claims_hold(instance, result);
  }
}

TEST(WindowCover, TakesEachRowOfTheTable) {
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    InstanceData data = complete_instance(12 + seed % 10, 1, 3 + seed / 10 % 10, seed / 100 % 2 == 1);
    if (seed >= 200 && data.distance < 6) data.resources[0].max_load = 1 + seed % 2;
    if (seed >= 200 && data.distance >= 6) data.per_window = 2;
    const double expected = tabled_factor(data);
    const double reported = run_checked(window_cover, Instance(data)).guarantee.value();
    if (data.resources[0].max_load) {  // a load of 1 leaves no distance to keep; one of 2 may not bind
      EXPECT_LE(reported, seed % 2 == 0 ? 1 : expected + 1e-12) << seed;
    } else {
      EXPECT_NEAR(reported, expected, 1e-12) << seed;
    }
  }
}

TEST(WindowCover, HoldsWithTiesHolesHistoryAndAnyWeights) {
  int refused = 0;
  for (int seed = 0; seed < test::scaled(1500); ++seed) {
    SCOPED_TRACE(seed);
    const InstanceData data = tiny_instance(seed, upper_limits_mix);
    if (const std::string why = refusal(window_cover, data); !why.empty()) {
      EXPECT_THAT(why, testing::ContainsRegex("one distance for all|history of"));
      ++refused;
      continue;
    }
    const Instance instance(data);
    const Result result = run_checked(window_cover, instance);
    EXPECT_TRUE(result.guarantee || data.minimize);
    expect_claims_hold(instance, result);
  }
  EXPECT_THAT(refused, testing::AllOf(testing::Gt(10), testing::Lt(400)));
}

// Each shift alone, by the dynamic programme: no flows, pieces or shared blocks.
TEST(WindowCover, FindsTheBestShiftAndTheMeanAsBoundOnAnyThreads) {
  for (int seed = 0; seed < test::scaled(24); ++seed) {
    SCOPED_TRACE(seed);
    test::Mix mix = paper_mix(seed % 2 == 0 ? 40 : 200, 3);
    mix.max_loads = false;
    InstanceData data = test::random_instance(seed, mix);
    data.distance = 3 + seed % 3;
    data.cyclic = seed % 2 == 0;
    const Instance instance(data);
    const Result result = run_checked(window_cover, instance, {.threads = 1 + seed % 3});
    if (result.guarantee == 1) continue;
    const Gains gains(instance);
    const Candidates candidates(instance, gains);
    const Line line(candidates);
    const Cover cover(candidates, line);
    double best = 0;
    double sum = 0;
    for (std::int64_t shift = 0; shift < cover.shifts(); ++shift) {
      std::vector<Stop> stops;
      cover.lay_out(line, shift, stops);
      const double value = run_checked(dp, only_at(data, stops)).objective.value();
      best = std::max(best, value);
      sum += value;
    }
    EXPECT_EQ(result.objective, best);
    EXPECT_LE(result.bound, sum / static_cast<double>(cover.factor.denominator));
    EXPECT_GE(result.bound, std::min(gains.to_weight(candidates.slot_bound()),
                                     std::floor(sum / static_cast<double>(cover.factor.denominator))));
  }
}

TEST(WindowCover, AHugeDistanceCostsNoMoreShifts) {
  constexpr std::int64_t unit = 10'000'000'000'000;
  for (const bool cyclic : {false, true}) {
    InstanceData data = complete_instance(12, 2, 3 * unit, cyclic);
    for (int s = 0; s < 12; ++s) data.slots[s].position = s * unit;
    const Instance instance(data);
    const Result result = run_checked(window_cover, instance, {.work_limit = 1000});
    EXPECT_EQ(result.stop_reason, StopReason::finished);
    EXPECT_LT(result.guarantee.value(), 2.5);
    expect_claims_hold(instance, result);
  }
}

}  // namespace
}  // namespace distmatch::paper
