// Turns a rota into one that is just as good on every level of the objective, but in which each resource's
// duties lie more evenly apart, gaps are spread out, and partners vary. The shuffler's local moves do most of
// the work. They seldom reach a perfect rotation, and seldom move a team as one. So the engine is then asked
// for a rota of equal score, with each resource's distance raised towards its usual gap.
//
// The work is counted. Each duty gets a fixed amount, up to a ceiling that grows with the work of the solve.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::adjust {

// The edges must be valid and ascending. So are those returned, though other slots may then have the gaps.
std::vector<int> spread(const Instance& instance, const std::vector<int>& edges, std::int64_t steps_of_solve,
                        Budget& budget);

}  // namespace distmatch::adjust
