// A grid's frame: which rows are titles and footnotes, and how many of the first rows and columns hold
// labels. Rows and columns are treated alike, as lines, so that the grid may lie either way round.
// Linear in the number of filled cells, but for sorting the columns.
#pragma once

#include <span>
#include <vector>

#include "reading/cells/values.hpp"
#include "reading/given_roles.hpp"

namespace distmatch::table {

struct Crossing {
  std::size_t line = 0;  // index into the other side's lines
  const Cell* cell = nullptr;
};

// A row or a column with its cells.
struct Strip {
  int number = 0;  // of the row or column in the sheet
  std::vector<Crossing> cells;
  std::size_t labels = 0;     // so many of the cells lie in the other side's label lines
  Topic topic = Topic::none;  // by those cells

  [[nodiscard]] std::span<const Crossing> head() const { return std::span(cells).first(labels); }
  [[nodiscard]] std::span<const Crossing> body() const { return std::span(cells).subspan(labels); }
  [[nodiscard]] const Cell* heading() const { return labels == 0 ? nullptr : cells[labels - 1].cell; }
};

struct Side {
  bool is_rows = false;
  std::vector<Strip> lines;
  std::size_t depth = 1;  // the first so many lines hold the labels of the other side; may be 0
  bool doubtful = false;  // its first line has numbers that may be labels or weights
};

struct Frame {
  Side rows{true};
  Side columns{false};
  std::span<const Row> titles;
  std::span<const Row> footnotes;
};

// Throws Error unless there are two rows and two columns. It points into the sheet.
Frame find_frame(const Sheet& sheet, const Values& values, const GivenRoles& given);

}  // namespace distmatch::table
