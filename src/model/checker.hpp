// Lists the rules that an assignment breaks, straight from their definitions. It shares no logic
// with any search, so a fault in one cannot hide here. Costs a sort of the assignments.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

enum class Rules {
  all,
  upper_limits,  // leaves out what asks for more: pins, perfect, min_load and a quota's min
};

// One plain sentence for each broken rule. With an order, a slot's position is its place in it.
std::vector<std::string> broken_rules(const Instance& instance, const std::vector<Assignment>& assignments,
                                      const std::optional<std::vector<int>>& order = std::nullopt,
                                      Rules rules = Rules::all);

}  // namespace distmatch
