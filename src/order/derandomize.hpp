// Algorithms 1 and 2 without chance. Each place in turn takes the slot that leaves the highest expected
// weight if the rest are placed at random, so the order ends no lower than the expectation began.
// A resource's expectation depends only on how many of its slots are unplaced and on where it last
// served, so a place costs O(slots + edges of the matching), and the whole that times the slots.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

struct Derandomized {
  std::vector<int> order;
  bool complete = false;  // if the budget ran out, the remaining slots follow in no special order
};

// The matching keeps the capacities. Uses the problem's longest distance, with one slot a window.
Derandomized derandomize(const Problem& problem, const std::vector<int>& matching, Budget& budget);

}  // namespace distmatch::ordering
