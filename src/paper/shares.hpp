// An optimum of LP1 in fixed point, with a bound. HiGHS computes in doubles, so neither its values nor its
// objective are trusted: the bound follows from its duals by weak duality, in whole numbers. Costs one linear
// programme.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "paper/candidates.hpp"

namespace distmatch::paper {

struct Shares {
  static constexpr std::int64_t whole = std::int64_t{1} << 30;  // the share of an edge that is fully taken

  std::vector<std::int64_t> of_edge;  // they may pass a limit by HiGHS's tolerance; 0 but for candidates
  Gain bound = 0;                     // no assignment gains more
};

// For upper limits only. Empty if the budget ran out.
std::optional<Shares> optimal_shares(const Candidates& candidates, Budget& budget);

}  // namespace distmatch::paper
