// Constraints as the engine's Problem. Limits become side rows, and a pin is a decision. Each use in a
// history becomes a slot of its own, before all others, that its one edge must fill. Costs time linear in
// the edges and the rows.
#pragma once

#include <vector>

#include "engine/problem/problem.hpp"
#include "model/constraints.hpp"
#include "model/gains.hpp"

namespace distmatch::engine {

struct Translation {
  Problem problem;        // side row r is the load of resource r
  int past = 0;           // the constraints' edge e is the problem's edge past + e, and likewise their slots
  std::vector<int> pins;  // the problem's edges
};

// With empty gains, all are 0.
Translation translate(const Constraints& constraints, const Gains& gains);

}  // namespace distmatch::engine
