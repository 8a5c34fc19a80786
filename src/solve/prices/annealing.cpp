#include "solve/prices/annealing.hpp"

#include <algorithm>

#include "solve/prices/descent.hpp"

namespace distmatch::engine {
namespace {

constexpr double working_regret = 4;        // in temperatures
constexpr double most_working_share = 0.3;  // of the edges; more are not worth setting apart

// The edges that a stage could come to use.
std::vector<int> working_edges(const Problem& problem, const Guide& guide) {
  std::vector<int> edges;
  const auto most_regret = static_cast<float>(working_regret * guide.temperature);
  for (int edge = 0; edge < size_of(guide.regrets); ++edge) {
    if (guide.regrets[edge] <= most_regret || guide.shares[edge] > 1e-3F || problem.wraps(edge)) {
      edges.push_back(edge);
    }
  }
  return edges;
}

Descent descend_on(const Problem& problem, Prices& prices, const DescentGoal& goal, ThreadPool* pool,
                   Meter& meter) {
  meter.check(problem.edges());
  const auto kernel = best_kernel(problem, prices, goal.temperature, pool);
  meter.count(2 * kernel->steps() + problem.edges());
  meter.check(problem.edges());
  return descend(problem, *kernel, prices, goal, meter);
}

}  // namespace

Guide opening_guide(const Problem& problem) {
  Guide guide{opening_prices(problem)};
  guide.temperature = typical_difference(problem, guide.prices);
  return guide;
}

Guide inherit(const Problem& parent, const Guide& guide, const Part& part) {
  Guide mine{inherit(parent, guide.prices, part), guide.temperature};
  if (guide.shares.empty()) return mine;
  mine.shares.reserve(part.edge.size());
  mine.regrets.reserve(part.edge.size());
  for (const int edge : part.edge) {
    mine.shares.push_back(guide.shares[edge]);
    mine.regrets.push_back(guide.regrets[edge]);
  }
  return mine;
}

StageEnd anneal(const Problem& problem, Guide& guide, const Stage& stage, ThreadPool* pool, Meter& meter) {
  DescentGoal goal = {guide.temperature, stage.evaluations, stage.violation, stage.value, stage.patience};
  std::vector<int> working = working_edges(problem, guide);
  Descent descent;
  if (!working.empty() && size_of(working) < most_working_share * problem.edges()) {
    const Part part = extract(problem, std::move(working), meter);
    Prices prices = inherit(problem, guide.prices, part);
    descent = descend_on(part.problem, prices, goal, pool, meter);
    hand_back(part, prices, problem, guide.prices);
    guide.shares.assign(problem.edges(), 0);
    for (int edge = 0; edge < part.problem.edges(); ++edge)
      guide.shares[part.edge[edge]] = descent.shares[edge];
  } else {
    descent = descend_on(problem, guide.prices, goal, pool, meter);
    guide.shares = std::move(descent.shares);
  }

  StageEnd end = {Certificate(problem, guide.prices, Certificate::Detail::regrets, meter), descent.violation,
                  descent.value};
  guide.regrets.resize(problem.edges());
  const double unit = end.certificate.in_gains(1);
  for (int edge = 0; edge < problem.edges(); ++edge) {
    guide.regrets[edge] = static_cast<float>(unit * static_cast<double>(end.certificate.regret[edge]));
  }
  return end;
}

}  // namespace distmatch::engine
