// The linear relaxation of an instance: LP1 of Péter Madarasi, "Matchings under distance constraints
// II", or LP1' when cyclic. Solved by HiGHS, in seconds up to some ten thousand edges.
#pragma once

#include <optional>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/options.hpp"
#include "distmatch/result.hpp"

namespace distmatch {

struct Relaxation {
  /// `optimal` once solved, `infeasible` if no fractional solution exists, `unknown` if stopped.
  Status status = Status::unknown;
  StopReason stop_reason = StopReason::finished;
  std::optional<double> lp;  ///< The value, once solved.
  /// No assignment beats this but for rounding. It is computed from the duals, and equals `lp` unless
  /// the weights differ too much in size for HiGHS. If stopped, it is each slot's best edges summed.
  std::optional<double> bound;
  std::vector<double> fractions;  ///< Once solved: the share taken of each of `data().edges`.
  double seconds = 0;
};

/// Every rule but `balance` is relaxed to its linear form. Of the options, `time_limit`, `interrupt`
/// and `progress` apply.
Relaxation bound(const Instance& instance, const Options& options = {});

}  // namespace distmatch
