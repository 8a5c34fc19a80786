// Finds a minimal conflict in an instance that counting cannot refute. It looks first around the places that
// the fullest assignment leaves empty. Then it drops requirements for as long as the engine still proves the
// rest infeasible, which costs one probe for each try. If the budget ends early, what is left is still a
// conflict, though a larger one.
#pragma once

#include <vector>

#include "explain/conflict.hpp"

namespace distmatch::explain {

// The instance must be infeasible. `unfilled` holds slots.
Conflict narrow(const Constraints& given, const std::vector<int>& unfilled, Budget& budget,
                std::int64_t steps_a_probe);

// Finds the rules, and entries of rules, without which the requirements are still proven to conflict.
Waivers idle_limits(const Constraints& given, const Conflict& conflict, Budget& budget,
                    std::int64_t steps_a_probe);

}  // namespace distmatch::explain
