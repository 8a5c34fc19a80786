// Counts the most slots of a set that each resource could take if it had no rivals. Along a line, taking each
// slot as early as the distance allows gives the exact number, and on a cycle it gives an upper bound. That
// number is then cut by any limit that counts the whole set. It costs one pass over the edges of the set.
#pragma once

#include <cstdint>
#include <vector>

#include "explain/conflict.hpp"

namespace distmatch::explain {

// The first position that the resource's history leaves it free to take.
std::int64_t free_from(const Constraints& given, int resource);

class Tally {
 public:
  struct Share {
    int resource = 0;
    int offered = 0;  // its edges into the set
    int most = 0;
    // What keeps `most` below `offered`.
    bool distance = false;
    bool history = false;
    int limit = -1;
  };

  Tally(const Constraints& given, Budget& budget);

  // The slots must ascend. There is a share for each resource with an edge into them, valid until the next
  // call. A block is one slot, or with `whole_blocks` as many as it has.
  const std::vector<Share>& count(const std::vector<int>& slots, bool whole_blocks = false);

  [[nodiscard]] int length(int slot) const { return lengths_.empty() ? 1 : lengths_[slot]; }  // of its block

 private:
  struct Walk {
    std::int64_t free_from = 0;
    int offered = 0;
    int taken = 0;
    int places = 0;   // the lengths of those offered, summed
    int longest = 0;  // of them
    bool held_by_history = false;
  };

  [[nodiscard]] std::size_t cut_of_cycle(const std::vector<int>& slots) const;
  void offer(int resource, std::int64_t position);
  void apply_limits(const std::vector<int>& slots, bool whole_blocks);

  const Constraints& given_;
  Budget& budget_;
  std::vector<int> lengths_;  // by slot; empty without blocks
  std::vector<Walk> walks_;
  std::vector<std::vector<std::int64_t>> duties_;  // kept only when per_window is above 1
  std::vector<Share> shares_;
};

}  // namespace distmatch::explain
