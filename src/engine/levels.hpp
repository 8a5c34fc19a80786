// Solves the levels of the objective one after another: shortage, evenness and kept edges in the instance's
// order, and then the gain.
//
// Counting alone gives the least that the curves of evenness can sum to, and a range for each row in which
// that is reached. Usually an assignment exists within those ranges, so if evenness comes first they replace
// the level. Otherwise the curves are minimised by themselves. If shortage comes first, it becomes a
// constraint once it is settled (shortage.hpp).
//
// A level is then maximised with the settled ones added at some weight. If the best assignment keeps those at
// their optimum, it is best among all that do; if not, the weight is raised. The bound less the settled part
// holds for any weight.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engine/components.hpp"
#include "engine/presolve/translate.hpp"
#include "model/outcome.hpp"

namespace distmatch::engine {

// In the problem's edges, with the gain if they are valid.
using Ending = std::pair<Outcome, std::optional<Gain>>;

// Its bound holds for the assignments that are no worse than its own on the higher levels. Ends `feasible`
// with budget to spare only if the watcher has enough, or the weights would overflow.
Ending solve_by_levels(const Translation& translation, const std::vector<int>& start, const Watcher& watcher,
                       Budget& budget, ThreadPool& pool);

}  // namespace distmatch::engine
