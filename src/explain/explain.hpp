// Why an instance has no valid assignment, the fullest one that it does have, and a change that
// would help. Work is limited in proportion to the instance and to what its proof cost, so the answer
// repeats, comes soon after the proof, and is true however early it is cut short.
// See docs/explanations.md.
#pragma once

#include "distmatch/result.hpp"
#include "explain/conflict.hpp"
#include "model/outcome.hpp"

namespace distmatch::explain {

// Requirements that conflict by a count; empty says nothing. Costs a few passes over the edges.
Conflict refute_by_counting(const Instance& instance, Budget& budget);

// The instance must be proven infeasible; `counted` is what `refute_by_counting` gave. Replaces
// `fullest`, edges within the upper limits, if it finds more.
Explanation why_infeasible(const Instance& instance, const Gains& gains, Conflict counted,
                           std::vector<int>& fullest, Budget& budget);

}  // namespace distmatch::explain
