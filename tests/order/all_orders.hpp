// What the tests of `order` share: orders to go through, and instances to draw.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "distmatch/solve.hpp"
#include "support/best_order.hpp"
#include "support/random_instance.hpp"

namespace distmatch::test {

inline Options patient(std::string algorithm = "auto", int threads = 1) {
  return {.algorithm = std::move(algorithm),
          .time_limit = std::numeric_limits<double>::infinity(),
          .threads = threads};
}

inline void expect_proven(const Instance& instance, const Result& result, std::optional<double> best) {
  ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
  ASSERT_TRUE(result.order);
  EXPECT_EQ(result.stop_reason, StopReason::finished);
  EXPECT_EQ(result.explanation.has_value(), !best);
  if (!best) return;
  EXPECT_NEAR(result.objective.value_or(NAN), *best, 1e-9);
  EXPECT_THAT(check(instance, result), testing::IsEmpty());
}

// Few or many, with repeats, decimals and negative ones.
inline void add_position_costs(InstanceData& data, std::uint64_t seed) {
  Random random(~seed);
  const auto count = std::ssize(data.slots);
  const int least = random.chance(0.3) ? -5 : 0;
  const double unit = random.chance(0.3) ? 0.25 : 1;
  for (int left = random.below(2 * count * count) + (count > 0 ? 1 : 0); left > 0; --left)
    data.position_costs.push_back(
        {random.below(count), random.below(count), unit * random.between(least, 9)});
}

template <class Visit>
void for_each_order(int count, Visit visit) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  do {
    visit(order);
  } while (std::next_permutation(order.begin(), order.end()));
}

inline Instance reordered(InstanceData data, const std::vector<int>& order) {
  const std::vector<Slot> slots = data.slots;
  std::vector<int> place(order.size());
  for (int p = 0; p < std::ssize(order); ++p) {
    data.slots[p] = slots[order[p]];
    place[order[p]] = p;
  }
  for (Edge& edge : data.edges) edge.slot = place[edge.slot];
  for (Assignment& pin : data.pinned) pin.slot = place[pin.slot];
  return Instance(std::move(data));
}

// Every feature that `order` takes.
inline Mix order_mix(int slots, int resources, int demand) {
  return {.slots = slots,
          .resources = resources,
          .distance = slots + 1,
          .demand = demand,
          .positions = false,
          .history = false,
          .quotas = false,
          .balance = false};
}

// The paper's model alone.
inline Mix paper_mix(int slots, int resources, int demand) {
  Mix mix = order_mix(slots, resources, demand);
  mix.perfect = mix.min_loads = mix.own_distances = mix.per_window = mix.pins = mix.odd_weights = false;
  return mix;
}

// Each slot has `degree` resources, of which the first ones weigh more.
inline InstanceData contested(int slots, int resources, int degree, int demand, int distance,
                              std::uint64_t seed) {
  Random random(seed);
  InstanceData data{.distance = distance};
  std::vector<int> all(resources);
  std::iota(all.begin(), all.end(), 0);
  for (const int r : all) data.resources.push_back({std::to_string(r)});
  for (int s = 0; s < slots; ++s) {
    data.slots.push_back({std::to_string(s), demand});
    random.shuffle(all);
    for (int i = 0; i < degree; ++i)
      data.edges.push_back({s, all[i], 1.0 * random.between(1, 20 + 40 / (all[i] + 1))});
  }
  return data;
}

}  // namespace distmatch::test
