// A minimal conflict of an instance that counting cannot refute. It looks first around the places
// that the fullest assignment leaves empty, then drops requirements while the engine still proves the
// rest infeasible. When the budget ends, what is left is still a conflict, only larger.
#pragma once

#include <vector>

#include "explain/conflict.hpp"

namespace distmatch::explain {

// The instance must be infeasible. `unfilled` holds slots.
Conflict narrow(const Constraints& given, const std::vector<int>& unfilled, Budget& budget,
                std::int64_t steps_a_probe);

// Each rule, or entry of one, without which the requirements are proven to conflict all the same.
Waivers idle_limits(const Constraints& given, const Conflict& conflict, Budget& budget,
                    std::int64_t steps_a_probe);

}  // namespace distmatch::explain
