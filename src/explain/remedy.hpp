// Finds small changes that make an infeasible instance feasible. A change is offered only after the checker
// has passed an assignment for the changed instance, so every remedy works. A small instance gets up to three
// remedies of different kinds, and a large one gets the first that is found. Each try costs a probe.
#pragma once

#include <vector>

#include "base/message.hpp"
#include "distmatch/result.hpp"
#include "explain/conflict.hpp"

namespace distmatch::explain {

struct Remedy {
  Message clause;                     // It completes "It works if ...".
  std::vector<Assignment> new_edges;  // They are the whole change, unless there are none.
  Message details;                    // whole sentences, to follow the last remedy
};

// Each remedy works by itself. `fullest` holds ascending edges that keep the upper limits. `binding` holds
// the limits that the reason names, which are tried first. If `fullest` only has gaps, and no other fault,
// the first remedy is to allow those.
std::vector<Remedy> find_remedies(const Constraints& given, const Conflict& conflict, const Scope& scope,
                                  const std::vector<int>& binding, const std::vector<int>& fullest,
                                  Budget& budget, std::int64_t steps_a_probe);

// The places that the edges leave empty in a perfect instance.
std::vector<Unfilled> gaps_of(const Instance& instance, const std::vector<int>& edges);

}  // namespace distmatch::explain
