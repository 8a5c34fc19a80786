// A good order to begin with. If no item has two values and there is no other rule, the tables of Theorems 5
// and 6 give one without a clash whenever there is one. Otherwise each place in turn takes the item that fits
// and is due first: by its preferred place, or because the items still to come of one of its values or limits
// need the places that are left. Looks at a bounded number of items for each place. The placement has the
// last word.
#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

std::vector<int> first_order(const Items& items, int distance, Random& random, Budget& budget,
                             std::span<const double> preferred = {});

}  // namespace distmatch::ordering
