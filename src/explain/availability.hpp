// Finds a few new edges that would make an infeasible instance feasible, so that a remedy can say "if Ann is
// also available on 3 May". There are two ways. `fill_gaps` gives each empty place of the fullest assignment
// to someone who has no edge to it, and changes nothing else. `cheapest_new_edges` adds many edges near the
// conflict, gives each a price of 1, and asks the engine for the cheapest assignment.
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
