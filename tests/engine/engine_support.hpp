// Problems with known answers, for testing each part of the engine by itself.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/presolve/translate.hpp"
#include "model/checker.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch::engine {

inline Options patient(int threads = 1) {
  return {.time_limit = std::numeric_limits<double>::infinity(), .threads = threads};
}

// About as many resources as a window needs, which is where searching is hard, with features at random.
inline InstanceData tight_instance(std::uint64_t seed, int slots, bool plain = false) {
  Random random(seed);
  const auto sometimes = [&](double chance) { return random.chance(chance) && !plain; };
  InstanceData data;
  data.per_window = sometimes(0.25) ? 2 : 1;
  data.distance = random.between(3, 6);
  data.cyclic = sometimes(0.3);
  data.perfect = sometimes(0.4);
  data.balance = data.perfect && sometimes(0.3);
  const int demand = sometimes(0.4) ? 2 : 1;
  const int resources = static_cast<int>(data.distance) * demand / data.per_window + random.between(2, 3);
  const int share = slots * demand / resources;
  const bool loads = sometimes(0.4);
  for (int r = 0; r < resources; ++r) {
    Resource& resource = data.resources.emplace_back(Resource{"r" + std::to_string(r)});
    if (loads) resource.max_load = share + random.between(data.perfect ? 1 : -1, 2);
    if (loads && sometimes(0.3)) resource.min_load = share / 2;
    if (!data.cyclic && sometimes(0.2)) resource.history = {-random.between(1, 3)};
  }
  if (sometimes(0.25)) data.quotas.push_back({"red", random.below(2), share / 3 + 2});
  for (int s = 0; s < slots; ++s) {
    data.slots.push_back({"s" + std::to_string(s), demand});
    if (s % 3 == 0) data.slots.back().tags = {"red"};
    for (int r = 0; r < resources; ++r) {
      if (random.chance(data.perfect ? 0.8 : 0.6)) data.edges.push_back({s, r, 1.0 * random.between(1, 50)});
    }
  }
  if (sometimes(0.3))
    data.pinned.push_back(
        {data.edges[data.edges.size() / 2].slot, data.edges[data.edges.size() / 2].resource});
  return data;
}

// An instance without balance, reduced as the engine would.
struct Case {
  explicit Case(InstanceData data)
      : instance(unbalanced(std::move(data))), gains(instance), whole(translate(instance, gains)) {
    Decisions decisions(whole.problem);
    for (const int pin : whole.pins) decisions.fix[pin] = Fix::taken;
    part = reduce(whole.problem, decisions, meter);
  }

  static InstanceData unbalanced(InstanceData data) {
    data.balance = false;
    return data;
  }

  [[nodiscard]] bool has_choices() const { return part && part->problem.edges() > 0; }
  [[nodiscard]] const Problem& problem() const { return part->problem; }

  // By brute force, in the reduced problem's gains.
  [[nodiscard]] std::optional<Gain> optimum() const {
    const auto best = test::brute_force(instance);
    return best ? std::optional(gains.total(best->edges) - (part ? part->taken_gain : 0)) : std::nullopt;
  }

  // The reduced problem's edges among the instance's.
  [[nodiscard]] std::vector<int> lowered(std::vector<int> edges) const {
    for (int& edge : edges) edge += whole.past;
    for (int edge = 0; edge < whole.past; ++edge) edges.push_back(edge);
    return part->lower(edges);
  }

  // What the checker says of a solution: all rules if it claims to be valid, else the upper limits.
  [[nodiscard]] std::vector<std::string> faults(const Solution& solution) const {
    std::vector<Assignment> pairs;
    for (const int edge : part->lift(solution.edges)) {
      if (edge < whole.past) continue;
      const Edge& given = instance.data().edges[edge - whole.past];
      pairs.push_back({given.slot, given.resource});
    }
    return broken_rules(instance, pairs, std::nullopt, solution.valid() ? Rules::all : Rules::upper_limits);
  }

  Duals duals(int stages) {
    DualSolver dual_solver(problem());
    for (int stage = 0; stage < stages; ++stage) dual_solver.advance(problem().floor(), nullptr, meter);
    return dual_solver.duals();
  }

  Instance instance;
  Gains gains;
  Translation whole;
  Options options = patient();
  Budget budget{options};
  Meter meter{budget};
  std::optional<Part> part;
};

inline Prices random_prices(const Problem& problem, Random& random, double size) {
  Prices prices(price_count(problem));
  for (double& price : prices) price = size * (random.real() - 0.3);
  return prices;
}

}  // namespace distmatch::engine
