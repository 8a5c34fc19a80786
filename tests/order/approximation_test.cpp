#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "distmatch/solve.hpp"
#include "order/all_orders.hpp"
#include "order/conjecture.hpp"
#include "order/derandomize.hpp"
#include "order/matching.hpp"
#include "order/thinning.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using ordering::Thinning;

// One resource with edges to the first `load` slots.
Instance lone_resource(int slots, int load, int distance, bool cyclic) {
  InstanceData data = contested(slots, 1, 0, 1, distance, 0);
  data.cyclic = cyclic;
  for (int s = 0; s < load; ++s) data.edges.push_back({s, 0, 1});
  return Instance(data);
}

// Over all orders; on a cycle, those that begin with the last slot stand for their rotations.
std::pair<std::int64_t, std::int64_t> kept_of_all(int slots, int load, int distance, bool cyclic,
                                                  Thinning rule) {
  const Instance instance = lone_resource(slots, load, distance, cyclic);
  const Gains gains(instance);
  const ordering::Problem problem(instance, gains);
  const std::vector<int> matching(problem.edges().begin(), problem.edges().end());
  std::int64_t kept = 0;
  std::int64_t all = 0;
  for_each_order(slots, [&](const std::vector<int>& order) {
    if (cyclic && order[0] != slots - 1) return;
    kept += std::ssize(thin(problem, matching, order, rule));
    all += load;
  });
  const std::int64_t divisor = std::gcd(kept, all);
  return {kept / divisor, all / divisor};
}

TEST(OrderRandom, MeanOverAllOrdersIsThePapers) {
  EXPECT_THAT(kept_of_all(9, 3, 3, true, Thinning::paper), testing::Pair(15, 28));
  EXPECT_THAT(kept_of_all(7, 3, 3, false, Thinning::paper), testing::Pair(11, 21));
  EXPECT_THAT(kept_of_all(7, 3, 3, false, Thinning::t_greedy), testing::Pair(22, 35));
}

TEST(OrderRandom, SeedsDrawOrdersEvenly) {
  const auto mean = [](const Instance& instance, const char* algorithm) {
    double sum = 0;
    for (std::uint64_t seed = 0; seed < 4000; ++seed) {
      sum += order(instance, {.algorithm = algorithm, .seed = seed}).objective.value_or(NAN);
    }
    return sum / 4000 / 3;
  };
  EXPECT_NEAR(mean(lone_resource(9, 3, 3, true), "random"), 15.0 / 28, 0.012);
  EXPECT_NEAR(mean(lone_resource(7, 3, 3, false), "random"), 11.0 / 21, 0.012);
  EXPECT_NEAR(mean(lone_resource(7, 3, 3, false), "t-greedy"), 22.0 / 35, 0.012);
}

TEST(OrderRandom, TrialsKeepTheBestAndClaimNoGuarantee) {
  const Instance instance(contested(30, 6, 4, 2, 3, 0));
  const Result once = order(instance, {.algorithm = "t-greedy"});
  const Result often = order(instance, {.algorithm = "t-greedy", .trials = 200});
  EXPECT_GT(often.objective, once.objective);
  EXPECT_GE(once.objective, order(instance, {.algorithm = "random"}).objective);
  EXPECT_FALSE(often.guarantee);
  EXPECT_THAT(often.notes, testing::Contains(testing::HasSubstr("conjectured, not proven")));
}

// Formula (10) and its like on a line.
double survival(int slots, int load, int distance, bool cyclic) {
  double sum = 0;
  double chance = 1;
  for (int before = 0; before < distance - 1; ++before) {
    sum += chance;
    chance *= static_cast<double>(slots - load - before) / (slots - 1 - before);
  }
  return cyclic ? chance : (sum + (slots - distance + 1) * chance) / slots;
}

TEST(OrderRandom, Theorems11And13BoundTheShare) {
  EXPECT_NEAR(survival(9, 3, 3, true), 15.0 / 28, 1e-12);
  EXPECT_NEAR(survival(7, 3, 3, false), 11.0 / 21, 1e-12);
  for (int distance = 1; distance <= 40; ++distance) {
    for (const bool cyclic : {false, true}) {
      EXPECT_EQ(ordering::proven_share(distance, 1, cyclic), 1);
      for (int load = 2; load <= 40; ++load) {
        const double share = ordering::proven_share(distance, load, cyclic);
        const int slots = cyclic ? load * distance : (load - 1) * distance + 1;
        EXPECT_GE(survival(slots, load, distance, cyclic), share - 1e-12) << distance << " " << load;
        EXPECT_GT(share, std::exp(-1));
      }
    }
  }
}

