// Chooses where to work next: round a slot that lacks something or is costly, or else the next stretch in
// turn. Costs a pass over the slots at most.
#pragma once

#include <utility>
#include <vector>

#include "base/random.hpp"
#include "engine/heuristics/region.hpp"

namespace distmatch::engine {

class RegionChooser {
 public:
  RegionChooser(const Problem& problem, int cursors);

  // How many slots a window holds, roughly.
  [[nodiscard]] double window() const { return window_; }

  // Half of the ranges will lie round one of these slots.
  void favour(std::vector<int> slots) { costly_ = std::move(slots); }
  [[nodiscard]] bool has_favourites() const { return !costly_.empty(); }

  // Where a stretch of this length should begin.
  int next_start(const Packing& packing, int length, Random& random);

  // About so many slots. With `in_pieces` they may be two ranges, between which loads can move.
  Region next_region(const Packing& packing, double slots, bool in_pieces, Random& random);

 private:
  const Problem& problem_;
  double window_ = 1;
  std::vector<int> cursors_;  // far apart and used in turn, so that tasks under way seldom overlap
  std::vector<int> costly_;
  std::size_t turn_ = 0;
};

// The slots at which the assignment loses a good part of `scale` against the prices: by a place left empty,
// or by an edge of much reduced cost. Costs a pass over the edges.
std::vector<int> costly_slots(const Problem& problem, const Packing& packing, const Smoothed& smoothed,
                              double scale);

}  // namespace distmatch::engine
