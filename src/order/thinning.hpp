// The second half of Algorithms 1 and 2 and of T-Greedy: given an order, drop edges of a b'-matching
// until the distance holds. Linear time. All here is for problems with one distance and per_window 1.
#pragma once

#include <vector>

#include "order/problem.hpp"

namespace distmatch::ordering {

enum class Thinning {
  paper,     // an edge goes if the matching has its resource in the distance - 1 places before
  t_greedy,  // only if an edge that was kept has; not for cycles
};

std::vector<int> thin(const Problem& problem, const std::vector<int>& matching, const std::vector<int>& order,
                      Thinning rule);

// Theorems 11 and 13: a random order keeps at least this share of the weight, on average, when no
// capacity is above `load`.
double proven_share(int distance, int load, bool cyclic);

}  // namespace distmatch::ordering
