#include <gtest/gtest.h>

#include <cmath>

#include "backend/formulation.hpp"
#include "backend/highs.hpp"
#include "engine/engine_support.hpp"
#include "engine/lagrangian/kernel.hpp"
#include "support/needs.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

struct Evaluation {
  Evaluation(Kernel& kernel, const Prices& prices, double temperature)
      : value(kernel.evaluate(prices, temperature, usage)), fractions(kernel.fractions()) {}

  std::vector<double> usage;
  double value;
  std::vector<float> fractions;
};

void expect_same(const Evaluation& one, const Evaluation& other, double tolerance) {
  ASSERT_NEAR(one.value, other.value, tolerance * (1 + std::abs(one.value)));
  for (std::size_t i = 0; i < one.usage.size(); ++i) {
    ASSERT_NEAR(one.usage[i], other.usage[i], 10 * tolerance * (1 + std::abs(one.usage[i]))) << i;
  }
  for (std::size_t i = 0; i < one.fractions.size(); ++i)
    ASSERT_NEAR(one.fractions[i], other.fractions[i], 10 * tolerance);
}

TEST(Kernel, EveryInstructionSetEqualsTheScalarAndTheSparseOne) {
  int compared = 0;
  for (int seed = 0; seed < test::scaled(150); ++seed) {
    SCOPED_TRACE(seed);
    const Case test(test::random_instance(seed, {.slots = 90, .resources = 70, .distance = 9}));
    if (!test.has_choices()) continue;
    Random random(seed);
    const Prices prices = random_prices(test.problem(), random, 20);
    const Evaluation scalar(*dense_kernel(test.problem(), nullptr, Lanes::scalar, 1e9), prices, 5);
    expect_same(scalar, {*sparse_kernel(test.problem(), nullptr), prices, 5}, 1e-4);
    for (const Lanes lanes : {Lanes::baseline, Lanes::avx2, Lanes::avx512}) {
      if (lanes > widest_lanes()) break;
      expect_same(scalar, {*dense_kernel(test.problem(), nullptr, lanes, 1e9), prices, 5}, 1e-4);
      ++compared;
    }
  }
  EXPECT_GT(compared, test::scaled(50));
}

TEST(Kernel, ThreadsChangeNothing) {
  for (const auto& [cyclic, per_window] : {std::pair(false, 1), std::pair(true, 1), std::pair(true, 2)}) {
    InstanceData data{.distance = 7, .cyclic = cyclic, .per_window = per_window};
    Random random(1);
    for (int r = 0; r < 90; ++r) data.resources.push_back({std::to_string(r), 0, 100});
    for (int s = 0; s < 1000; ++s) {
      data.slots.push_back({std::to_string(s), 4});
      for (int r = s % 2; r < 90; r += 2) data.edges.push_back({s, r, 1.0 * random.below(30)});
    }
    Case test(data);
    ThreadPool pool(test.budget, 3);
    const Prices prices = random_prices(test.problem(), random, 20);
    const Evaluation alone(*sparse_kernel(test.problem(), nullptr), prices, 3);
    expect_same(alone, {*sparse_kernel(test.problem(), &pool), prices, 3}, 1e-9);
    for (ThreadPool* threads : {&pool, static_cast<ThreadPool*>(nullptr)}) {
      expect_same(alone, {*dense_kernel(test.problem(), threads, widest_lanes(), 9), prices, 3}, 1e-4);
    }
  }
}

TEST(Kernel, UsageIsTheSlopeOfTheValue) {
  for (int seed = 0; seed < test::scaled(60); ++seed) {
    SCOPED_TRACE(seed);
    const Case test(tight_instance(seed, 12));
    if (!test.has_choices()) continue;
    Random random(seed);
    Prices prices = random_prices(test.problem(), random, 30);
    const auto kernel = sparse_kernel(test.problem(), nullptr);
    const Evaluation here(*kernel, prices, 4);
    for (std::size_t i = 0; i < prices.size(); ++i) {
      prices[i] += 1e-6;
      ASSERT_NEAR((here.value - Evaluation(*kernel, prices, 4).value) / 1e-6, here.usage[i], 1e-3) << i;
      prices[i] -= 1e-6;
    }
  }
}

TEST(Certificate, NoAssignmentBeatsItsBoundOrIsLostToItsRegrets) {
  int dropped = 0;
  for (int seed = 0; seed < test::scaled(900); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 5});
    for (Edge& edge : data.edges)
      edge.weight = seed % 3 == 0 ? edge.weight * 9e6 + 1e-6 * edge.slot : edge.weight;
    Case test(data);
    if (!test.has_choices()) continue;
    const Problem& problem = test.problem();
    Random random(seed);
    const Prices prices =
        seed % 2 == 0 ? *test.duals(4).prices : random_prices(problem, random, std::pow(10, seed % 23));
    const Certificate certificate(problem, prices, Certificate::Detail::reduced_costs, test.meter);
    const auto optimum = test.optimum();
    if (!optimum) continue;
    ASSERT_GE(certificate.bound, *optimum);
    Decisions decisions(problem);
    dropped += certificate.tighten(problem, *optimum - 2, decisions);
    test::for_each_valid(test.instance, [&](const std::vector<int>& edges) {
      if (test.gains.total(edges) - test.part->taken_gain < *optimum - 2) return;
      std::vector<int> counts(problem.rows(), 0);
      for (const int edge : test.lowered(edges)) {
        ASSERT_EQ(decisions.fix[edge], Fix::open);
        problem.for_rows_of(edge, [&](int row, int) { ++counts[row]; });
      }
      for (int row = 0; row < problem.rows(); ++row) {
        ASSERT_TRUE(counts[row] >= decisions.least[row] && counts[row] <= decisions.most[row]);
      }
    });
  }
  EXPECT_GT(dropped, test::scaled(300));
}

TEST(DualSolver, ComesWithinAThousandthOfTheLinearProgramme) {
  SKIP_WITHOUT(HIGHS);
  int compared = 0;
  for (int seed = 0; seed < test::scaled(25); ++seed) {
    SCOPED_TRACE(seed);
    Case test(tight_instance(seed, 50));
    const auto relaxed = backend::run_highs(formulate(test.instance).program, {.relax = true}, test.budget);
    if (!test.has_choices() || relaxed.end != backend::HighsAnswer::End::optimal) continue;
    const double bound = test.duals(25).bound + static_cast<double>(test.part->taken_gain);
    EXPECT_LE(bound, relaxed.objective * 1.001);
    if (!test.instance.data().cyclic) {  // on a cycle it also knows that loads are whole
      EXPECT_GE(bound, relaxed.objective - 1e-4);
    }
    ++compared;
  }
  EXPECT_GT(compared, test::scaled(15));
}

}  // namespace
}  // namespace distmatch::engine
