#include "engine/exact/sections.hpp"

#include <gtest/gtest.h>

#include "backend/mip.hpp"
#include "engine/engine_support.hpp"
#include "engine/heuristics/rounding.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

// Works in short tasks, two under way at a time, and holds each bound against the optimum.
Gain bound_by_sections(Case& test, const Duals& duals, int count, Gain optimum) {
  Sections sections = Sections::cut(test.problem(), duals, count, test.meter).value();
  EXPECT_GE(sections.bound(), optimum);
  while (sections.has_work()) {
    std::vector<std::function<double()>> results;
    while (sections.has_work() && results.size() < 2) {
      Meter meter(test.budget);
      results.push_back(sections.lend(20'000)(meter));
    }
    for (const auto& take_back : results) EXPECT_GE(take_back(), 0);
    EXPECT_GE(sections.bound(), optimum);
  }
  EXPECT_EQ(sections.solved(), count);
  return sections.bound();
}

TEST(Sections, NeverBoundBelowBruteForceWhateverThePrices) {
  int tried = 0;
  for (int seed = 0; seed < test::scaled(1200); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 7, .odd_weights = false}));
    const auto optimum = test.optimum();
    if (!test.has_choices() || !optimum || test.problem().slots() < 3) continue;
    Duals duals = test.duals(1 + seed % 5);
    Random random(seed);
    if (seed % 3 == 0) duals.prices = std::make_shared<Prices>(random_prices(test.problem(), random, 10));
    bound_by_sections(test, duals, 2 + seed % 2, *optimum);
    ++tried;
  }
  EXPECT_GT(tried, test::scaled(150));
}

TEST(Sections, AreExactOrRefusedWithHugeGains) {
  int cut = 0;
  int refused = 0;
  for (int seed = 0; seed < test::scaled(300); ++seed) {
    SCOPED_TRACE(seed);
    Case test(test::random_instance(seed, {.slots = 7, .odd_weights = false}));
    if (!test.has_choices() || !test.optimum() || test.problem().slots() < 3) continue;
    Gain optimum = *test.optimum();
    Gain size = 1;
    for (const Gain gain : test.problem().gain) size += std::abs(gain);
    const Gain factor = (Gain{1} << (50 + seed % 10)) / size;
    for (Gain& gain : test.part->problem.gain) gain *= factor;
    optimum *= factor;
    const Duals duals = test.duals(3);
    const bool fits = Sections::cut(test.problem(), duals, 2, test.meter).has_value();
    if (fits) bound_by_sections(test, duals, 2, optimum);
    ++(fits ? cut : refused);
  }
  EXPECT_GT(cut, 0);
  EXPECT_GT(refused, 0);
}

TEST(Sections, LieBetweenThePricesAndTheMip) {
  SKIP_WITHOUT(HIGHS);
  int lowered = 0;
  for (int seed = 0; seed < test::scaled(25); ++seed) {
    SCOPED_TRACE(seed);
    Case test(tight_instance(seed, 40, seed % 2 == 0));
    if (!test.has_choices()) continue;
    const Outcome mip = solve_by_mip(test.instance, test.gains, test.budget);
    if (mip.status != Status::optimal) continue;
    const Duals duals = test.duals(8);
    const Gain optimum = test.gains.total(mip.edges) - test.part->taken_gain;
    const Gain bound = bound_by_sections(test, duals, 2, optimum);
    EXPECT_LE(static_cast<double>(bound), duals.bound + 0.1);
    lowered += bound < duals.certificate->bound ? 1 : 0;
  }
  EXPECT_GE(lowered, test::scaled(25) / 12);
}

TEST(Sections, BringALongTightInstanceBelowItsPrices) {
  Case test(tight_instance(4, 600, true));
  const Duals duals = test.duals(12);
  const Gain some_value =
      pack(test.problem(), {}, by_slot_and_gain(test.problem(), test.meter), test.meter).value;
  EXPECT_LT(bound_by_sections(test, duals, 15, some_value), duals.certificate->bound);
}

}  // namespace
}  // namespace distmatch::engine
