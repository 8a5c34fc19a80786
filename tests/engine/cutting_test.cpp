#include <gmock/gmock.h>

#include "backend/mip.hpp"
#include "distmatch/bound.hpp"
#include "engine/cutting/branch_and_cut.hpp"
#include "engine/cutting/cuts.hpp"
#include "engine/engine_support.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

// With the rules whose rows have coefficients, signs and penalties, and one level.
InstanceData with_team_rules(InstanceData data, int seed) {
  test::add_team_rules(data, seed);
  data.balance_tags.clear();
  data.previous.clear();
  return data;
}

TEST(Cuts, NoneCutsOffAWholeSolutionWhateverThePointAndTheMultiples) {
  const Options options = patient();
  Budget budget(options);
  Meter meter(budget);
  constexpr int columns = 6;
  int cuts = 0;
  for (int seed = 0; seed < test::scaled(1000); ++seed) {
    Random random(seed);
    std::deque<Inequality> rows(4);
    std::vector<double> sums(rows.size(), 0.0);
    Point point{rows, sums, {}, std::vector<int>(columns, 0), {1, 1, 1, 2, 2, random.below(2)}};
    for (const int upper : point.upper) point.x.push_back(random.below(6 * upper + 1) / 6.0);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (int column = 0; column < columns; ++column) {
        if (random.chance(0.4)) continue;
        rows[row].terms.push_back({column, random.between(1, 3) * (random.chance(0.2) ? -1 : 1)});
        sums[row] += rows[row].terms.back().times * point.x[column];
      }
      rows[row].most = static_cast<int>(std::ceil(sums[row]));
      rows[row].least = static_cast<int>(std::floor(sums[row])) - random.below(4);
    }
    Separator separator(point, meter);
    separator.try_halves();
    for (int draw = 0; draw < 20; ++draw) {
      const double divisor = random.between(2, 7);
      separator.try_fractions({{random.below(2), random.between(-6, 6) / divisor},
                               {2 + random.below(2), random.below(6) / divisor}});
    }
    for (const Inequality& cut : separator.select()) {
      ++cuts;
      for (int code = 0; code < 2 * 2 * 2 * 3 * 3 * 2; ++code) {
        std::vector<int> x;
        for (int rest = code; const int upper : point.upper)
          x.push_back(std::exchange(rest, rest / (upper + 1)) % (upper + 1));
        const auto holds = [&](const Inequality& row) {
          std::int64_t sum = 0;
          for (const auto [column, times] : row.terms) sum += std::int64_t{times} * x[column];
          return sum >= row.least && sum <= row.most;
        };
        ASSERT_TRUE(!std::ranges::all_of(rows, holds) || holds(cut)) << seed;
      }
    }
  }
  EXPECT_GT(cuts, test::scaled(500));
}

TEST(Simplex, FindsTheValueThatHighsFinds) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(20); ++seed) {
    Case test(tight_instance(seed, 60, true));
    Random random(seed);
    LinearRelaxation relaxation(program_of(test.problem()).value(), random);
    ASSERT_EQ(relaxation.solve(0, test.meter), LinearRelaxation::End::solved);
    const double value =
        bound(test.instance, patient()).lp.value() - static_cast<double>(test.part->taken_gain);
    EXPECT_NEAR(relaxation.simplex.value(), value, 0.01) << seed;
    EXPECT_EQ(relaxation.bound, std::floor(value + 1e-6)) << seed;
  }
}

// In short tasks, with each bound held against the optimum.
void expect_optimum_by_cuts(Case& test, std::optional<Gain> optimum, int seed) {
  BranchAndCut search(test.problem(), program_of(test.problem()).value(), seed);
  std::optional<Solution> best;
  do {
    Meter meter(test.budget, 10'000);
    if (auto found = search.advance(test.problem().floor(), {}, meter)) best = std::move(found);
    ASSERT_GE(search.bound(), optimum.value_or(search.bound()));
  } while (!search.finished());
  ASSERT_EQ(best ? std::optional(best->value) : std::nullopt, optimum);
}

TEST(BranchAndCut, AgreesWithBruteForce) {
  for (int seed = 0; seed < test::scaled(2000); ++seed) {
    SCOPED_TRACE(seed);
    Case test(with_team_rules(test::random_instance(seed, {.slots = 6}), seed));
    if (test.has_choices()) expect_optimum_by_cuts(test, test.optimum(), seed);
  }
}

TEST(BranchAndCut, AgreesWithTheMipWhereItMustCutAndBranch) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(40); ++seed) {
    SCOPED_TRACE(seed);
    Case test(with_team_rules(tight_instance(seed, 16), seed));
    if (!test.has_choices()) continue;
    const Outcome mip = solve_by_mip(test.instance, test.gains, test.budget);
    ASSERT_TRUE(mip.status == Status::optimal || mip.status == Status::infeasible);
    expect_optimum_by_cuts(
        test, is_valid(mip.status) ? std::optional(*mip.bound - test.part->taken_gain) : std::nullopt, seed);
  }
}

}  // namespace
}  // namespace distmatch::engine