// At each place, no other slot leaves a higher mean over all the orders that could follow.
TEST(OrderDerandomized, FollowsTheConditionalExpectation) {
  for (int seed = 0; seed < test::scaled(60); ++seed) {
    SCOPED_TRACE(seed);
    const int slots = 6 + seed % 2;
    InstanceData data = contested(slots, 5, 3, 2, 2 + seed / 2 % 3, seed);
    data.cyclic = seed / 6 % 2 == 0;
    const Instance instance(data);
    const Gains gains(instance);
    const ordering::Problem problem(instance, gains);
    const Options options{.algorithm = "derandomized"};
    Budget budget(options);
    const auto matching = heaviest_matching(problem, ordering::Capacities::each, budget).edges;
    const std::vector<int> chosen = derandomize(problem, matching, budget).order;
    std::vector<std::vector<Gain>> sums(slots, std::vector<Gain>(slots, 0));
    double total = 0;
    double orders = 0;
    for_each_order(slots, [&](const std::vector<int>& other) {
      const Gain gain = gains.total(thin(problem, matching, other, Thinning::paper));
      total += gains.to_weight(gain);
      ++orders;
      for (int p = 0; p < slots && (p == 0 || other[p - 1] == chosen[p - 1]); ++p) sums[p][other[p]] += gain;
    });
    for (int p = 0; p < slots; ++p) EXPECT_EQ(sums[p][chosen[p]], std::ranges::max(sums[p])) << p;
    EXPECT_GE(order(instance, options).objective, total / orders - 1e-9);
  }
}

TEST(OrderDerandomized, KeepsItsGuaranteeWhateverTheSeed) {
  for (int seed = 0; seed < test::scaled(200); ++seed) {
    const InstanceData data = random_instance(seed, paper_mix(5, 3, 2));
    const Instance instance(data);
    const Result result = order(instance, {.algorithm = "derandomized"});
    const double bound = result.bound.value_or(NAN);
    EXPECT_GE(bound, best_over_orders(data).value_or(NAN)) << seed;
    EXPECT_GE(result.guarantee.value_or(NAN) * result.objective.value_or(NAN), bound - 1e-9) << seed;
    EXPECT_EQ(order(instance, {.algorithm = "derandomized", .seed = 7}).order, result.order);
  }
}

TEST(Conjecture, ProgrammeMatchesEveryPlacement) {
  for (int distance = 1; distance <= 6; ++distance) {
    ordering::expected_kept(distance, 14, [&](int slots, std::span<const double> expected) {
      std::vector<double> kept(slots + 1, 0);
      std::vector<double> sets(slots + 1, 0);
      for (unsigned set = 0; set < 1U << slots; ++set) {
        ++sets[std::popcount(set)];
        for (unsigned rest = set; rest != 0; rest >>= std::countr_zero(rest) + distance)
          ++kept[std::popcount(set)];
      }
      EXPECT_EQ(std::ssize(expected), (slots + distance - 1) / distance + 1);
      for (std::size_t load = 1; load < expected.size(); ++load) {
        EXPECT_NEAR(expected[load] / (kept[load] / sets[load]), 1, ordering::share_error(slots));
      }
      return true;
    });
  }
}

// At least j edges are kept just when j of the slots lie in the first n - (j - 1)(d - 1) places.
TEST(Conjecture, ErrorBoundHoldsAgainstAClosedForm) {
  constexpr int slots = 1000;
  std::vector<std::vector<long double>> choose(slots + 1, std::vector<long double>(slots + 1, 0));
  for (int n = 0; n <= slots; ++n) {
    choose[n][0] = 1;
    for (int k = 1; k <= n; ++k) choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
  }
  for (const int distance : {2, 3, 37}) {
    const int load = (slots - 1) / distance + 1;
    long double sum = 0;
    for (int j = 1; j <= load; ++j) {
      const int first = slots - (j - 1) * (distance - 1);
      for (int i = j; i <= load; ++i) sum += choose[first][i] * choose[slots - first][load - i];
    }
    double computed = 0;
    ordering::expected_kept(distance, slots, [&](int /*slots*/, std::span<const double> kept) {
      computed = kept.back();
      return true;
    });
    EXPECT_NEAR(static_cast<double>(computed / (sum / choose[slots][load])), 1, ordering::share_error(slots));
  }
}

TEST(Conjecture, HoldsAndIsTight) {
  const auto report = ordering::check_conjecture({300, 30}, patient());
  for (int distance = 2; distance <= 30; ++distance) {
    const auto& check = report.checks.at(distance - 1);
    EXPECT_EQ(check.violations + check.undecided, 0) << distance;
    EXPECT_EQ(check.ties, 1);
    EXPECT_GT(check.closest.share, ordering::conjectured_share(distance));
  }
  for (int distance = 2; distance <= 6; ++distance) {
    const auto [kept, all] = kept_of_all(distance + 1, 2, distance, false, Thinning::t_greedy);
    EXPECT_EQ(kept * 2 * (distance * distance + distance), all * (distance * distance + distance + 2));
  }
}

}  // namespace
}  // namespace distmatch::test
