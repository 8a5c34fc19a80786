// Lowers the smoothed bound at one temperature by limited-memory BFGS (Liu and Nocedal, 1989). A price whose
// row has two different limits has a kink at 0, so a step stops there rather than cross it, as in Andrew and
// Gao's orthant-wise method (2007). An iteration costs one evaluation and some twenty passes over the prices.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "engine/lagrangian/kernel.hpp"

namespace distmatch::engine {

struct DescentGoal {
  int evaluations = 100;
  double violation = 0;   // enough, once the rows are off by at most this share of their usage
  double value = -1e300;  // enough, once the smoothed bound is below this
  double patience = 1;    // times the evaluations, while the rows are off by far more than the goal
};

struct Descent {
  double value = 0;              // the smoothed bound
  double violation = 0;          // see DescentGoal
  std::vector<float> fractions;  // by edge
};

Descent descend(const Problem& problem, Kernel& kernel, Prices& prices, double temperature,
                const DescentGoal& goal, Meter& meter);

}  // namespace distmatch::engine
