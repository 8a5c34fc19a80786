#include "paper/rounding.hpp"

#include <numbers>

#include "base/random.hpp"
#include "distmatch/bound.hpp"
#include "generate/families.hpp"
#include "paper/occupancy.hpp"
#include "paper_support.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

constexpr double e_factor = std::numbers::e / (std::numbers::e - 1);

// A point of LP1 that is far from whole: the mean of many random schedules for each resource alone, scaled
// down at each slot to its demand.
std::vector<std::int64_t> mixed_shares(const Candidates& candidates, Random& random) {
  const Instance& instance = candidates.instance();
  std::vector<std::int64_t> shares(instance.edge_count(), 0);
  const int draws = random.between(2, 7);
  std::vector<int> edges = candidates.all();
  for (int i = 0; i < draws * instance.resource_count(); ++i) {
    Occupancy taken(candidates);
    random.shuffle(edges);
    for (const int edge : edges) {
      if (candidates.resource(edge) != i / draws || !taken.fits(edge)) continue;
      taken.add(edge);
      shares[edge] += Shares::whole / draws;
    }
  }
  for (int s = 0; s < instance.slot_count(); ++s) {
    std::int64_t asked = 0;
    for (const int edge : candidates.of(s)) asked += shares[edge];
    const std::int64_t room = candidates.demand(s) * Shares::whole;
    for (const int edge : candidates.of(s)) {
      if (asked > room) shares[edge] = static_cast<std::int64_t>(__int128{shares[edge]} * room / asked);
    }
  }
  return shares;
}

// The rounding alone, checked, without the edges that are added after it.
double rounded_gain(const Candidates& candidates, std::vector<std::int64_t> shares) {
  const Options options;
  Budget budget(options);
  Meter meter(budget);
  const std::vector<int> edges = round_shares(candidates, std::move(shares), meter);
  EXPECT_TRUE(score_of(candidates.instance(), candidates.gains(), edges));
  return static_cast<double>(candidates.gains().total(edges));
}

// Goes through every subset of offers at each slot, each edge offered with the chance of its share.
double expected_gain(const Candidates& candidates, const std::vector<std::int64_t>& shares) {
  double expected = 0;
  for (int s = 0; s < candidates.instance().slot_count(); ++s) {
    std::vector<int> edges(candidates.of(s).begin(), candidates.of(s).end());
    std::ranges::sort(edges, Heavier{candidates.gains()});
    for (unsigned offers = 0; offers < 1U << edges.size(); ++offers) {
      double chance = 1;
      Gain gain = 0;
      for (int i = 0, room = candidates.demand(s); i < std::ssize(edges); ++i) {
        const double share = static_cast<double>(shares[edges[i]]) / Shares::whole;
        const bool offered = (offers >> i & 1U) != 0;
        chance *= offered ? share : 1 - share;
        if (offered && room-- > 0) gain += candidates.gains()[edges[i]];
      }
      expected += chance * static_cast<double>(gain);
    }
  }
  return expected;
}

TEST(LpRounding, KeepsItsFactorOfAnyFractionalSolution) {
  test::Mix mix = upper_limits_mix;
  mix.slots = 12;
  mix.resources = 6;
  mix.demand = 3;
  for (int seed = 0; seed < test::scaled(4000); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed, mix));
    const Gains gains(instance);
    const Candidates candidates(instance, gains);
    Random random(seed);
    const auto shares = mixed_shares(candidates, random);
    double fractional = 0;
    for (const int edge : candidates.all())
      fractional += static_cast<double>(gains[edge]) * static_cast<double>(shares[edge]) / Shares::whole;
    const double rounded = rounded_gain(candidates, shares) * (1 + 1e-9);
    ASSERT_GE(rounded * rounding_factor(candidates).value(), fractional);
    if (instance.data().cyclic) continue;
    ASSERT_NEAR(rounding_factor(candidates).value(), e_factor, 1e-9);
    ASSERT_GE(rounded, expected_gain(candidates, shares));
  }
}

TEST(LpRounding, StaysValidWhenTheSharesPassTheLimits) {
  for (int seed = 0; seed < test::scaled(500); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(test::random_instance(seed, upper_limits_mix));
    const Gains gains(instance);
    Random random(seed);
    std::vector<std::int64_t> shares(instance.edge_count());
    for (std::int64_t& share : shares) share = Shares::whole / random.between(1, 4) - random.below(2);
    rounded_gain(Candidates(instance, gains), shares);
  }
}

TEST(LpRounding, ItsBoundAndGuaranteeHoldAgainstBruteForce) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(2000); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_instance(seed, seed % 2 == 0 ? upper_limits_mix : paper_mix(8, 3)));
    const Result result = run_checked(lp_rounding, instance);
    expect_claims_hold(instance, result);
    if (instance.data().minimize) continue;
    ASSERT_TRUE(result.guarantee);
    if (!instance.data().cyclic) {
      ASSERT_LE(*result.guarantee, e_factor + 1e-9);
    }
  }
}

// Long windows, which the programme writes as running totals, and gains of very different sizes.
TEST(LpRounding, ItsBoundIsTheLp) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(12); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data =
        generate(find_family("random"), {150, 4, 3, seed % 2 == 0 ? 7 : 70, 3, seed % 3 == 0, 1U + seed});
    for (Edge& edge : data.edges) edge.weight *= seed % 4 < 2 && edge.slot % 3 == 0 ? 9'999'999 : 1;
    const Instance instance(data);
    const Result result = run_checked(lp_rounding, instance);
    const double lp = bound(instance).lp.value();
    EXPECT_NEAR(result.bound.value(), lp, 1 + 1e-9 * lp);
    EXPECT_LE(lp, result.guarantee.value() * result.objective.value());
  }
}

TEST(LpRounding, ACyclePaysForItsCut) {
  SKIP_WITHOUT(HIGHS);
  InstanceData data = complete_instance(50, 3, 6, true);
  EXPECT_NEAR(run_checked(lp_rounding, Instance(data)).guarantee.value(), e_factor * 50 / 45, 1e-8);
  data.period = 60;
  EXPECT_NEAR(run_checked(lp_rounding, Instance(data)).guarantee.value(), e_factor, 1e-8);
}

}  // namespace
}  // namespace distmatch::paper
