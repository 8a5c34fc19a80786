// A block of a grid seen as slots and resources, whichever way round it lies. Finding a cell takes a
// binary search; visiting all answers takes one pass over the block's rows.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "reading/cells/labels.hpp"
#include "reading/reading.hpp"

namespace distmatch::table {

class GridView {
 public:
  GridView(const Sheet& sheet, const Block& block);

  const Axis slot_axis;
  const Axis resource_axis;
  std::vector<const Line*> slots;
  std::vector<const Line*> resources;
  std::vector<const Line*> slot_names;      // cross the slots: the month, the day, the time
  std::vector<const Line*> resource_names;  // cross the resources: the first name, the last
  std::vector<const Line*> shift_names;     // cross the resources too, where each has a line for each shift

  // Where a line on the slots' axis crosses one on the resources'. Null if that cell is empty.
  [[nodiscard]] const Cell* at(const Line& slot, const Line& resource) const;

  [[nodiscard]] Cell cell(const Line& slot, const Line& resource) const;  // the same, filled or not

  // The line that ends the hours which begin in a slot's, if any.
  [[nodiscard]] const Line* end_of(const Line& slot) const;

  // One for each slot, beginning with the title if there is one. One without a heading has no cell.
  [[nodiscard]] std::vector<Label> labels(LabelReader& reader, const Cell* title = nullptr) const;

  [[nodiscard]] std::string shift_of(const Line& resource) const;  // by `shift_names`; may be empty

  [[nodiscard]] std::string name_of(const Line& resource) const;

  // One for each resource's line. Empty where it has none.
  [[nodiscard]] std::vector<std::string> names() const;

  // Calls `visit(slot, resource, cell)`, with indices into `slots` and `resources`, for each filled cell.
  template <class Visit>
  void for_each_answer(Visit visit) const {
    const bool down = slot_axis == Axis::row;
    const auto& rows = down ? slots : resources;
    const auto& columns = down ? resources : slots;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      auto column = columns.begin();
      for (const Cell& cell : sheet_.find(rows[r]->number)->cells) {
        const auto number = [](const Line* line) { return line->number; };
        if (column != columns.end() && number(*column) < cell.column) ++column;
        if (column != columns.end() && number(*column) < cell.column)
          column = std::ranges::lower_bound(column, columns.end(), cell.column, {}, number);
        if (column == columns.end()) break;
        if (number(*column) != cell.column) continue;
        const auto c = static_cast<std::size_t>(column - columns.begin());
        visit(down ? r : c, down ? c : r, cell);
      }
    }
  }

 private:
  const Sheet& sheet_;
  const Block& block_;
};

// Sorts the lines that give the parts of a name: the first name first, the last name last.
void sort_name_parts(std::vector<const Line*>& lines);

}  // namespace distmatch::table
