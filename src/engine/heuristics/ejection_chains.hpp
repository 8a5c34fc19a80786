// Local search by ejection chains (Glover, 1996), with constraint weighting (Morris's breakout method, 1993).
// A chain starts by forcing in an edge that the relaxation likes, or forcing out a costly one. It then mends
// a broken row at random by the cheapest exchange within one slot, which may break others, until none is
// broken. A row that is dear to mend gains weight, so the chain does not circle. Simulated annealing keeps or
// undoes each whole chain. A heuristic that sees every kind of row alike, strong on a few thousand edges with
// tight side rows. A link costs about a row's edges, or its used ones times their slots' edges.
#pragma once

#include <limits>
#include <optional>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/lagrangian/stage.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

struct ChainPlan {
  std::int64_t steps = 0;
  double scale = 1;                                // a typical difference, in gains as are the others
  double temperature = 0;                          // at first
  double margin = 0;                               // see WeightedRows
  Gain enough = std::numeric_limits<Gain>::max();  // a value that nothing beats
};

// The last of the best assignments on the way from `from`, or if none was valid, what is left of the nearest
// without the edges that break a limit. Empty if the problem is too large.
std::optional<Solution> ejection_chains(const Problem& problem, const Smoothed& smoothed,
                                        const Solution& from, const ChainPlan& plan, Random& random,
                                        Meter& meter);

}  // namespace distmatch::engine
