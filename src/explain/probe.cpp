#include "explain/probe.hpp"

#include "base/assert.hpp"
#include "engine/engine.hpp"
#include "explain/counting.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {

Outcome probe(const Constraints& given, Budget& budget, std::int64_t steps, const std::vector<int>& start) {
  budget.spend(size_in_steps(given));
  if (budget.expired()) return {};
  if (!Counter(given, budget).find().empty()) return {.status = Status::infeasible};
  if (budget.expired()) return {};
  Budget share(budget, steps);
  return engine::run(given, Gains(), share, engine::Goal::any_valid, start);
}

Outcome probe(const Instance& instance, Budget& budget, std::int64_t steps, const std::vector<int>& start) {
  Outcome outcome = probe(rules::lower(instance), budget, steps, start);
  if (is_valid(outcome.status) && !faults_of(instance, pairs_of(instance, outcome.edges)).empty()) {
    internal_error("a trial assignment breaks a rule");
  }
  return outcome;
}

}  // namespace distmatch::explain
