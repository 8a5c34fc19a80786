// The ways to search a region. Each cuts it out, keeps the edges of low reduced cost, sizes its search
// to about `effort` steps, and returns the edges that it proposes, or nothing if it does not apply.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "engine/heuristics/region.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {

using tuning::Settings;

// Draws settings round a centre that moves towards those that succeed, more widely while they fail.
class Tuner {
 public:
  explicit Tuner(tuning::Variation given) : first_(given.first), centre_(first_), spread_(given.spread) {}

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
  Gain headroom = Gain{1} << 60;  // from the incumbent to the bound, even if it is not valid
};

using Proposal = std::optional<std::vector<int>>;

Proposal improve_by_responses(Attempt& attempt, Meter& meter);
Proposal improve_by_chains(Attempt& attempt, Meter& meter);
Proposal improve_by_beam(Attempt& attempt, Meter& meter);

}  // namespace distmatch::engine
