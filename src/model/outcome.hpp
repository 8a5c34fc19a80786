// An Outcome is what an algorithm hands back, in gains and in the indices of edges. Nothing has checked it
// yet. The gate in rules/gate.hpp does that, and makes a Result of it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"
#include "model/gains.hpp"

namespace distmatch {

struct Outcome {
  // An algorithm may claim `optimal` or `infeasible` only with a proof. The gate turns `feasible` into
  // `optimal` if the edges meet the bound, unless the objective has higher levels, of which it says nothing.
  Status status = Status::unknown;
  StopReason stop_reason = StopReason::finished;
  std::vector<int> edges;  // valid; or, when infeasible or unknown, within every upper limit
  std::optional<Gain> bound;
  std::optional<double> guarantee;
  std::optional<std::vector<int>> order;
  std::vector<std::string> notes;  // Every front shows them as they are, so they use none of its terms.
};

inline bool is_valid(Status status) { return status == Status::optimal || status == Status::feasible; }

}  // namespace distmatch
