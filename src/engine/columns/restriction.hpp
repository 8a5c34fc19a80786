// The part of a decomposition that is left when most of an assignment is held fixed, such as a few resources
// or a stretch of days. It is a decomposition in its own right, with the same objective. Making it costs a
// pass over the variables, and over the diagrams of the subproblems that have a free one.
#pragma once

#include <functional>

#include "engine/columns/dive.hpp"

namespace distmatch::engine {

struct Restriction {
  Decomposition parts;
  Schedules start;               // the assignment's own choice among the free variables
  std::vector<int> link_origin;  // by link: its number in the whole
};

// The schedules must keep every row. `is_free` is asked of each edge.
Restriction restrict_to(const Decomposition& whole, const Schedules& schedules,
                        const std::function<bool(int subproblem, int edge)>& is_free, Meter& meter);

struct Replanned {
  std::optional<Rounded> best;  // if it is as good as the start, or better
  bool is_settled = false;      // it is proven that the part has nothing better than the start
};

// Prices the part from the root's prices, and dives unless that proves the start best. `value` is that of the
// start.
Replanned replan(const Restriction& rest, const Master& root, Gain value, std::uint64_t seed, Meter& meter);

}  // namespace distmatch::engine
