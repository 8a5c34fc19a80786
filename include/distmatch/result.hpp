// What a run found and what it proved. Slots and resources are indices into the instance.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

enum class Status {
  optimal,     ///< Proven best.
  feasible,    ///< Valid, not proven best.
  infeasible,  ///< Proven: no valid assignment exists.
  unknown,     ///< None found, none ruled out.
};

enum class StopReason { finished, gap, time_limit, work_limit, interrupted };

/// The enumerator's name, as the JSON format spells it.
std::string_view to_string(Status status);
std::string_view to_string(StopReason reason);

struct Unfilled {
  int slot = 0;
  int missing = 0;
};

/// Why no valid assignment exists.
struct Explanation {
  std::string text;
  std::vector<int> slots;
  std::vector<int> resources;
};

/// Two slots of one resource that an order leaves too close.
struct Clash {
  int first = 0;
  int second = 0;
  int resource = 0;
};

struct Result {
  Status status = Status::unknown;
  StopReason stop_reason = StopReason::finished;
  std::optional<double> objective;  ///< Empty without a valid assignment.
  /// No valid assignment beats it; with shortage, unevenness or changes, none that is no worse in those.
  std::optional<double> bound;
  std::optional<double> gap;  ///< |bound - objective| over the larger of their sizes.
  /// In slot order. When infeasible or unknown: the fullest found that keeps every upper limit.
  std::vector<Assignment> assignments;
  std::vector<Unfilled> unfilled;
  std::optional<Explanation> explanation;
  std::string algorithm;
  std::optional<double> guarantee;        ///< Proven: optimum <= guarantee x objective.
  std::int64_t distance = 0;              ///< The distance used.
  std::optional<std::vector<int>> order;  ///< From `order`: the slots in their new order.
  std::vector<Clash> clashes;             ///< Empty from `order`, which drops such edges.
  std::vector<std::string> notes;         ///< Remarks for the reader, one sentence each.
  double seconds = 0;
  std::optional<double> unevenness;     ///< With `balance`: the sum of squared differences from the targets.
  std::optional<std::int64_t> changes;  ///< With `previous`: its pairs that are not kept.
  std::vector<std::string> missed_wishes;  ///< One sentence each.
  std::optional<std::int64_t> shortage;  ///< Where a slot can have any: each slot's gaps, squared and summed.
  /// For the first 200 unfilled slots of a rota, a sentence each: who is free, and which rules are in the
  /// way.
  std::vector<std::string> gap_reasons;
};

}  // namespace distmatch
