// The fewest new edges found that make an instance feasible: by filling the gaps of its fullest
// assignment directly, or else by solving it with a price on each new edge near the conflict.
#pragma once

#include <vector>

#include "explain/conflict.hpp"

namespace distmatch::explain {

// Both return the new edges of an assignment that passed the checker, or none. A check costs a pass
// over the assignment, and `fill_gaps` makes a few for each empty place.
std::vector<Assignment> fill_gaps(const Instance& instance, std::vector<Assignment> fullest,
                                  const std::vector<int>& empty_places, Budget& budget);

std::vector<Assignment> cheapest_new_edges(const Instance& instance, const Conflict& conflict,
                                           const std::vector<Assignment>& fullest,
                                           const std::vector<int>& empty_places, Budget& budget);

}  // namespace distmatch::explain
