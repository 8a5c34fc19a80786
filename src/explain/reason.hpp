// A conflict as one sentence in the user's own names. Linear in the conflict.
#pragma once

#include <string>

#include "explain/counting.hpp"

namespace distmatch::explain {

// With the count that proves it.
std::string counted_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                           const Shortage& shortage);

// For a conflict that only a search proves: what is asked for, who can serve, and which limits bind.
std::string listed_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                          const Waivers& waived);

}  // namespace distmatch::explain
