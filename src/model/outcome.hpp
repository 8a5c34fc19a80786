// What an algorithm hands back, in gains and edge indices. rules/gate.hpp makes a Result of it.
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
  // `optimal` and `infeasible` only with a proof. `feasible` becomes `optimal` if it meets the bound,
  // unless the instance asks for balance, of which the bound says nothing.
  Status status = Status::unknown;
  StopReason stop_reason = StopReason::finished;
  std::vector<int> edges;  // valid; or, when infeasible or unknown, within every upper limit
  std::optional<Gain> bound;
  std::optional<double> guarantee;
  std::optional<std::vector<int>> order;
  std::vector<std::string> notes;
};

inline bool is_valid(Status status) { return status == Status::optimal || status == Status::feasible; }

}  // namespace distmatch
