#include "solve/improve/tactics.hpp"

#include <algorithm>
#include <cmath>

#include "solve/improve/beliefs.hpp"
#include "solve/improve/exchange.hpp"
#include "solve/improve/replan.hpp"
#include "solve/improve/rounding.hpp"
#include "solve/lab.hpp"

namespace distmatch::engine {
namespace {

constexpr int widest_beam = 1 << 17;

// Evenly in the logarithm.
double draw(Random& random, double low, double high) { return low * std::pow(high / low, random.real()); }

// Regrets are in units of the typical difference. A region that lacks something may need any edge.
CutOut cut_out(Attempt& attempt, double low, double high, Meter& meter) {
  const Guide& guide = *attempt.outlook.guide;
  double most_regret = std::min(draw(attempt.random, low, high) * attempt.outlook.scale, attempt.gap);
  most_regret = std::max(most_regret, 2 * guide.temperature);
  if (!attempt.region.valid && attempt.random.chance(0.5)) most_regret = 1e300;
  return cut_out(attempt.problem, guide, attempt.region, most_regret, meter);
}

// A flow round `from`, whose blocks take in the edges of `other` first.
Solution cross(const CutOut& cut, const Solution& from, const Solution& other, Random& random, Meter& meter) {
  std::vector<int> order = other.edges;
  random.shuffle(order);
  const std::vector<int> rest = by_promise(cut.guide, draw(random, 0.2, 2), random, meter);
  order.insert(order.end(), rest.begin(), rest.end());
  return exchange(cut.part.problem, cut.guide, from, order, random, meter);
}

}  // namespace

Proposal improve_by_flows(Attempt& attempt, Meter& meter) {
  CutOut cut = cut_out(attempt, 0.05, 2, meter);
  if (cut.part.problem.edges() == 0) return std::nullopt;
  do {
    cut.solution = cross(cut, cut.solution, {}, attempt.random, meter);
  } while (meter.steps() < attempt.effort / 2 && !meter.expired());
  return cut.part.lift(cut.solution.edges);
}

Proposal improve_by_replanning(Attempt& attempt, Meter& meter) {
  CutOut cut = cut_out(attempt, knob("rc0", 0.1), knob("rc1", 1), meter);
  const Problem& problem = cut.part.problem;
  if (problem.edges() == 0) return std::nullopt;
  Random& random = attempt.random;
  const std::int64_t round_steps = std::int64_t{4} * problem.edges() + std::int64_t{20} * problem.resources();
  Solution found;
  do {
    Replanning plan;
    plan.rounds = static_cast<int>(
        std::clamp<std::int64_t>(attempt.effort / round_steps, knob("rmin", 20), draw(random, 100, 2000)));
    plan.last_penalty = draw(random, knob("pl0", 0.1), knob("pl1", 0.6)) * attempt.outlook.scale;
    plan.first_penalty = plan.last_penalty / draw(random, 5, 30);
    found = replan(problem, cut.guide, cut.solution, plan, random, meter);
    found = cross(cut, found, cut.solution, random, meter);
    if (cut.solution.beats(found)) cut.solution = cross(cut, cut.solution, found, random, meter);
    if (!cut.solution.beats(found)) cut.solution = found;
  } while (meter.steps() < attempt.effort / 2 && !meter.expired());
  return cut.part.lift(problem.counters() > 0 ? cut.solution.edges : found.edges);
}

Proposal improve_by_beam(Attempt& attempt, Meter& meter) {
  const CutOut cut = cut_out(attempt, knob("bc0", 1), knob("bc1", 3), meter);
  const Problem& problem = cut.part.problem;
  if (problem.edges() == 0 || !beam_applies(problem)) return std::nullopt;
  const double temperature =
      draw(attempt.random, knob("bt0", 0.17), knob("bt1", 0.36)) * attempt.outlook.scale;
  const auto rounds =
      static_cast<int>(std::clamp<std::int64_t>(attempt.effort / 20 / problem.edges(), 4, 30));
  const Regrets regrets = believed_regrets(problem, cut.guide.prices, temperature, rounds, meter);

  // A narrow sweep tells what a state costs.
  BeamLimits limits = {.width = 4, .lenient = !cut.solution.valid()};
  const std::int64_t before = meter.steps();
  Sweep found = sweep(problem, regrets, limits, meter);
  const std::int64_t spent =
      std::max<std::int64_t>(meter.steps() - before - std::int64_t{15} * problem.edges(), 0);
  const std::int64_t state_steps =
      std::max<std::int64_t>(spent / limits.width / (found.slots_done + 1), 25) * problem.slots();
  limits.width = static_cast<int>(std::clamp<std::int64_t>(attempt.effort / state_steps, 8, widest_beam));
  if (!found.complete) found = sweep(problem, regrets, limits, meter);
  if (knob("LOGB", 0) > 0)
    LOG("   beam slots %d edges %d width %d T %.2f: %ld -> %ld", problem.slots(), problem.edges(),
        limits.width, temperature / attempt.outlook.scale, cut.solution.value,
        found.edges ? Solution(problem, *found.edges).value : -1);
  return found.edges ? Proposal(cut.part.lift(*found.edges)) : std::nullopt;
}

}  // namespace distmatch::engine
