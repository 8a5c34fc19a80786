// The ways in which a sheet can hold items and their values. A Shape names one of them in a few fields, so
// that it can be tried on the first rows of a long sheet and then laid over all of it.
//
// Listing and laying out only test whether a shape is possible: they never choose between two. Each takes
// time linear in the cells, but for the look-up of columns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reading/items/draft.hpp"

namespace distmatch::table {

struct Shape {
  enum class Kind : std::uint8_t {
    table,   // The values are under a heading.
    ticks,   // Items are on one edge and values on the other.
    lists,   // Each row has a name, and all its other text is values.
    column,  // The values are in one column, or where the user says. A person's row may list their items.
  };

  Kind kind = Kind::table;
  Axis along = Axis::row;
  bool headed = false;
  bool name_last = false;
  bool prose = false;         // Lines or paragraphs are first cut into cells.
  bool overrules = false;     // It departs from the heading that the user named, so it can only be offered.
  std::string heading;        // of a table's values, unless the user named it
  std::optional<int> column;  // of the values, unless the user gave it

  [[nodiscard]] bool is_guess() const {
    return kind == Kind::lists || column;
  }  // No heading or flag backs it.
};

// A sheet, and what the user said about it. All must outlive this.
struct Source {
  Source(const Sheet& its_sheet, const GivenRoles& roles, const Options& flags, const ItemOptions& wish);

  [[nodiscard]] Draft draft(Axis along) const {
    return along == Axis::row ? plain : Draft(sheet, given, along, keeps_apart);
  }
  [[nodiscard]] bool gives_values(Axis axis) const;

  const Sheet& sheet;
  const GivenRoles& given;
  const Options& options;
  const bool keeps_apart;
  const std::vector<std::string>& headings;  // of the values, as the user named them
  const Draft plain;                         // with one item a row, and nothing guessed
};

// Throws Error if the sheet lacks a heading that the user named.
std::vector<Shape> list_shapes(const Source& source);

// A draft with its heading and the columns of its values, or nothing if the sheet cannot have that shape.
std::optional<Draft> lay_out(const Source& source, const Shape& shape);

// The flags that leave this shape as the only one. `draft` is its finished reading.
Settings settling_flags(const Source& source, const Shape& shape, const Draft& draft);

}  // namespace distmatch::table
