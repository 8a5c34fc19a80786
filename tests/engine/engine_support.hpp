// Problems with known answers, for testing each part of the engine by itself.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/presolve/translate.hpp"
#include "rules/gate.hpp"
#include "rules/rule.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch::engine {

inline Options patient(int threads = 1) {
  return {.time_limit = std::numeric_limits<double>::infinity(), .threads = threads};
}

using test::tight_instance;

// An instance without balance, reduced as the engine would.
struct Case {
  explicit Case(InstanceData data)
      : instance(unbalanced(std::move(data))),
        gains(instance),
        whole(translate(rules::lower(instance), gains)) {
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
    if (!best) return std::nullopt;
    return score_of(instance, gains, best->edges).value().second - (part ? part->taken_gain : 0);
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
