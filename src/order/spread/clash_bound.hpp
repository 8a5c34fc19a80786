// Lower bounds on the clashes of any order, by counting: values that are too frequent, too many
// values that only just fit, items that all clash with each other, and items with too few possible
// neighbours. A bound costs one pass over the values.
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
  [[nodiscard]] std::int64_t by_values(int distance) const;
  [[nodiscard]] bool lacks_neighbours(int distance) const;

  const Items& items_;
  int clique_ = 0;                  // so many items clash pairwise
  std::vector<int> friend_counts_;  // ascending
};

}  // namespace distmatch::ordering
