// Puts a conflict into words, with the user's own names. Each rule words its own limits, and this file joins
// them into sentences. The cost is linear in the conflict and in the number of limits.
#pragma once

#include "base/message.hpp"
#include "explain/counting.hpp"

namespace distmatch::explain {

// For a conflict that a count proves. The sentence gives that count.
Message counted_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                       const Shortage& shortage);

// For a conflict that only a search proves. It says what is asked for, who can serve, and which limits bind.
Message listed_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                      const Waivers& waived);

}  // namespace distmatch::explain
