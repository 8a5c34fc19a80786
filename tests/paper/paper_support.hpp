// What the tests of the paper's algorithms share.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "distmatch/error.hpp"
#include "paper/block_flow.hpp"
#include "paper/paper.hpp"
#include "rules/gate.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch::paper {

using Method = decltype(Algorithm::run);

// Passes through the checker, which throws if a rule is broken or the bound beaten.
inline Result run_checked(Method run, const Instance& instance, Options options = {}) {
  if (options.threads == 0) options.threads = 1;
  Budget budget(options);
  const Gains gains(instance);
  return make_result(instance, gains, run(instance, gains, budget), budget);
}

inline std::string refusal(Method run, const InstanceData& data, const Options& options = {}) {
  try {
    run_checked(run, Instance(data), options);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

// Every slot has an edge of weight 1 to every resource.
inline InstanceData complete_instance(int slots, int resources, std::int64_t distance, bool cyclic = false) {
  InstanceData data{distance, cyclic};
  for (int s = 0; s < slots; ++s) data.slots.push_back({std::to_string(s)});
  for (int r = 0; r < resources; ++r) data.resources.push_back({std::to_string(r)});
  for (int e = 0; e < slots * resources; ++e) data.edges.push_back({e / resources, e % resources});
  return data;
}

// Any rule that sets an upper limit, but for quotas.
inline constexpr test::Mix upper_limits_mix = {
    .slots = 8, .resources = 3, .perfect = false, .min_loads = false, .pins = false, .quotas = false};

// The paper's own model, with the per_window of its section 5.
inline test::Mix paper_mix(int slots, int resources) {
  test::Mix mix = upper_limits_mix;
  mix.slots = slots;
  mix.resources = resources;
  mix.own_distances = mix.positions = mix.odd_weights = mix.history = false;
  return mix;
}

// With few enough edges for brute force to be quick. The mix must have no pins.
inline InstanceData tiny_instance(int seed, const test::Mix& mix) {
  InstanceData data = test::random_instance(seed, mix);
  data.edges.resize(std::min<std::size_t>(data.edges.size(), data.per_window == 1 ? 14 : 11));
  return data;
}

inline InstanceData with_unit_weights(InstanceData data) {
  data.minimize = false;
  for (Edge& edge : data.edges) edge.weight = 1;
  return data;
}

// The bound and the guarantee, if there is one, must hold against the optimum.
inline void expect_claims_hold(const Instance& instance, const Result& result) {
  const double sign = instance.data().minimize ? -1 : 1;
  const double best = test::brute_force(instance).value().objective;
  EXPECT_GE(sign * result.bound.value(), sign * best - 1e-9);
  if (result.guarantee) {
    EXPECT_LE(best, *result.guarantee * result.objective.value() + 1e-9);
  }
}

// The instance without the edges of any other slots.
inline Instance only_at(InstanceData data, const std::vector<Stop>& stops) {
  std::vector<bool> kept(data.slots.size(), false);
  for (const Stop& stop : stops) kept[stop.slot] = true;
  std::erase_if(data.edges, [&](const Edge& edge) { return !kept[edge.slot]; });
  return Instance(std::move(data));
}

}  // namespace distmatch::paper
