// An augmented Lagrangian method (Hestenes, 1969) by block coordinate ascent. Resources take turns to choose
// their best path, against the prices and a quadratic penalty on the rows that the others overfill or leave
// short. After each round the prices follow the violations and the penalty grows, until the paths agree. A
// heuristic, strong where slots take many resources or side rows are tight. A round costs a few passes over
// the edges.
#pragma once

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/lagrangian/stage.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

struct ResponsePlan {
  int rounds = 50;
  double first_penalty = 0.1;  // in gains
  double last_penalty = 1;
  double stiffness = 1;   // the penalty on side rows, as a multiple of that on slots
  double enough = 1e300;  // a value that nothing beats
};

// Starts from the edges of `from`. What still breaks a limit at the end is left out.
Solution best_responses(const Problem& problem, const Smoothed& smoothed, const Solution& from,
                        const ResponsePlan& plan, Random& random, Meter& meter);

}  // namespace distmatch::engine
