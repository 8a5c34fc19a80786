// One stage of the dual solver: a descent at one temperature, and the certificate of its prices. Once few
// edges have a reduced cost within some temperatures of 0, the descent runs on that working set alone, so
// late stages cost little. The certificate still covers all edges, so a poor working set only weakens the
// bound.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "base/thread_pool.hpp"
#include "engine/lagrangian/certificate.hpp"
#include "engine/lagrangian/descent.hpp"
#include "engine/lagrangian/prices.hpp"

namespace distmatch::engine {

// What the prices say of a problem's edges: it steers every search for an assignment.
struct Smoothed {
  Prices prices;
  double temperature = 1;
  std::vector<float> fractions;      // by edge: how much the smoothed relaxation uses it
  std::vector<float> reduced_costs;  // by edge, in gains
};

Smoothed opening_smoothed(const Problem& problem);
Smoothed inherit(const Problem& parent, const Smoothed& smoothed, const Part& part);

struct StageEnd {
  Certificate certificate;  // with reduced costs
  double violation = 0;
  double value = 0;  // the smoothed bound
};

// One stage at the smoothed's temperature. The pool may be null.
StageEnd run_stage(const Problem& problem, Smoothed& smoothed, const DescentGoal& goal, ThreadPool* pool,
                   Meter& meter);

}  // namespace distmatch::engine
