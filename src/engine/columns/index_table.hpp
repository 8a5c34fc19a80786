// A hash set of indices into somebody else's array, with linear probing. It finds equal states in the inner
// loops of column generation, where a standard container would spend most of its time allocating.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "base/random.hpp"

namespace distmatch::engine {

class IndexTable {
 public:
  // Empties it, and makes room for so many indices.
  void clear(int most) { cells_.assign(std::bit_ceil(2 * static_cast<std::size_t>(most) + 1), -1); }

  // Returns the stored index of which `is_equal` is true. If there is none, it stores and returns `index`.
  template <class IsEqual>
  int find_or_add(std::uint64_t hash, int index, IsEqual is_equal) {
    for (std::uint64_t at = scramble(hash);; ++at) {
      int& cell = cells_[at & (cells_.size() - 1)];
      if (cell < 0) return cell = index;
      if (is_equal(cell)) return cell;
    }
  }

 private:
  std::vector<int> cells_;
};

}  // namespace distmatch::engine
