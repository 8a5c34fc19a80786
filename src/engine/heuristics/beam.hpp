// Beam search along a line: the dynamic programme of the paper, with a bound. It sweeps the slots and extends
// each partial assignment in every way. A state is the set of coming edges that it blocks, as bits, and its
// counts in the side rows. Equal states have the same futures, so only the better is kept. States are ranked
// by the reduced costs that they have run up, and the best `width` go on. A sweep that cuts only states
// beyond the gap is therefore a proof. Costs about slots x width x the words in a state.
#pragma once

#include <optional>
#include <vector>

#include "base/meter.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// Over a whole assignment these add up to a constant minus its gain, in some unit.
struct ReducedCosts {
  std::vector<Gain> take;   // by edge, for a path that reaches it
  std::vector<Gain> skip;   // by edge
  std::vector<Gain> price;  // by row: for each edge short of the limit that the sign names
  std::vector<Gain> cap;    // by edge, for leaving it unused; may be empty
};

struct BeamLimits {
  int width = 100;
  Gain room = Gain{1} << 60;  // states with more reduced cost go; give it only if no reduced cost is negative
  bool lenient = false;       // where every state would die, let lower limits be missed
  bool whole = false;         // give up at the first cut for width
};

struct Sweep {
  std::optional<std::vector<int>> edges;
  bool complete = false;  // nothing within the room is better than `edges`, or exists if there are none
  int slots_done = 0;
};

// Whether states are small enough for a sweep to make sense.
bool beam_applies(const Problem& problem);

Sweep sweep(const Problem& problem, const ReducedCosts& reduced_costs, const BeamLimits& limits,
            Meter& meter);

}  // namespace distmatch::engine
