// The constraints as an integer programme to maximise: the one builder behind `mip`, `bound` and the .lp and
// .mps files. Its first columns are the edges, in order. It has a row for each slot and limit, and for each
// maximal window of a resource's edges that could hold too many. Relaxed, it is the paper's LP1, or LP1' on
// a cycle. Where a resource's windows are long, running totals of its edges stand in for them: the
// relaxation is the same, and the size stays linear in the number of edges. Costs time linear in that size.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backend/linear_program.hpp"
#include "base/budget.hpp"
#include "distmatch/instance.hpp"
#include "model/priority.hpp"

namespace distmatch {

struct Formulation {
  // What a row or column stands for, such as {"window", resource, number}; -1 for an unused index.
  struct Label {
    const char* kind;
    int first;
    int second = -1;
    int repeat = -1;  // tells apart the rows of one entry of a rule
  };

  // An edge's gain is its weight, negated when minimising. Every column has finite limits, and no row
  // has a column twice. A row may have two different finite limits, or no entries.
  LinearProgram program;
  std::vector<Label> row_labels;
  std::vector<Label> column_labels;

  // By level, the sum of columns that the caller maximises before the gain, in the instance's order. These
  // are the gaps, the steps of the curves and the kept edges. A curve is the sum of its steps, each the cost
  // of one more. It is convex, so a minimum takes them in order.
  struct Part {
    int column;
    std::int64_t gain;
  };
  std::array<std::vector<Part>, level_names.size()> levels;
  std::vector<Part>& level(Level which) { return levels[static_cast<std::size_t>(which)]; }

  // The units by which a wish is missed. Their gain is the cost, negated.
  struct Miss {
    int column;
    double cost;
    std::int64_t copies;
  };
  std::vector<Miss> misses;

  // Unique, and valid in .lp and .mps files: "x_3_0" is slot 3 with resource 0, "slot_3", "load_0".
  [[nodiscard]] std::string column_name(int column) const;
  [[nodiscard]] std::string row_name(int row) const;

  // The value of every column when these edges are used.
  [[nodiscard]] std::vector<double> values_of(const std::vector<int>& edges) const;
};

// Throws Error if the programme would not fit 32-bit indices.
Formulation formulate(const Instance& instance);

// Empty if the budget expires first.
std::optional<Formulation> formulate(const Instance& instance, Budget& budget);

}  // namespace distmatch
