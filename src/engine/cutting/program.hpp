// A small Problem as explicit inequalities in whole numbers, for the simplex method. Its first columns are
// the edges. A wish gets a column for the units missed, and a curve one for each step. Costs its entries.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// Both limits are finite.
struct Inequality {
  Terms terms;
  std::int64_t least = 0;
  std::int64_t most = 0;
  bool lasting = false;  // it stays in the linear programme, and its sum may be branched on
};

struct Program {
  // Within these, no sum of a certificate can overflow 128 bits.
  static constexpr int largest_coefficient = 1 << 20;  // and upper limit of a column
  static constexpr Gain largest_gain = Gain{1} << 38;
  static constexpr int most_entries = 1 << 21;

  std::vector<Gain> gain;
  std::vector<int> upper;  // each column is from 0 to this
  std::vector<Inequality> rows;
  Gain constant = 0;
  bool starts_whole = false;  // most rows will bind, so none waits until it is violated
};

// Empty if the problem is past those limits.
std::optional<Program> program_of(const Problem& problem);

}  // namespace distmatch::engine
