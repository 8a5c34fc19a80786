// Small changes that make an infeasible instance feasible. Each is offered only with an assignment
// for the changed instance that passed the checker. A small instance gets up to three, of different
// kinds, and a large one the first that is found. Each try costs a probe.
#pragma once

#include <string>
#include <vector>

#include "distmatch/result.hpp"
#include "explain/conflict.hpp"

namespace distmatch::explain {

// One sentence, or empty if nothing was found. `fullest` holds ascending edges within the upper limits.
// `binding` are the limits that the reason names, which are tried first.
std::string remedy(const Constraints& given, const Conflict& conflict, const Scope& scope,
                   const std::vector<int>& binding, const std::vector<int>& fullest, Budget& budget,
                   std::int64_t steps_a_probe);

// The places that the edges leave empty in a perfect instance.
std::vector<Unfilled> gaps_of(const Instance& instance, const std::vector<int>& edges);

}  // namespace distmatch::explain
