#include "order/exact.hpp"

#include <map>

#include "order/all_orders.hpp"
#include "order/exhaustive.hpp"
#include "order/pattern.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using ordering::Pattern;
using ordering::PatternSearch;

// Each slot is a mask of its resources. Tries every kind of slot at every place.
// NOLINTNEXTLINE(misc-no-recursion)
bool can_arrange(std::map<unsigned, int>& left, std::vector<unsigned>& line, const Pattern& pattern) {
  const int here = static_cast<int>(line.size());
  if (here == pattern.places) return true;
  unsigned near = 0;
  for (int p = 0; p < here; ++p) {
    const int apart = pattern.cyclic ? std::min(here - p, pattern.places - here + p) : here - p;
    if (apart < pattern.distance) near |= line[p];
  }
  for (auto& [mask, count] : left) {
    if (count == 0 || (mask & near) != 0) continue;
    --count;
    line.push_back(mask);
    const bool done = can_arrange(left, line, pattern);
    line.pop_back();
    ++count;
    if (done) return true;
  }
  return false;
}

TEST(OrderPattern, DecidesAsAPlainSearchDoes) {
  std::array<int, 2> answers{};
  const Options options = patient();
  Budget budget(options);
  Meter meter(budget);
  for (int seed = 0; seed < scaled(2500); ++seed) {
    Random random(seed);
    const int distance = random.between(2, 4);
    const int resources = distance + random.below(3);
    Pattern pattern{random.between(2 * distance, 13), distance, seed % 2 == 0,
                    std::vector<int>(resources, 0)};
    const int most = (pattern.places + (pattern.cyclic ? 0 : distance - 1)) / distance;
    std::map<unsigned, int> slots;
    for (int s = 0, shared = random.between(1, 3); s < pattern.places; ++s) {
      std::vector<int> own;
      unsigned mask = 0;
      for (int draws = 0; draws < 4 && std::ssize(own) < (s < shared ? 2 : 1); ++draws) {
        const int r = random.below(resources);
        if (pattern.loads[r] == most || (mask >> r & 1U) != 0) continue;
        ++pattern.loads[r];
        own.push_back(r);
        mask |= 1U << r;
      }
      ++slots[mask];
      if (own.size() > 1) pattern.shared.push_back(own);
    }
    std::vector<unsigned> line;
    const bool possible = can_arrange(slots, line, pattern);
    ++answers[possible ? 1 : 0];
    PatternSearch search(pattern, seed);
    auto end = PatternSearch::End::undecided;
    for (int visits = 8; end == PatternSearch::End::undecided; visits *= 2) end = search.run(visits, meter);
    ASSERT_EQ(end == PatternSearch::End::found, possible) << seed;
  }
  EXPECT_GT(std::ranges::min(answers), scaled(200));
}

TEST(OrderExact, TakesAFewHigherDemands) {
  Mix mix = order_mix(6, 3, 2);
  mix.own_distances = mix.per_window = false;
  for (int seed = 0; seed < scaled(500); ++seed) {
    SCOPED_TRACE(seed);
    const InstanceData data = random_instance(seed, mix);
    const Instance instance(data);
    expect_proven(instance, order(instance, patient("exact")), best_over_orders(data));
  }
}

// Tight cases, where the flow alone is often too high. Past seven slots, the search through all orders
// judges.
TEST(OrderExact, BranchesWhereTheHeaviestMatchingHasNoOrder) {
  int branched = 0;
  for (int seed = 0; seed < scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int distance = random.between(2, 4);
    InstanceData data = contested(random.between(4, 9), distance + random.below(2), 2, 1, distance, seed);
    data.cyclic = seed % 2 == 0;
    data.perfect = seed % 7 == 0;
    for (int s = random.between(0, 3); s >= 0; --s) data.slots[s].demand = 2;
    const Instance instance(data);
    const Gains gains(instance);
    const ordering::Problem problem(instance, gains);
    const Options options = patient("exact");
    Budget budget(options);
    const auto matching = heaviest_matching(problem, ordering::Capacities::joint, budget);
    std::optional<double> best;
    if (problem.slots() < 7) {
      best = best_over_orders(data);
    } else {
      ordering::Exhaustive exhaustive(problem, matching.edges, cheapest_placing(problem, budget));
      while (!exhaustive.run(100'000, std::nullopt, budget)) continue;
      if (exhaustive.best()) best = gains.to_weight(exhaustive.best()->gain);
    }
    expect_proven(instance, order(instance, options), best);
    branched +=
        matching.end == ordering::Matching::End::heaviest && best < gains.to_weight(matching.bound) ? 1 : 0;
  }
  EXPECT_GT(branched, scaled(50));
}

TEST(OrderExact, ProvesLongOrdersAndAutoUsesIt) {
  for (int seed = 0; seed < 12; ++seed) {
    InstanceData data = contested(120 + seed, 6 + seed % 2, 3, 1, 6, seed);
    data.cyclic = seed % 3 == 0;
    for (int s = 0; s <= seed % 4; ++s) data.slots[s].demand = 2;
    Options options = patient();
    options.work_limit = 20'000;
    const Result result = order(Instance(data), options);
    EXPECT_EQ(result.status, Status::optimal) << seed;
    EXPECT_EQ(result.guarantee, 1) << seed;
  }
}

TEST(OrderExact, KeepsItsBoundWhenStopped) {
  int stopped = 0;
  for (int seed = 0; seed < 40; ++seed) {
    InstanceData data = contested(24, 4, 3, 1, 4, seed);
    data.cyclic = true;
    for (int s = 0; s < 4; ++s) data.slots[s].demand = 2;
    const Instance instance(data);
    Options options = patient("exact");
    const Result best = order(instance, options);
    options.work_limit = seed;
    const Result early = order(instance, options);
    EXPECT_GE(early.bound, best.objective) << seed;
    if (early.status == Status::optimal) continue;
    ++stopped;
    EXPECT_EQ(early.stop_reason, StopReason::work_limit);
    EXPECT_FALSE(early.guarantee);
  }
  EXPECT_GT(stopped, 5);
}

}  // namespace
}  // namespace distmatch::test
