// The gate is the only way from an algorithm's Outcome to a Result. It runs the checker on the outcome and
// works out the objective again, so a fault in a search cannot reach the user as a wrong answer. It costs one
// check.
#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "model/outcome.hpp"
#include "model/priority.hpp"

namespace distmatch {

// Throws std::logic_error, rather than return it, if the outcome breaks a rule or beats its bound.
// Where weights were rounded, the bound is widened by what that could hide.
Result make_result(const Instance& instance, const Gains& gains, Outcome outcome, Budget& budget);

// A Score holds the levels of the objective in their order, and then the gain, with signs such that more is
// better. It is empty if the edges break a rule, and an empty score is less than any other.
using Score = std::optional<std::pair<std::array<__int128, level_names.size()>, Gain>>;
Score score_of(const Instance& instance, const Gains& gains, const std::vector<int>& edges,
               const std::optional<std::vector<int>>& order = std::nullopt);

}  // namespace distmatch
