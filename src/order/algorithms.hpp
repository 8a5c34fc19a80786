// The algorithms of `order`, from section 4 of Péter Madarasi, "Matchings under distance constraints
// II". Each throws Error, with the reason, if it does not apply. See docs/order.md.
#pragma once

#include <optional>

#include "model/outcome.hpp"
#include "order/exact.hpp"
#include "order/matching.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

struct Ordered {
  Outcome outcome;
  std::optional<Explanation> explanation;
};

// Theorems 5 and 6, and section 5's few demands of 2: see exact.hpp.
Ordered exact(const Problem& problem, Budget& budget);

// Algorithms 1 and 2, the best of `trials` orders; the same without chance; and T-Greedy.
Ordered at_random(const Problem& problem, Budget& budget);
Ordered derandomized(const Problem& problem, Budget& budget);
Ordered t_greedy(const Problem& problem, Budget& budget);

// `auto`: exact where that applies and soon ends, otherwise local search beside exhaustive search.
Ordered search(const Problem& problem, Budget& budget);

// Reports the progress, and says whether the gap is as small as the options ask.
bool within_gap(const Problem& problem, Gain gain, Gain bound, Budget& budget);

// What a solution and the matching behind it prove.
Ordered conclude(Solution solution, const Matching& matching, StopReason reason);
Ordered conclude(ExactOrder found, Budget& budget);

}  // namespace distmatch::ordering
