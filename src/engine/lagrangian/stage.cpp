#include "engine/lagrangian/stage.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// The edges that a stage could come to use.
std::vector<int> working_edges(const Problem& problem, const Smoothed& smoothed) {
  std::vector<int> edges;
  const auto most_reduced_cost = static_cast<float>(tuning::working_cost * smoothed.temperature);
  for (int edge = 0; edge < size_of(smoothed.reduced_costs); ++edge) {
    if (smoothed.reduced_costs[edge] <= most_reduced_cost ||
        smoothed.fractions[edge] > tuning::working_fraction || problem.wraps(edge)) {
      edges.push_back(edge);
    }
  }
  return edges;
}

Descent descend_on(const Problem& problem, Prices& prices, double temperature, const DescentGoal& goal,
                   ThreadPool* pool, Meter& meter) {
  meter.check(problem.edges());
  const auto kernel = best_kernel(problem, prices, temperature, pool);
  meter.count(2 * kernel->steps() + problem.edges());
  meter.check(problem.edges());
  return descend(problem, *kernel, prices, temperature, goal, meter);
}

}  // namespace

Smoothed opening_smoothed(const Problem& problem) {
  Smoothed smoothed{opening_prices(problem)};
  smoothed.temperature = typical_difference(problem, smoothed.prices);
  return smoothed;
}

Smoothed inherit(const Problem& parent, const Smoothed& smoothed, const Part& part) {
  Smoothed mine{inherit(parent, smoothed.prices, part), smoothed.temperature};
  if (smoothed.fractions.empty()) return mine;
  mine.fractions = mapped(part.edge, [&](int edge) { return smoothed.fractions[edge]; });
  mine.reduced_costs = mapped(part.edge, [&](int edge) { return smoothed.reduced_costs[edge]; });
  return mine;
}

StageEnd run_stage(const Problem& problem, Smoothed& smoothed, const DescentGoal& goal, ThreadPool* pool,
                   Meter& meter) {
  std::vector<int> working = working_edges(problem, smoothed);
  Descent descent;
  if (!working.empty() && size_of(working) < tuning::most_working_part * problem.edges()) {
    const Part part = extract(problem, std::move(working), meter);
    Prices prices = inherit(problem, smoothed.prices, part);
    descent = descend_on(part.problem, prices, smoothed.temperature, goal, pool, meter);
    hand_back(part, prices, problem, smoothed.prices);
    smoothed.fractions.assign(problem.edges(), 0);
    for (int edge = 0; edge < part.problem.edges(); ++edge)
      smoothed.fractions[part.edge[edge]] = descent.fractions[edge];
  } else {
    descent = descend_on(problem, smoothed.prices, smoothed.temperature, goal, pool, meter);
    smoothed.fractions = std::move(descent.fractions);
  }

  StageEnd end = {Certificate(problem, smoothed.prices, Certificate::Detail::reduced_costs, meter),
                  descent.violation, descent.value};
  smoothed.reduced_costs.resize(problem.edges());
  const double unit = end.certificate.in_gains(1);
  for (int edge = 0; edge < problem.edges(); ++edge) {
    smoothed.reduced_costs[edge] =
        static_cast<float>(unit * static_cast<double>(end.certificate.reduced_cost[edge]));
  }
  return end;
}

}  // namespace distmatch::engine
