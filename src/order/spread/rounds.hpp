// Whether the items can be dealt into rounds of given sizes so that no two of a round share a value.
//
// An order without a clash can be cut into such rounds, each as long as the distance, so a "no" proves a
// clash. This is graph colouring with a capacity for each colour, solved by backtracking: the item with the
// fewest rounds left goes next (DSATUR), and empty rounds of one size are not told apart. Exponential, so its
// work is capped.
#pragma once

#include <vector>

#include "order/spread/items.hpp"

namespace distmatch::ordering {

// False only with a proof.
bool may_fill_rounds(const Items& items, std::vector<int> sizes);

}  // namespace distmatch::ordering
