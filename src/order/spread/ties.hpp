// Among the orders with no more faults than a given one, looks for one that spreads the values evenly, or
// that moves the items least.
//
// It anneals from two starts: the given order, which is sure to be good enough, and one built round the
// preferred places, which is all that a long list has time for. To keep the order of a short list, branch and
// bound then looks for the least movement. The work is bounded, so nothing is claimed of the result but its
// faults.
#pragma once

#include <vector>

#include "order/spread/items.hpp"

namespace distmatch::ordering {

std::vector<int> settle_ties(const Items& items, int distance, const std::vector<int>& order,
                             Separation::Ties ties, Budget& budget);

}  // namespace distmatch::ordering
