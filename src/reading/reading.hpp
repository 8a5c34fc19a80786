// How a sheet is read: the role of every row and column, and what its words and dates are taken to mean.
// `propose` makes a Reading and is the only step that guesses. `build` then makes the instance that follows
// from it, so `inspect` can show exactly what a run would use.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/text/doubt.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/values.hpp"
#include "reading/dates/settle.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

// docs/tables.md describes them.
enum class Layout : std::uint8_t { grid, list, absences, choices };

inline std::string_view to_string(Layout layout) {
  constexpr std::array<std::string_view, 4> names = {"grid", "list", "absences", "choices"};
  return names.at(static_cast<std::size_t>(layout));
}

// Of a resource's line that is skipped, though the resource keeps its place and spelling.
inline constexpr NamedReason reason_superseded = "the same name answers again later";

// Of a line that is skipped, though its name is a label of the resources that follow it.
inline constexpr NamedReason reason_group = "it heads a group";

// A rectangle of the sheet with headings of its own. Only grids have several.
struct Block {
  std::vector<Line> rows;  // those with a filled cell, ascending
  std::vector<Line> columns;
  Axis slot_axis = Axis::column;  // in a grid, each slot is such a line
  std::optional<Date> month;      // of day numbers that stand alone

  // A title may name the block's one resource, or be a `shift`: a part of the names of all its slots.
  // Without its cell, the block's number does that.
  const Cell* title = nullptr;
  Role title_role = Role::skipped;

  [[nodiscard]] std::vector<Line>& on(Axis axis) { return axis == Axis::row ? rows : columns; }
  [[nodiscard]] const std::vector<Line>& on(Axis axis) const { return axis == Axis::row ? rows : columns; }

  [[nodiscard]] std::vector<const Line*> with(Axis axis, Role role) const {
    std::vector<const Line*> found;
    for (const Line& line : on(axis)) {
      if (line.role == role) found.push_back(&line);
    }
    return found;
  }
};

// Another whole reading that fits.
struct Rival {
  Doubt::Answer answer;
  bool is_close = false;  // in its score
};

// It points into its sheet.
struct Reading {
  Values values;
  DateHints hints;
  NamedDays named_days;
  Layout layout = Layout::grid;
  std::vector<Block> blocks;
  bool direction_assumed = false;                      // nothing showed which way a grid's slots run
  bool are_ranks = false;                              // the numbers are costs
  std::unordered_map<std::string, std::string> names;  // of resources, by the text of a cell that says more
  bool has_own_hours = false;                          // cells give hours, and the slots' labels have times
  std::vector<Rival> rivals;                           // the likeliest first
  std::vector<Message> remarks;
  std::vector<Doubt> doubts;  // each stops a run; the roles are those of its likeliest answer
};

}  // namespace distmatch::table
