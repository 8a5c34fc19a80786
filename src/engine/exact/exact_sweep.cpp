#include "engine/exact/exact_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "engine/exact/branch_and_bound.hpp"
#include "engine/heuristics/beam.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

Verdict sweep_whole(const Problem& problem, const Prices& prices, Gain target, std::int64_t effort,
                    Meter& meter) {
  Certificate certificate(problem, prices, Certificate::Detail::choices, meter);
  const Gain room = certificate.room(target);
  if (room < 0) return {.proven = true};
  // Rounded gains could rank two assignments wrongly.
  if (certificate.shift < 0 || !beam_applies(problem)) return {};
  ReducedCosts reduced_costs = {std::move(certificate.take), std::move(certificate.skip), certificate.price};
  if (problem.capped)
    reduced_costs.cap.assign(certificate.price.begin() + problem.rows(), certificate.price.end());
  const std::int64_t states = std::clamp<std::int64_t>(
      effort / tuning::sweep_steps_per_state, tuning::least_sweep_states,
      tuning::most_sweep_states / (1 + problem.side_rows() / tuning::side_rows_a_state));
  Meter limited = meter.part(effort);
  const Sweep swept = sweep(problem, reduced_costs, {static_cast<int>(states), room, false, true}, limited);
  meter.count(limited.steps());
  Verdict verdict{.proven = swept.complete,
                  .progress = (swept.slots_done + 1.0) / std::max(problem.slots(), 1)};
  if (swept.edges) verdict.found = Solution(problem, *swept.edges);
  return verdict;
}

}  // namespace

Verdict exact_sweep(const Problem& problem, const Duals& duals, Gain target, std::int64_t effort,
                    Meter& meter) {
  const auto core = core_for(problem, *duals.certificate, target, {}, meter);
  if (!core) return {.proven = true};
  const Prices prices = inherit(problem, *duals.prices, *core);
  Verdict verdict = sweep_whole(core->problem, prices, target - core->taken_gain, effort, meter);
  if (verdict.found) verdict.found = Solution(problem, core->lift(verdict.found->edges));
  DISTMATCH_ASSERT(!verdict.found ||
                   (verdict.found->valid() && verdict.found->value <= duals.certificate->bound));
  return verdict;
}

bool refute(const Problem& problem, SlotRange slots, std::int64_t effort, Meter& meter) {
  Part part = extract(problem, slots.edges(problem), meter);
  const bool whole = part.problem.edges() == problem.edges();
  part.problem.forget_objective();
  Decisions decisions(part.problem);
  for (int row = part.problem.slots(); !whole && row < part.problem.rows(); ++row) {
    decisions.least[row] = -Limit::none;
    if (part.problem.side[row - part.problem.slots()].is_signed) decisions.most[row] = Limit::none;
  }
  const auto rest = reduce(part.problem, decisions, meter);
  if (!rest) return true;
  if (rest->problem.edges() == 0) return false;

  // Without gains, prices that prove a bound below 0 prove that there is no assignment at all.
  Smoothed smoothed{Prices(price_count(rest->problem), 0.0), 1};
  for (int evaluations = tuning::first_refuting_evaluations;; evaluations *= 2) {
    const StageEnd end =
        run_stage(rest->problem, smoothed, {evaluations, tuning::refuting_violation, -1}, nullptr, meter);
    if (end.certificate.bound < 0) return true;
    smoothed.reduced_costs.clear();
    if (end.violation <= tuning::refuting_violation ||
        meter.steps() > effort / tuning::refuting_prices_divisor || meter.expired() ||
        evaluations > tuning::most_refuting_evaluations)
      break;
  }
  const Verdict verdict =
      sweep_whole(rest->problem, smoothed.prices, 0, effort / tuning::refuting_sweep_divisor, meter);
  return verdict.proven && !verdict.found;
}

}  // namespace distmatch::engine
