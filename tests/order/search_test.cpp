#include <gmock/gmock.h>

#include <atomic>

#include "distmatch/error.hpp"
#include "distmatch/solve.hpp"
#include "order/algorithms.hpp"
#include "order/all_orders.hpp"
#include "order/exhaustive.hpp"
#include "order/improver.hpp"
#include "order/layout.hpp"
#include "order/spread/items.hpp"
#include "rules/checker.hpp"
#include "rules/gate.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

TEST(OrderExact, MatchesBruteForceOverAllOrders) {
  Mix mix = order_mix(6, 3, 1);
  mix.own_distances = mix.per_window = false;
  int short_cycles = 0;
  int long_rests = 0;
  for (int seed = 0; seed < test::scaled(500); ++seed) {
    SCOPED_TRACE(seed);
    const InstanceData data = random_instance(seed, mix);
    const Instance instance(data);
    const int count = instance.slot_count();
    short_cycles += data.cyclic && count < data.distance ? 1 : 0;
    long_rests +=
        data.cyclic && count > data.distance && count % data.distance > count / data.distance ? 1 : 0;
    expect_proven(instance, order(instance, patient("exact")), best_over_orders(data));
  }
  EXPECT_GT(short_cycles, test::scaled(5));
  EXPECT_GT(long_rests, test::scaled(5));
}

// Calls `visit` with each way to split the slots into groups, by size.
void for_each_split(int slots, int largest, std::vector<int>& sizes, const std::function<void()>& visit) {
  if (slots == 0) visit();
  for (int size = std::min(slots, largest); size > 0; --size) {
    sizes.push_back(size);
    for_each_split(slots - size, size, sizes, visit);
    sizes.pop_back();
  }
}

void expect_layout(const std::vector<int>& sizes, int count, int distance, bool cyclic) {
  std::vector<std::vector<int>> groups;
  std::vector<int> group_of;
  for (const int size : sizes) {
    groups.emplace_back();
    for (int i = 0; i < size; ++i) {
      groups.back().push_back(static_cast<int>(group_of.size()));
      group_of.push_back(static_cast<int>(groups.size()));
    }
  }
  const int rounds = count / distance;
  const auto extras = std::count(sizes.begin(), sizes.end(), rounds + 1);
  const bool fits = sizes[0] <= rounds || (!cyclic && sizes[0] == rounds + 1 && extras <= count % distance);
  const auto order = ordering::lay_out(groups, distance, cyclic);
  ASSERT_EQ(order.has_value(), fits);
  if (!order) return;
  ASSERT_TRUE(std::ranges::is_permutation(*order, ascending_indices(count)));
  for (int p = 0; p < count; ++p) {
    for (int q = p + 1; q < p + distance && (cyclic || q < count); ++q) {
      ASSERT_NE(group_of[(*order)[p]], group_of[(*order)[q % count]])
          << count << " slots, distance " << distance;
    }
  }
}

// Covers the cases that the paper's tables miss: 4 slots with loads 2 and 1, and a cycle of 5 at 3.
TEST(OrderExact, LaysOutEveryLoadPattern) {
  std::vector<int> sizes;
  for (int count = 1; count <= 14; ++count) {
    for_each_split(count, count, sizes, [&] {
      for (int distance = 1; distance <= count; ++distance) {
        for (const bool cyclic : {false, true}) expect_layout(sizes, count, distance, cyclic);
      }
    });
  }
}

TEST(OrderExact, ShortageIsInfeasibleByItself) {
  Mix mix = paper_mix(6, 4, 1);
  int seen = 0;
  for (int seed = 0; seed < test::scaled(200); ++seed) {
    InstanceData data = random_instance(seed, mix);
    data.perfect = true;
    const Result result = order(Instance(data), patient("exact"));
    if (!result.explanation) continue;
    ++seen;
    for (int s = 0; s < std::ssize(data.slots); ++s) {
      if (std::ranges::count(result.explanation->slots, s) == 0) data.slots[s].demand = 0;
    }
    EXPECT_FALSE(best_over_orders(data)) << seed << ": " << result.explanation->text;
  }
  EXPECT_GT(seen, test::scaled(20));
}

