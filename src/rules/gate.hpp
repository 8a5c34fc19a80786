// The one way from an algorithm's Outcome to a Result: through the checker. Costs one check.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "model/outcome.hpp"

namespace distmatch {

// Throws std::logic_error, rather than return it, if the outcome breaks a rule or beats its bound.
// Where weights were rounded, the bound is widened by what that could hide.
Result make_result(const Instance& instance, const Gains& gains, Outcome outcome, Budget& budget);

// The levels of the objective, such that more is better. Empty, and so least, if the edges break a rule.
using Score = std::optional<std::tuple<__int128, std::int64_t, Gain>>;
Score score_of(const Instance& instance, const Gains& gains, const std::vector<int>& edges,
               const std::optional<std::vector<int>>& order = std::nullopt);

}  // namespace distmatch
