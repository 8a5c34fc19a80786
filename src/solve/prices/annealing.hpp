// Finds good prices in stages, each a descent at half the temperature of the last. Once few edges have
// a regret within some temperatures of 0, a stage runs on those alone, so late stages cost little.
#pragma once

#include <vector>

#include "model/thread_pool.hpp"
#include "solve/core/meter.hpp"
#include "solve/prices/certificate.hpp"
#include "solve/prices/prices.hpp"

namespace distmatch::engine {

// What the prices say of a problem's edges: it steers every search for an assignment.
struct Guide {
  Prices prices;
  double temperature = 1;
  std::vector<float> shares;   // by edge: how much the smoothed relaxation uses it
  std::vector<float> regrets;  // by edge, in gains
};

Guide opening_guide(const Problem& problem);
Guide inherit(const Problem& parent, const Guide& guide, const Part& part);

struct Stage {
  int evaluations = 30;
  double violation = 0.01;
  double value = -1e300;  // stop once the smoothed bound is below this
  double patience = 1;    // see DescentGoal
};

struct StageEnd {
  Certificate certificate;  // with regrets
  double violation = 0;
  double value = 0;  // the smoothed bound
};

// One stage at the guide's temperature. The pool may be null.
StageEnd anneal(const Problem& problem, Guide& guide, const Stage& stage, ThreadPool* pool, Meter& meter);

}  // namespace distmatch::engine
