// A good order to begin with. If no item has two values, the tables of Theorems 5 and 6 give one
// without a clash whenever there is one. Otherwise each place in turn takes the item that fits and
// whose values have most items still to come. Looks at a bounded number of items for each place.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

std::vector<int> first_order(const Items& items, int distance, Random& random, Budget& budget);

}  // namespace distmatch::ordering
