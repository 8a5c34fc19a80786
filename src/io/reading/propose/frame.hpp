// A grid's frame: which rows are titles and footnotes, and how many of the first rows and columns hold
// labels. Rows and columns are treated alike, as lines, so that the grid may lie either way round.
// Linear in the number of filled cells, but for sorting the columns.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/reading/build/context.hpp"
#include "io/reading/cells/values.hpp"

namespace distmatch::table {

struct Crossing {
  std::size_t line = 0;  // index into the other side's lines
  const Cell* cell = nullptr;
};

struct Strip {
  int number = 0;  // of the row or column in the sheet
  std::vector<Crossing> cells;
  std::size_t labels = 0;     // so many of the cells lie in the other side's label lines
  Topic topic = Topic::none;  // by those cells

  [[nodiscard]] std::span<const Crossing> head() const { return std::span(cells).first(labels); }
  [[nodiscard]] std::span<const Crossing> body() const { return std::span(cells).subspan(labels); }
  [[nodiscard]] const Cell* heading() const { return labels == 0 ? nullptr : cells[labels - 1].cell; }
  [[nodiscard]] const Cell* at(std::size_t line) const;  // null if it is not filled
};

struct Side {
  bool is_rows = false;
  std::vector<Strip> lines;
  std::size_t depth = 1;  // the first so many lines hold the labels of the other side

  void skip(const Strip& line, Context& context) const;
};

struct Frame {
  Side rows{true};
  Side columns{false};
  std::optional<Date> month;  // named by a title or in the corner
};

Frame find_frame(Context& context, const Values& values);

}  // namespace distmatch::table
