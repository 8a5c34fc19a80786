#include "distmatch/bound.hpp"
#include "distmatch/error.hpp"
#include "distmatch/swaps.hpp"
#include "order/all_orders.hpp"
#include "order/placing.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

TEST(PositionCosts, ThePlacingIsTheCheapestAndItsPricesProveIt) {
  for (int seed = 0; seed < scaled(150); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = contested(1 + seed % 7, 1, 0, 1, 1, seed);
    add_position_costs(data, seed);
    const Instance instance(data);
    const Gains gains(instance);
    const ordering::Problem problem(instance, gains);
    const Options options;
    Budget budget(options);
    const ordering::Placing placing = cheapest_placing(problem, budget);
    EXPECT_EQ(gains.to_weight(-placing.least), best_over_orders(data));
    for (int place = 0; place < problem.slots(); ++place) {
      const auto paid = [&](int p) {
        return problem.place_cost(placing.order.at(place), p) + placing.prices[p];
      };
      for (int other = 0; other < problem.slots(); ++other) EXPECT_LE(paid(place), paid(other));
    }
  }
}

TEST(PositionCosts, OrderMatchesBruteForceOverAllOrders) {
  for (int seed = 0; seed < scaled(500); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = random_instance(seed, seed % 2 == 0 ? order_mix(6, 3, 2) : paper_mix(6, 3, 1));
    add_position_costs(data, seed);
    const Instance instance(data);
    const auto best = best_over_orders(data);
    expect_proven(instance, order(instance, patient()), best);

    Options hasty = patient();
    hasty.work_limit = seed % 3;
    if (seed % 4 == 0) hasty.time_limit = 0;
    const double sign = data.minimize ? -1 : 1;
    if (best) {
      EXPECT_GE(sign * order(instance, hasty).bound.value(), sign * *best - 1e-9);
    }
  }
}

TEST(PositionCosts, AFewAmongManySlotsAreProvenAtOnce) {
  InstanceData data = contested(1000, 40, 4, 1, 3, 1);
  for (int s = 0; s < 1000; s += 10)
    data.position_costs.push_back({s, s * 7 % 1000, s % 20 == 0 ? 5.0 : -5.0});
  Options options = patient();
  options.work_limit = 200'000;
  const Result result = order(Instance(data), options);
  data.position_costs.clear();
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, order(Instance(data), options).objective.value() + 5 * 50);
}

TEST(PositionCosts, CheckChargesThemAndAFixedOrderRefusesThem) {
  InstanceData data = contested(2, 1, 0, 1, 1, 0);
  data.edges = {{0, 0, 10}};
  data.position_costs = {{0, 0, 3}, {0, 1, 1}, {1, 0, 0.5}};
  const Instance instance(data);
  EXPECT_THAT(check(instance, {.objective = 7, .assignments = {{0, 0}}}), testing::IsEmpty());
  EXPECT_THAT(check(instance, {.objective = 8.5, .assignments = {{0, 0}}, .order = {{1, 0}}}),
              testing::IsEmpty());
  EXPECT_THAT(check(instance, {.objective = 10, .assignments = {{0, 0}}}), testing::SizeIs(1));

  const auto refused = testing::ThrowsMessage<Error>(testing::HasSubstr("position_costs"));
  for (const char* algorithm : {"auto", "mip", "dp", "greedy", "window-cover", "local-search"})
    EXPECT_THAT([&] { solve(instance, {algorithm}); }, refused) << algorithm;
  EXPECT_THAT([&] { solve(instance, {.max_distance = true}); }, refused);
  EXPECT_THAT([&] { solve(instance, {.time_limit = 0}); }, refused);
  EXPECT_THAT([&] { bound(instance); }, refused);
  EXPECT_THAT([&] { swaps(instance, {{0, 0}}, {0, 0}); }, refused);
  data.position_costs[1].place = 2;
  EXPECT_THAT([&] { Instance{data}; },
              testing::ThrowsMessage<Error>(testing::StartsWith("position_costs[1].place:")));
}

}  // namespace
}  // namespace distmatch::test
