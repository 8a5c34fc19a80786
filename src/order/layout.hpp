// The tables of Theorems 5 and 6: an order in which the slots of each resource lie a distance apart,
// when no slot has two resources. Slots fill a table row by row, resource after resource, and are
// read off column by column. Costs a sort of the resources.
#pragma once

#include <optional>
#include <vector>

namespace distmatch::ordering {

// `groups` holds each slot once; a slot without a resource is a group by itself. Empty if no such
// order exists. The distance is from 1 to the number of slots.
std::optional<std::vector<int>> lay_out(std::vector<std::vector<int>> groups, int distance, bool cyclic);

}  // namespace distmatch::ordering
