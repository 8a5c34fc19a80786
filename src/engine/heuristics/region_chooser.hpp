// Chooses the next region: round a slot that is short, or round one where the incumbent loses much against
// the prices, or else the next in turn. Costs a pass over the slots at most.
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

  // Where a stretch of this length should begin.
  int next_start(const Packing& packing, int length, Random& random);

  // About so many slots. With `in_pieces` they may be two ranges, between which loads can move.
  Region next_region(const Packing& packing, double slots, bool in_pieces, Random& random);

  std::vector<int> favourites;  // half of the regions lie round one of these slots

 private:
  const Problem& problem_;
  double window_ = 1;
  std::vector<int> cursors_;  // far apart and used in turn, so that tasks under way seldom overlap

  std::size_t turn_ = 0;
};

// The slots at which the assignment loses a good part of `scale` against the prices: by a place left empty,
// or by an edge of much reduced cost. Costs a pass over the edges.
std::vector<int> costly_slots(const Problem& problem, const Packing& packing, const Smoothed& smoothed,
                              double scale);

}  // namespace distmatch::engine
