// The best order, proven, for one distance and one slot in each window. With demands up to 1 it is Lemma 1
// with Theorems 5 and 6: one flow and one table. With a few higher demands (section 5) it is best-first
// branch and bound on that flow. A heaviest matching whose pattern has an order is optimal. Otherwise a few
// of its resources already have none, and the branches are the ways to change that: one of them takes fewer
// slots, or they share other slots. Mostly one flow again, but exponential at worst. It leaves out
// `position_costs`.
#pragma once

#include <string>

#include "order/matching.hpp"

namespace distmatch::ordering {

// The demands may pass 1 by so much in all: so many slots of demand 2.
inline constexpr int most_extra_demand = 8;

// Why it does not apply; empty if it does.
std::string beyond_exact(const Problem& problem);

// Of the slots that have the edges for it.
std::int64_t extra_demand(const Problem& problem);

struct ExactOrder {
  Solution solution;
  // Its bound holds in every order. It ends as `heaviest` only if the solution has all its edges.
  Matching matching;
};

ExactOrder exact_order(const Problem& problem, Budget& budget);

}  // namespace distmatch::ordering
