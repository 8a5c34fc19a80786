#include "explain/probe.hpp"

#include <stdexcept>

#include "engine/engine.hpp"
#include "explain/counting.hpp"
#include "model/checker.hpp"

namespace distmatch::explain {

std::int64_t size_in_steps(const Instance& instance) {
  return 2'000 + 4 * std::int64_t{instance.edge_count()} +
         40 * (std::int64_t{instance.slot_count()} + instance.resource_count());
}

Outcome probe(const Instance& instance, Budget& budget, std::int64_t steps, const std::vector<int>& start) {
  budget.spend(size_in_steps(instance));
  if (budget.expired()) return {};
  if (!Counter(instance, budget).find().empty()) return {.status = Status::infeasible};
  if (budget.expired()) return {};
  Budget share(budget, steps);
  Outcome outcome = engine::run(instance, Gains(instance), share, engine::Goal::any_valid, start);
  if (is_valid(outcome.status) && !broken_rules(instance, pairs_of(instance, outcome.edges)).empty()) {
    throw std::logic_error("internal error, please report it: a trial assignment breaks a rule");
  }
  return outcome;
}

std::vector<Assignment> pairs_of(const Instance& instance, const std::vector<int>& edges) {
  const auto& all = instance.data().edges;
  std::vector<Assignment> pairs;
  pairs.reserve(edges.size());
  for (const int edge : edges) pairs.push_back({all[edge].slot, all[edge].resource});
  return pairs;
}

}  // namespace distmatch::explain
