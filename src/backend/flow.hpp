// Cheapest circulations by LEMON's network simplex, in whole numbers. A flow from a source to a
// sink is a circulation with one more arc. Time grows a little faster than the number of arcs.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"

namespace distmatch::backend {

struct Network {
  struct Arc {
    int from;
    int to;
    int lower;
    int upper;
    std::int64_t cost;
  };

  int nodes = 0;
  std::vector<Arc> arcs;

  int add_node() { return nodes++; }

  int add_arc(int from, int to, int lower, int upper, std::int64_t cost) {
    arcs.push_back({from, to, lower, upper, cost});
    return static_cast<int>(arcs.size()) - 1;
  }
};

struct Circulation {
  enum class End { optimal, infeasible, stopped };
  End end = End::stopped;
  std::vector<int> flow;  // by arc, when optimal
  std::int64_t work = 0;  // elementary steps; the same for the same network
  // By node, when optimal, unless costs or amounts are huge. They prove it: an arc carries its least if
  // cost + prices[from] - prices[to] is positive, and its most if that is negative.
  std::vector<std::int64_t> prices;
};

// Exact for any 64-bit costs. Returns `stopped` within milliseconds of the budget expiring; it spends
// nothing itself. May be called from several threads at once.
Circulation cheapest_circulation(const Network& network, Budget& budget);

}  // namespace distmatch::backend
