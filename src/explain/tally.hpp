// The most places of a set of slots that each resource could take if it had them to itself: earliest first
// along the line, which is exact, then cut by the limits that count the whole set. On a cycle it is an upper
// bound. One pass over the edges of the set.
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

  // `slots` ascend. The shares, of the resources with an edge into them, last until the next call.
  const std::vector<Share>& count(const std::vector<int>& slots);

 private:
  struct Walk {
    std::int64_t free_from = 0;
    int offered = 0;
    int taken = 0;
    bool held_by_history = false;
  };

  [[nodiscard]] std::size_t cut_of_cycle(const std::vector<int>& slots) const;
  void offer(int resource, std::int64_t position);
  void apply_limits(const std::vector<int>& slots);

  const Constraints& given_;
  Budget& budget_;
  std::vector<Walk> walks_;
  std::vector<std::vector<std::int64_t>> duties_;  // kept only when per_window is above 1
  std::vector<Share> shares_;
};

}  // namespace distmatch::explain
