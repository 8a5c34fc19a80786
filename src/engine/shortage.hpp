// Once the least shortage is proven, it becomes a constraint. Each gap that a slot may still have gets an
// edge of its own, which fills the place in the slot's row, and one more row holds the cost of those edges at
// the least shortage. The later levels then need no large weight for it, and their bounds cannot gain from a
// fractional shortage below the proven one. This costs a pass over the edges.
#pragma once

#include <vector>

#include "engine/presolve/translate.hpp"

namespace distmatch::engine {

struct SettledShortage {
  Translation translation;  // without the level; its edges begin with those that it had
  std::vector<int> start;
};

// `best` are the edges of a valid assignment whose shortage, `least`, is the least that any has.
SettledShortage settle_shortage(Translation translation, Gain least, std::vector<int> best);

}  // namespace distmatch::engine
