// Constraints as the engine's Problem. Limits become side rows, and a pin is a decision. Each use in a
// history becomes a slot of its own, before all others, that its one edge must fill. A leader gets the gains
// of the edges tied to it, and each extra becomes an edge in a last slot of its own. Costs time linear in the
// edges and the rows.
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

  // The levels above the gain.
  Priority priority = usual_priority;
  struct Gap {
    int side_row;  // it counts the slot's edges, and each that it lacks of its penalty's `low` is a shortage
    int slot;
    Gain copies;
  };
  std::vector<Gap> gaps;
  struct Balanced {
    int side_row;
    int resource;
    int measure;
    int unit;  // of its sum, by which its coefficients were divided
    Curve curve;
  };
  std::vector<Balanced> balanced;
  std::vector<Gain> kept;  // by edge, or empty
};

// With empty gains, all weights are 0.
Translation translate(const Constraints& constraints, const Gains& gains);

// The constraints' edges for the problem's, which keep every upper limit even if they are not valid.
std::vector<int> translate_back(const Constraints& constraints, int past, std::vector<int> edges);

}  // namespace distmatch::engine
