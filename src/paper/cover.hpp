// The pattern of blocks and gaps that Theorems 1 and 2 shift along the slots. Every position lies in
// a block in the same number of shifts, so the best shift is within shifts / covered of the LP
// (Remark 1). Laying out one shift costs a pass over the slots.
#pragma once

#include <cstdint>
#include <vector>

#include "paper/block_flow.hpp"
#include "paper/guarantee.hpp"

namespace distmatch::paper {

struct Cover {
  // The pattern with the best factor. The spaced resources must share one distance.
  Cover(const Candidates& candidates, const Line& line);

  std::int64_t block;     // positions in a block
  std::int64_t stride;    // from one block to the next
  std::int64_t period;    // 0 on a line
  std::int64_t full = 0;  // on a cycle: so many strides,
  std::int64_t tail = 0;  // then a shorter block
  Factor factor;          // shifts over the number of them that cover a position

  [[nodiscard]] std::int64_t shifts() const { return factor.numerator; }

  // Sets `stops` to those in blocks once the line has moved right by `shift`. Returns for how many
  // shifts from this one that stays the same, so that a huge distance costs no more than a small one.
  std::int64_t lay_out(const Line& line, std::int64_t shift, std::vector<Stop>& stops) const;
};

}  // namespace distmatch::paper
