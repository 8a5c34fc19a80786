// Chooses where to work next: round a slot that lacks something, or else the next stretch in turn.
// Costs a pass over the slots at most.
#pragma once

#include "model/random.hpp"
#include "solve/improve/region.hpp"

namespace distmatch::engine {

class Rover {
 public:
  Rover(const Problem& problem, int cursors);

  // How many slots a window holds, roughly.
  [[nodiscard]] double window() const { return window_; }

  // Where a stretch of this length should begin.
  int next_start(const Packing& packing, int length, Random& random);

  // About so many slots. With `in_pieces` they may be two stretches, between which loads can move.
  Region next_region(const Packing& packing, double slots, bool in_pieces, Random& random);

 private:
  const Problem& problem_;
  double window_ = 1;
  std::vector<int> cursors_;  // far apart and used in turn, so that tasks under way seldom overlap
  std::size_t turn_ = 0;
};

}  // namespace distmatch::engine
