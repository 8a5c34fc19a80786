// Decides which of a subproblem's own rows shape its diagram, which become totals, and which are left to be
// links.
//
// A row's *span* is the number of layers from its first variable to its last. A row that is open for long
// multiplies the diagram's states for that long. So a row that spans over half of the subproblem becomes a
// total at once, and the others are tried in the diagram. While that grows too wide, the rows of the longest
// span leave it. The rows of one rule have about the same span, so they leave together. Each try costs one
// build.
#pragma once

#include <optional>
#include <vector>

#include "engine/columns/decomposition.hpp"

namespace distmatch::engine {

struct Row {
  Terms terms;
  int least = 0;
  int most = 0;
  Penalty penalty = {};

  friend auto operator<=>(const Row&, const Row&) = default;
};

struct Placement {
  std::vector<Row> left_over;
  Gain constant = 0;     // what every schedule pays for wishes that it cannot meet, as a negative gain
  int longest_span = 0;  // that the diagram may have
};

// Sets the subproblem's diagram, totals and counts. A total goes into the diagram after all, if its range
// times the nodes is within `room`. Gives nothing if the meter ends first.
std::optional<Placement> place_rows(Subproblem& subproblem, std::vector<Row> rows, int longest_span,
                                    std::int64_t room, Meter& meter);

}  // namespace distmatch::engine
