#include "engine/heuristics/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "engine/heuristics/belief_propagation.hpp"
#include "engine/heuristics/best_response.hpp"
#include "engine/heuristics/ejection_chains.hpp"
#include "engine/heuristics/rounding.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// Evenly in the logarithm.
double draw_between(Random& random, tuning::Span span) {
  return span.low * std::pow(span.high / span.low, random.real());
}

CutOut cut_out(const Attempt& attempt, Meter& meter) {
  const Smoothed& smoothed = *attempt.duals.smoothed;
  const double reduced_cost = std::min(attempt.settings.reduced_cost * attempt.duals.scale, attempt.gap);
  return cut_out(attempt.problem, smoothed, attempt.region,
                 std::max(reduced_cost, tuning::least_region_cost * smoothed.temperature), meter);
}

}  // namespace

Settings Tuner::draw(Random& random) {
  const double boldness = std::min(draws_++ / tuning::draws_to_boldness, 1.0);
  const auto vary = [&](double centre, double spread) {
    return centre * std::pow(spread, boldness * (2 * random.real() - 1));
  };
  const Settings& centre = boldness == 1 && random.chance(tuning::first_settings_chance) ? first_ : centre_;
  return {vary(centre.reduced_cost, spread_.reduced_cost), vary(centre.temperature, spread_.temperature),
          vary(centre.stiffness, spread_.stiffness)};
}

void Tuner::reward(const Settings& settings) {
  // The first settings pull too, or the centre would wander off while everything succeeds.
  for (const auto field : {&Settings::reduced_cost, &Settings::temperature, &Settings::stiffness}) {
    centre_.*field = std::pow(centre_.*field, tuning::centre_pull) *
                     std::pow(settings.*field, tuning::success_pull) *
                     std::pow(first_.*field, tuning::first_pull);
  }
  draws_ = tuning::draws_after_success;
}

Proposal improve_by_responses(Attempt& attempt, Meter& meter) {
  CutOut cut = cut_out(attempt, meter);
  const Problem& problem = cut.part.problem;
  if (problem.edges() == 0) return std::nullopt;
  if (attempt.random.chance(tuning::exact_prices_chance))
    cut.smoothed.prices = inherit(attempt.problem, *attempt.duals.prices, cut.part);
  Random& random = attempt.random;
  const std::int64_t round_steps =
      tuning::round_steps_per_edge * problem.edges() + tuning::round_steps_per_resource * problem.resources();
  const double enough = static_cast<double>(cut.solution.value) + std::floor(attempt.gap);
  Solution found;
  do {
    const auto most_rounds = static_cast<std::int64_t>(draw_between(
        random, problem.side_rows() > 0 ? tuning::rounds_with_side_rows : tuning::rounds_without));
    ResponsePlan plan;
    plan.rounds = static_cast<int>(
        std::clamp<std::int64_t>(attempt.effort / round_steps, tuning::least_rounds, most_rounds));
    plan.enough = enough;
    plan.stiffness = attempt.settings.stiffness;
    plan.last_penalty = attempt.settings.temperature * attempt.duals.scale;
    plan.first_penalty = plan.last_penalty / draw_between(random, tuning::penalty_growth);
    // From a rounding of the prices it ends closer to them than from an assignment that has drifted.
    const Solution from =
        random.chance(tuning::fresh_start_chance)
            ? pack(problem, {}, by_promise(cut.smoothed, tuning::rounding_noise, random, meter), meter)
            : cut.solution;
    found = best_responses(problem, cut.smoothed, from, plan, random, meter);
    if (found.valid() && static_cast<double>(found.value) >= enough) return cut.part.lift(found.edges);
    if (!cut.solution.beats(found)) cut.solution = found;
  } while (meter.steps() < attempt.effort / tuning::repeat_effort_divisor && problem.side_rows() > 0 &&
           !meter.expired());
  // Without side rows, `adopt` picks the best of both piece by piece.
  return cut.part.lift(problem.side_rows() > 0 ? cut.solution.edges : found.edges);
}

Proposal improve_by_chains(Attempt& attempt, Meter& meter) {
  const CutOut cut = cut_out(attempt, meter);
  const Problem& problem = cut.part.problem;
  if (problem.edges() == 0) return std::nullopt;
  const double scale = attempt.duals.scale;
  const ChainPlan plan = {
      .steps = std::max(attempt.effort, tuning::least_chain_steps_per_edge * problem.edges()),
      .scale = scale,
      .temperature = attempt.settings.temperature * scale,
      .margin = attempt.settings.stiffness * scale,
      .enough = cut.solution.value + attempt.headroom};
  const auto found = ejection_chains(problem, cut.smoothed, cut.solution, plan, attempt.random, meter);
  return found ? Proposal(cut.part.lift(found->edges)) : std::nullopt;
}

Proposal improve_by_beam(Attempt& attempt, Meter& meter) {
  if (!attempt.region.valid) attempt.settings.reduced_cost *= tuning::filling_cost_factor;
  const CutOut cut = cut_out(attempt, meter);
  const Problem& problem = cut.part.problem;
  if (problem.edges() == 0 || !beam_applies(problem)) return std::nullopt;
  const double temperature = attempt.settings.temperature * attempt.duals.scale;
  const auto rounds = static_cast<int>(
      std::clamp<std::int64_t>(attempt.effort / tuning::belief_effort_divisor / problem.edges(),
                               tuning::least_belief_rounds, tuning::most_belief_rounds));
  const ReducedCosts reduced_costs =
      believed_reduced_costs(problem, cut.smoothed.prices, temperature, rounds, meter);

  const bool plain =
      problem.side_rows() == 0 && problem.per_window == 1 && std::ranges::max(problem.most) == 1;
  const std::int64_t state_steps =
      plain ? tuning::plain_state_steps
            : tuning::state_steps + tuning::state_steps_per_choice * problem.edges() / problem.slots() +
                  problem.side_rows();
  const std::int64_t width = std::clamp<std::int64_t>(attempt.effort / state_steps / problem.slots(),
                                                      tuning::narrowest_beam, tuning::widest_beam);
  Meter limited = meter.part(tuning::beam_overrun * width * state_steps * problem.slots() +
                             tuning::beam_setup_steps_per_edge * problem.edges());
  const Sweep found = sweep(problem, reduced_costs,
                            {.width = static_cast<int>(width), .lenient = !cut.solution.valid()}, limited);
  meter.count(limited.steps());
  return found.edges ? Proposal(cut.part.lift(*found.edges)) : std::nullopt;
}

}  // namespace distmatch::engine
