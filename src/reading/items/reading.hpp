// How a table of items is to be read: a role for every row and column, and what is in doubt. It is plain
// data: `propose_items` guesses it, and `Items` follows from it with no guessing left.
//
// A sheet with one item a column is turned first, so in this folder a row always belongs to an item and a
// column to its name, values or attributes. Prose is first cut into cells, with a row for each title. Only
// what is shown to the user is turned back.
#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/text/doubt.hpp"
#include "reading/items/parts.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

// Each as typed after the flag of that name.
struct ItemOptions {
  std::vector<std::string> separate;  // headings joined by commas or, to pool their values, by plus signs
  std::vector<std::string> split;     // [COLUMN=]MARKS or [COLUMN=]none
  std::vector<std::string> ruled;     // the headings that limits and groups name, spelled as for `separate`
  std::optional<std::string> durations;  // their heading
  bool only_rules = false;               // no other column is to be sought, whose values to keep apart
};

struct ItemColumn : Line {
  int pool = 0;  // values are equal only within a pool, which is known by its first column
};

// A column of role `resource` is a part of a person's name: those of one pool make one value together.
constexpr bool holds_values(Role role) { return role == Role::value || role == Role::resource; }
// A row of role `item` is an item by itself; those of role `record` that have one name make one together.
constexpr bool holds_item(Role role) { return role == Role::item || role == Role::record; }

struct ItemReading {
  Axis along = Axis::row;              // what an item is in the user's sheet
  std::shared_ptr<const Sheet> table;  // turned if need be; valid as long as the user's sheet
  std::vector<Line> rows;              // one for each of the table
  std::map<int, ItemColumn> columns;   // by number

  const Sheet* prose = nullptr;                            // the user's sheet, if the table was cut from it
  int first_cut_column = std::numeric_limits<int>::max();  // The user's sheet has none from here on.

  std::optional<std::size_t> heading;        // index into `rows`
  std::map<int, Splitting> splittings;       // by pool
  std::optional<int> id_column;              // tells apart records of one name
  std::optional<Splitting> listed_items;     // a row is a person, and its item cells list that person's items
  bool ticks = false;                        // a value is the heading above a ticked cell
  bool name_ends_row = false;                // a row too short for the item column is named by its last cell
  bool numbers_are_counts = false;           // and so no values
  std::optional<int> value_carries_down_in;  // an empty cell of this column repeats the one above

  bool keeps_apart = true;  // its values; otherwise they are only those of the limits and groups
  std::map<std::string, std::map<int, int>>
      ruled;  // by a heading that a rule names: its columns and their pools

  std::vector<Doubt> doubts;     // the roles follow the first answer to each
  std::vector<Message> remarks;  // what may not be as the user meant

  [[nodiscard]] const Row& row(std::size_t index) const { return table->rows[index]; }
  [[nodiscard]] std::vector<int> columns_of(bool (*fits)(Role)) const;
  [[nodiscard]] std::vector<int> item_columns() const;
  [[nodiscard]] std::vector<int> value_columns() const { return columns_of(holds_values); }
  [[nodiscard]] std::string_view title(int column) const;  // its heading, or nothing

  // In the terms of the user's sheet.
  [[nodiscard]] std::span<const Row> lines(
      std::size_t index) const;  // the row, or the prose that it is cut from
  [[nodiscard]] std::string row_word() const { return along == Axis::row ? "row" : "column"; }
  [[nodiscard]] std::string row_address(std::size_t index) const;  // "7", or "G" if turned
  [[nodiscard]] std::string row_name(std::size_t index) const;     // "row 7"
  [[nodiscard]] std::string column_address(int column) const;
  [[nodiscard]] std::string column_name(int column) const;  // its heading in quotes, or "column C"
  [[nodiscard]] Location place(const Cell& cell) const;
};

// The sheet with rows and columns exchanged, in O(cells log columns).
Sheet turned(const Sheet& sheet);

}  // namespace distmatch::table
