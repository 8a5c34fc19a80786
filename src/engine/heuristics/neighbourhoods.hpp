// The ways to improve a region. Each sizes its search to take about `effort` steps, and returns the edges
// that it proposes for the region, or nothing if it does not apply.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "engine/heuristics/region.hpp"
#include "engine/lagrangian/dual_solver.hpp"

namespace distmatch::engine {

// In units of the typical difference between gains.
struct Settings {
  double reduced_cost;   // edges with more are left out
  double temperature;    // the last penalty of re-planning, or the temperature of beliefs
  double stiffness = 1;  // see ResponsePlan
};

// Draws settings round a centre that moves towards those that succeed, more widely while they fail.
class Tuner {
 public:
  Tuner(Settings first, Settings spread) : first_(first), centre_(first), spread_(spread) {}

  Settings draw(Random& random);
  void reward(const Settings& settings);

 private:
  Settings first_;
  Settings centre_;
  Settings spread_;  // the widest factor either way
  int draws_ = 0;    // since the last success
};

struct Attempt {
  const Problem& problem;
  Duals duals;
  Region region;
  Settings settings;
  double gap;  // no better assignment has an edge of more reduced cost
  std::int64_t effort;
  Random random;
};

using Proposal = std::optional<std::vector<int>>;

Proposal improve_by_flows(Attempt& attempt, Meter& meter);
Proposal improve_by_responses(Attempt& attempt, Meter& meter);
Proposal improve_by_beam(Attempt& attempt, Meter& meter);

// Flows slow down on more edges than this.
constexpr int flow_edges = 20'000;

}  // namespace distmatch::engine
