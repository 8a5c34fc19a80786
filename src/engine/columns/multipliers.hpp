// The pattern search for the multipliers of a subproblem's totals. It proposes one setting for each lane of
// pricing: the present one, and others that move one multiplier up or down by a step or by several. A
// multiplier then moves to where its lanes gave the lowest bound, and its step grows if it moved and shrinks
// if not.
#pragma once

#include <array>
#include <vector>

#include "engine/columns/pricing.hpp"

namespace distmatch::engine {

inline constexpr int pricing_lanes = 16;

struct alignas(64) LaneValues {
  std::array<double, pricing_lanes> lane;
};

class MultiplierSearch {
 public:
  MultiplierSearch(const PricingRequest& request, std::vector<Multiplier>& multipliers);

  // The totals that pricing tracks, and for each of them its multiplier in every lane.
  [[nodiscard]] const std::vector<int>& tracked() const { return tracked_; }
  [[nodiscard]] const std::vector<LaneValues>& settings() const { return settings_; }

  // Chooses the settings. Returns the most that the totals could earn at them, less their costs.
  LaneValues propose();

  // Takes the bounds that the last settings gave.
  void learn(const LaneValues& bounds);

  // Tracks the totals that these sums break, and says whether any is new.
  bool track_broken(const std::vector<int>& sums);

  // Stops tracking the totals that have had no price and room to spare for some time.
  void release_idle(const std::vector<int>& sums);

 private:
  void track(int total);

  const PricingRequest& request_;
  std::vector<Multiplier>& multipliers_;
  std::vector<int> tracked_;
  std::vector<LaneValues> settings_;
  std::array<int, pricing_lanes> moved_ =
      {};  // by lane: the index in `tracked_` of the multiplier that differs
};

}  // namespace distmatch::engine
