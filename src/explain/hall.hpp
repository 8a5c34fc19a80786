// Finds slots that need more than their resources can give (a Hall set) by keeping a maximum flow
// from slots to resources of fixed capacity while slots come and go. Adding a slot mostly costs one
// look at its edges, and at worst one search of the present slots' edges for each place.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "model/constraints.hpp"

namespace distmatch::explain {

// Slots, ascending, that lie within `width` positions and overtax their resources. Empty if there are
// none, or if the budget ends first.
std::vector<int> overtaxed_window(const Constraints& given, std::int64_t width, Budget& budget);

// The same among the given slots, for the given capacity of each resource.
std::vector<int> overtaxed_slots(const Constraints& given, const std::vector<int>& slots,
                                 std::vector<int> capacity, Budget& budget);

}  // namespace distmatch::explain
