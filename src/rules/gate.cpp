#include "rules/gate.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "rules/checker.hpp"

namespace distmatch {
namespace {

constexpr double negligible_gap = 1e-9;  // what rounded weights may hide from a proof

Gain value_of(const Gains& gains, const std::vector<int>& edges, const Findings& findings) {
  Gain value = gains.total(edges);
  for (const Finding& miss : findings.missed) value -= gains.of_cost(miss.cost.value_or(0)) * miss.units;
  return value;
}

void add_values(const Gains& gains, const Findings& findings, Outcome& outcome, Result& result) {
  const Gain value = value_of(gains, outcome.edges, findings);
  if (is_valid(outcome.status) && outcome.bound.value_or(value) < value)
    internal_error("an assignment beats the bound");
  if (outcome.status == Status::optimal && outcome.bound.value_or(value) != value)
    internal_error("a proof ends with a gap");
  if (outcome.status == Status::optimal) outcome.bound = value;
  if (outcome.bound && outcome.status != Status::infeasible) result.bound = gains.to_bound(*outcome.bound);
  if (!is_valid(outcome.status)) return;
  findings.describe(result);
  const double objective = gains.exact() ? gains.to_weight(value) : findings.objective;
  result.objective = objective;
  if (!result.bound) return;
  if (outcome.status == Status::optimal || (outcome.bound == value && !findings.unevenness &&
                                            !findings.changes && findings.shortage.value_or(0) == 0)) {
    result.status =
        relative_gap(objective, *result.bound) <= negligible_gap ? Status::optimal : Status::feasible;
    result.stop_reason = StopReason::finished;
  }
  if (!gains.exact()) {
    result.notes.push_back(fmt::format(
        "The weights were rounded to {} decimals, so another assignment may be better by up to {:.2g}.",
        gains.decimals(), std::abs(*result.bound - objective)));
  }
  if (result.status == Status::optimal) result.bound = objective;
  result.gap = relative_gap(objective, *result.bound);
}

}  // namespace

Result make_result(const Instance& instance, const Gains& gains, Outcome outcome, Budget& budget) {
  budget.rethrow();
  Result result;
  result.status = outcome.status;
  result.stop_reason = outcome.stop_reason;
  result.algorithm = budget.options().algorithm;
  result.guarantee = outcome.guarantee;
  result.distance = instance.data().distance;
  result.order = std::move(outcome.order);
  result.notes = std::move(outcome.notes);

  std::sort(outcome.edges.begin(), outcome.edges.end());
  result.assignments = pairs_of(instance, outcome.edges);
  result.unfilled = unfilled_by(instance, outcome.edges);

  // Only a valid result lists its missed wishes.
  const bool valid = is_valid(outcome.status);
  const Findings findings =
      judge(instance, result.assignments, result.order, valid ? Rules::all : Rules::upper_limits,
            valid ? all_sentences : only_broken_rules);
  if (!findings.broken.empty()) internal_error(findings.broken.front().text.text());
  add_values(gains, findings, outcome, result);
  result.seconds = budget.elapsed();
  return result;
}

Score score_of(const Instance& instance, const Gains& gains, const std::vector<int>& edges,
               const std::optional<std::vector<int>>& order) {
  const Findings findings = judge(instance, pairs_of(instance, edges), order, Rules::all, no_sentences);
  if (!findings.broken.empty()) return std::nullopt;
  const std::array<__int128, level_names.size()> by_level = {
      findings.shortage.value_or(0), findings.unevenness.value_or(0), findings.changes.value_or(0)};
  Score::value_type score = {{}, value_of(gains, edges, findings)};
  std::ranges::transform(priority_of(instance.data()), score.first.begin(),
                         [&](Level level) { return -by_level[static_cast<std::size_t>(level)]; });
  return score;
}

}  // namespace distmatch
