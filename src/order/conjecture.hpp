// The paper's Conjecture 1, checked by computation. Under a random order, T-Greedy keeps each edge of
// a resource with a chance that depends only on the slots, the load and the distance. A dynamic
// programme finds that chance for every load and number of slots, in slots^2 steps for one distance.
// See docs/conjecture.md.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "distmatch/options.hpp"
#include "distmatch/result.hpp"

namespace distmatch::ordering {

// (d^2 + d + 2) / (2 (d^2 + d))
double conjectured_share(int distance);

// The relative error of a computed share is below this.
double share_error(int slots);

// Calls visit(slots, kept) for 1 to `most_slots` slots: kept[load] is the
// expected number of edges kept, for each load that the distance allows on so many slots. Ends if that
// returns false.
void expected_kept(int distance, int most_slots,
                   const std::function<bool(int, std::span<const double>)>& visit);

struct ConjectureCheck {
  struct Case {
    int slots = 0;
    int load = 0;
    double share = 0;
  };

  int distance = 0;
  std::int64_t cases = 0;
  std::int64_t ties = 0;       // equal to the conjectured share, by an exact argument
  std::int64_t undecided = 0;  // within the rounding error of it
  std::int64_t violations = 0;
  Case closest;  // the lowest share but for the ties; 0 slots if there is none
};

struct ConjectureRange {
  int slots = 1000;
  int distance = 100;

  // Throws Error under the caller's names for the two.
  void validate(std::string_view slots_name, std::string_view distance_name) const;
};

struct ConjectureReport {
  int slots = 0;
  std::vector<ConjectureCheck> checks;  // by distance, up to the slots: a longer one acts like that
  ConjectureCheck total;                // of their counts
  StopReason stop_reason = StopReason::finished;

  [[nodiscard]] std::string_view verdict() const {
    if (total.violations > 0) return "fails";
    return total.undecided > 0 || stop_reason != StopReason::finished ? "undecided" : "holds";
  }
};

ConjectureReport check_conjecture(const ConjectureRange& range, const Options& options);

}  // namespace distmatch::ordering
