#include "engine/heuristics/crossover.hpp"

#include "engine/heuristics/best_response.hpp"
#include "engine/heuristics/flow_neighbourhood.hpp"
#include "engine/heuristics/rounding.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/presolve/reduce.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {

Solution crossover(const Problem& problem, const Solution& one, const Solution& other, double scale,
                   Random& random, Meter& meter) {
  Solution best = other.beats(one) ? other : one;
  if (!meter.budget().uses("crossover")) return best;
  Decisions decisions(problem);
  std::ranges::fill(decisions.fix, Fix::dropped);
  for (const int edge : one.edges) decisions.fix[edge] = Fix::open;
  for (const int edge : other.edges)
    decisions.fix[edge] = decisions.fix[edge] == Fix::open ? Fix::taken : Fix::open;
  const auto part = reduce(problem, decisions, meter);
  if (!part || part->problem.edges() == 0) return best;
  const Problem& rest = part->problem;

  DualSolver dual_solver(rest);
  const auto hopeless = [&] {
    return meter.expired() || dual_solver.duals().certificate->bound <= best.value - part->taken_gain;
  };
  for (int stage = 0; stage < tuning::crossover_stages; ++stage) {
    dual_solver.advance(best.value + 1 - part->taken_gain, nullptr, meter);
    if (hopeless()) return best;
  }
  const Smoothed& smoothed = *dual_solver.duals().smoothed;
  for (int attempt = 0; attempt < tuning::crossover_tries && !hopeless(); ++attempt) {
    Solution found = pack(rest, {}, by_promise(smoothed, tuning::rounding_noise, random, meter), meter);
    found = best_responses(rest, smoothed, found,
                           {tuning::crossover_rounds, tuning::crossover_penalty.low * scale,
                            tuning::crossover_penalty.high * scale, tuning::crossover_stiffness},
                           random, meter);
    found = best_in_blocks(rest, smoothed, found,
                           by_promise(smoothed, tuning::crossover_flow_noise, random, meter), random, meter);
    Solution whole(problem, part->lift(found.edges));
    if (!best.beats(whole)) best = std::move(whole);
  }
  return best;
}

}  // namespace distmatch::engine
