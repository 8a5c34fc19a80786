// The cheapest order by `position_costs` alone: an assignment problem, solved as a min-cost flow. No order
// costs less, so this is part of a bound. A slot reaches each stretch of its free places through a segment
// tree, so the network has O((slots + costs) log slots) arcs, not the square of the slots.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "base/random.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

struct Placing {
  std::vector<int> order;    // empty if the budget ran out
  Gain least = 0;            // no order costs less
  std::vector<Gain> prices;  // by place: with these added, each slot has one of its cheapest places; or all 0
};

Placing cheapest_placing(const Problem& problem, Budget& budget);

// An order that costs no more and, with luck, keeps more of the matching. Slots whose edges do not fit trade
// places at random, a bounded number of times. Enough where few places have a cost and few loads are full.
std::vector<int> with_fewer_clashes(const Problem& problem, std::vector<int> order,
                                    const std::vector<int>& matching, Random random, Budget& budget);

}  // namespace distmatch::ordering
