#include "model/outcome.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/checker.hpp"

namespace distmatch {
namespace {

[[noreturn]] void refuse_outcome(const std::string& fault) {
  throw std::logic_error("internal error, please report it: " + fault);
}

double true_weight(const Instance& instance, const std::vector<int>& edges) {
  long double sum = 0;
  for (const int edge : edges) sum += instance.data().edges[edge].weight;
  return static_cast<double>(sum);
}

void add_values(const Instance& instance, const Gains& gains, const Outcome& outcome, Result& result) {
  if (outcome.bound && outcome.status != Status::infeasible) result.bound = gains.to_weight(*outcome.bound);
  if (!is_valid(outcome.status)) return;
  const Gain value = gains.total(outcome.edges);
  if (outcome.bound && *outcome.bound < value) refuse_outcome("an assignment beats the bound");
  if (outcome.bound == value && !instance.data().balance) result.status = Status::optimal;
  const double objective = gains.exact() ? gains.to_weight(value) : true_weight(instance, outcome.edges);
  result.objective = objective;
  if (result.status == Status::optimal) {
    result.bound = objective;
    result.stop_reason = StopReason::finished;
  } else if (result.bound) {  // rounded weights may have moved the objective past it
    result.bound =
        instance.data().minimize ? std::min(*result.bound, objective) : std::max(*result.bound, objective);
  }
  if (result.bound) result.gap = relative_gap(objective, *result.bound);
}

}  // namespace

Result make_result(const Instance& instance, const Gains& gains, Outcome outcome, Budget& budget) {
  budget.rethrow();
  const InstanceData& data = instance.data();
  Result result;
  result.status = outcome.status;
  result.stop_reason = outcome.stop_reason;
  result.algorithm = budget.options().algorithm;
  result.guarantee = outcome.guarantee;
  result.distance = data.distance;
  result.order = std::move(outcome.order);
  result.notes = std::move(outcome.notes);

  std::sort(outcome.edges.begin(), outcome.edges.end());
  std::vector<int> filled(data.slots.size(), 0);
  for (const int edge : outcome.edges) {
    result.assignments.push_back({data.edges[edge].slot, data.edges[edge].resource});
    ++filled[data.edges[edge].slot];
  }
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    const int missing = data.slots[slot].demand - filled[slot];
    if (missing > 0) result.unfilled.push_back({slot, missing});
  }

  const auto faults = broken_rules(instance, result.assignments, result.order,
                                   is_valid(outcome.status) ? Rules::all : Rules::upper_limits);
  if (!faults.empty()) refuse_outcome(faults.front());
  add_values(instance, gains, outcome, result);
  result.seconds = budget.elapsed();
  return result;
}

}  // namespace distmatch
