// The least sum of squared loads first, and the best gain among those. Usually the loads can be as level as
// their limits allow, which tighter limits express. Otherwise each unit of load that a resource does not
// take becomes an edge to a spare slot, worth the squares that it saves, and two searches follow: for the
// squares alone, then for the gain with a weight on the squares that grows until they stay at their least.
#pragma once

#include <vector>

#include "engine/components.hpp"
#include "engine/presolve/translate.hpp"
#include "model/outcome.hpp"

namespace distmatch::engine {

// In the problem's edges. Its bound holds for the assignments that are at least as level as its own.
// Ends `feasible` with budget to spare only if the watcher has enough, or the weight would overflow.
Outcome solve_balanced(const Translation& translation, const std::vector<int>& start, const Watcher& watcher,
                       Budget& budget, ThreadPool& pool);

}  // namespace distmatch::engine