// The parts are also run alone, so that neither hides the other's faults.
TEST(OrderAuto, MatchesBruteForceOverAllOrders) {
  std::array<int, 2> searched{};  // without and with position_costs
  std::array<int, 2> improved_to_best{};
  for (int seed = 0; seed < test::scaled(900); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = random_instance(seed, seed % 4 != 0 ? order_mix(6, 3, 2) : order_mix(4, 4, 3));
    if (seed % 3 == 0) add_position_costs(data, seed);
    const Instance instance(data);
    const auto best = best_over_orders(data);
    const Options options = patient("auto", seed % 5 == 0 ? 2 : 1);
    expect_proven(instance, order(instance, options), best);

    const Gains gains(instance);
    const ordering::Problem problem(instance, gains);
    Budget budget(options);
    const auto matching = heaviest_matching(problem, ordering::Capacities::joint, budget);
    if (matching.end != ordering::Matching::End::heaviest || problem.edges().empty()) continue;
    ordering::Exhaustive exhaustive(problem, matching.edges, ordering::cheapest_placing(problem, budget));
    while (!exhaustive.run(100, std::nullopt, budget)) continue;
    ASSERT_EQ(exhaustive.best().has_value(), best.has_value());
    if (!best) continue;
    EXPECT_NEAR(gains.to_weight(exhaustive.best()->gain), *best, 1e-9);

    const std::vector<int> given = ascending_indices(problem.slots());
    ordering::Improver improver(problem, {given, {}, -problem.cost_of(given), problem.needs()}, seed);
    improver.run(100'000, exhaustive.best()->gain, budget);
    const ordering::Solution& found = improver.best();
    EXPECT_EQ(found.gain, gains.total(found.edges) - problem.cost_of(found.order));
    std::vector<Assignment> pairs;
    for (const int edge : found.edges) pairs.push_back({problem.slot(edge), problem.resource(edge)});
    EXPECT_EQ(broken_rules(instance, pairs, found.order).empty(), found.deficit == 0);
    const int kind = problem.has_place_costs() ? 1 : 0;
    ++searched[kind];
    improved_to_best[kind] += found.deficit == 0 && found.gain == exhaustive.best()->gain ? 1 : 0;
  }
  EXPECT_GT(searched[0] + searched[1], test::scaled(400));
  EXPECT_GT(improved_to_best[0], 0.98 * searched[0]);
  EXPECT_GT(improved_to_best[1], 0.9 * searched[1]);  // costly places make deeper local optima
}

TEST(OrderAuto, ProvesBelowTheMatchingBound) {
  int below = 0;
  for (int seed = 0; seed < 12; ++seed) {
    InstanceData data = contested(7, 4, 2, 2, 3, seed);
    data.cyclic = seed % 3 != 0;
    const Instance instance(data);
    const Result result = order(instance, patient());
    expect_proven(instance, result, best_over_orders(data));
    below += result.objective < order(instance, patient("derandomized")).bound ? 1 : 0;
  }
  EXPECT_GT(below, 2);
}

TEST(OrderAuto, ThreadedRunsRepeatAndBeatDerandomized) {
  for (int seed = 0; seed < 4; ++seed) {
    InstanceData data = contested(121, 12, 5, 2, 5, seed);
    data.cyclic = seed % 2 == 0;
    const Instance instance(data);
    Options options = patient("auto", 2);
    options.work_limit = 3000;
    const Result result = order(instance, options);
    const Result start = order(instance, patient("derandomized"));
    EXPECT_EQ(result.stop_reason, StopReason::work_limit);
    EXPECT_GT(result.objective, start.objective);
    EXPECT_LE(result.bound, start.bound);
    EXPECT_EQ(order(instance, options).order, result.order);
  }
}

TEST(OrderAuto, StopsOnRequestWithAValidAnswerAndBound) {
  const std::atomic<bool> interrupt = true;
  for (const int demand : {1, 2}) {
    const Instance instance(contested(60, 6, 4, demand, 5, 1));
    Options options = patient();
    options.work_limit = 1000;
    const Result longer = order(instance, options);
    options.interrupt = &interrupt;
    const Result stopped = order(instance, options);
    EXPECT_EQ(stopped.status, Status::feasible);
    EXPECT_EQ(stopped.stop_reason, StopReason::interrupted);
    EXPECT_GE(stopped.bound, longer.objective);
  }
  Options options = patient();
  options.gap = 0.5;
  EXPECT_EQ(order(Instance(contested(200, 12, 5, 2, 5, 1)), options).stop_reason, StopReason::gap);
}

TEST(OrderAuto, KeepsABetterStart) {
  const InstanceData data = contested(40, 8, 4, 2, 4, 3);
  Options options = patient();
  options.work_limit = 2000;
  const Result good = order(Instance(data), options);
  const std::vector<int> slots = good.order.value_or(std::vector<int>{});
  const Instance sorted = reordered(data, slots);
  options = patient("random");
  options.start.emplace();
  for (const auto [slot, resource] : good.assignments) {
    options.start->push_back({static_cast<int>(std::ranges::find(slots, slot) - slots.begin()), resource});
  }
  const Result kept = order(sorted, options);
  EXPECT_EQ(kept.objective, good.objective);
  EXPECT_EQ(kept.order, ascending_indices(40));
}

TEST(OrderAuto, DropsAWorseStart) {
  const Instance instance(contested(40, 8, 4, 1, 4, 3));
  Options options = patient();
  const Result best = order(instance, options);
  options.start = {best.assignments.front()};
  EXPECT_EQ(order(instance, options).objective, best.objective);
}

TEST(OrderAuto, RefusesByName) {
  const auto refusal = [](const std::function<void(InstanceData&, Options&)>& change) -> std::string {
    InstanceData data = contested(1, 2, 2, 2, 2, 0);
    Options options;
    change(data, options);
    try {
      order(Instance(data), options);
    } catch (const Error& error) {
      return error.what();
    }
    return "accepted";
  };
  using testing::HasSubstr;
  using testing::StartsWith;
  EXPECT_THAT(refusal([](auto& data, auto&) { data.slots[0].position = 0; }), StartsWith("position:"));
  EXPECT_THAT(refusal([](auto& data, auto&) { data.cyclic = true, data.period = 4; }), StartsWith("period:"));
  EXPECT_THAT(refusal([](auto& data, auto&) { data.resources[0].history = {-1}; }), StartsWith("history:"));
  EXPECT_THAT(refusal([](auto& data, auto&) { data.balance = data.perfect = true; }), StartsWith("balance:"));
  EXPECT_THAT(refusal([](auto& data, auto& options) {
                data = contested(9, 2, 2, 2, 2, 0), options.algorithm = "exact";
              }),
              HasSubstr("adds up to 9, and it takes at most 8"));
  for (const char* algorithm : {"exact", "random", "derandomized", "t-greedy"}) {
    EXPECT_THAT(refusal([&](auto& data, auto& options) {
                  data.position_costs = {{0, 0, 1}}, options.algorithm = algorithm;
                }),
                HasSubstr("position_costs"));
  }
  EXPECT_THAT(refusal([](auto&, auto& options) { options.algorithm = "dp"; }), HasSubstr("choose from auto"));
  EXPECT_THAT(refusal([](auto&, auto& options) { options.trials = 2; }), StartsWith("trials:"));
  EXPECT_THAT(refusal([](auto& data, auto& options) { data.perfect = true, options.algorithm = "random"; }),
              HasSubstr("perfect"));
  EXPECT_THAT(refusal([](auto& data, auto& options) { data.cyclic = true, options.algorithm = "t-greedy"; }),
              HasSubstr("cyclic"));
}

}  // namespace
}  // namespace distmatch::test
