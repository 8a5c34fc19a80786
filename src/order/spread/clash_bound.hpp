// Lower bounds on the faults of any order, by counting: values and limits that are too frequent, too many
// values that only just fit, items that all clash with each other, items with too few possible neighbours,
// and items that cannot be dealt into rounds. A bound costs one pass over the values, and a capped search if
// there are few items.
#pragma once

#include <cstdint>
#include <vector>

#include "order/spread/items.hpp"

namespace distmatch::ordering {

// Among `load` items on a line or cycle of `places`, at least this many pairs are too close.
std::int64_t crowding(std::int64_t load, std::int64_t places, std::int64_t distance, bool cyclic);

class ClashBound {
 public:
  explicit ClashBound(const Items& items);

  [[nodiscard]] std::int64_t at(int distance) const;

 private:
  // A distance, and what it means in places.
  struct Spacing {
    int distance;
    int sure;                 // items of one part that are fewer places apart clash
    std::vector<int> rounds;  // the parts, cut into pieces of so many places
  };

  [[nodiscard]] std::int64_t among(int load, std::int64_t length, int places, const Spacing& spacing) const;
  [[nodiscard]] std::int64_t by_values(const Spacing& spacing) const;
  [[nodiscard]] std::int64_t left_out(const std::vector<char>& full, int last_round) const;
  [[nodiscard]] bool lacks_neighbours(int reach) const;

  const Items& items_;
  std::int64_t least_excess_ = 0;
  std::vector<int> clique_;         // these items clash pairwise
  std::vector<int> friend_counts_;  // ascending
};

}  // namespace distmatch::ordering
