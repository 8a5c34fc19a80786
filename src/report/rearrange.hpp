// The user's table with its items in a new order, in time linear in its cells. No cell is lost: an item's
// rows (or columns) stay together, what stood before the first item stays before it, and the rest follows the
// last.
#pragma once

#include <vector>

#include "reading/items/items.hpp"

namespace distmatch::io {

// Where a row is a person with several items, no row belongs to one place. The result then has one row for
// each item of each of them: the person's row, with that item alone.
std::vector<std::vector<table::Cell>> rearrange(const table::Items& items, const std::vector<int>& order);

}  // namespace distmatch::io
