// The heaviest set of edges within the demands and capacities, with no regard to order: the paper's
// b'-matching. No order allows more, so its gain is a bound. A min-cost flow on the slots whose
// choice is in doubt (see sifting.hpp), unless each slot can simply have its best edges.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "distmatch/result.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

enum class Capacities {
  each,  // Algorithms 1 and 2: each resource has its own
  // Lemma 1 as well: on a line that ends in a short round of r places, a resource that serves in every
  // round needs one of the first r places of each.
  joint,
};

struct Matching {
  enum class End {
    heaviest,
    infeasible,  // proven; the edges are the most that keep the upper limits
    stopped,     // the edges are a greedy choice that keeps the upper limits
  };
  End end = End::stopped;
  std::vector<int> edges;
  std::int64_t deficit = 0;  // as in Solution; only whether it is 0 is exact
  Gain bound = 0;
  Explanation obstacle;  // when infeasible
};

Matching heaviest_matching(const Problem& problem, Capacities capacities, Budget& budget);

// Records a search's proof that no order has a valid assignment.
void rule_out(const Problem& problem, Matching& matching);

}  // namespace distmatch::ordering
