// Finds a set of slots that needs more than its resources can give, which is called a Hall set. It keeps a
// maximum flow from the slots to resources of fixed capacity, while slots enter and leave. If a slot cannot
// be filled, the slots that the search for a path has reached are such a set. Adding a slot usually costs one
// look at its edges. At worst, each of its places costs a search through the edges of all present slots.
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
