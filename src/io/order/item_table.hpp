// A table with one item a row, read for `separate`, in time linear in its cells. Values are split at
// semicolons and compared without regard to letter case or stray spaces.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/sheet/sheet.hpp"

namespace distmatch::io {

class ItemTable {
 public:
  // Each of `columns` is as typed after --separate: headings joined by commas or, to pool their values,
  // by plus signs. Errors give place and cause, but not the file's name.
  ItemTable(table::Sheet cells, const std::vector<std::string>& columns);

  [[nodiscard]] int count() const { return static_cast<int>(values_.size()); }
  [[nodiscard]] const table::Row& heading() const { return cells_.rows[heading_]; }
  [[nodiscard]] const table::Row& row(int item) const { return cells_.rows[heading_ + 1 + item]; }
  [[nodiscard]] int first_column() const { return first_column_; }

  // Its first cell, or "row 7" if that is empty.
  [[nodiscard]] std::string name(int item) const;

  // The items of that name, or the one in "row 7". Throws Error if there is none, or if they differ.
  [[nodiscard]] std::vector<int> find(const std::string& name) const;

  // Each item's distinct values as keys, and a key's first spelling.
  [[nodiscard]] const std::vector<std::vector<std::string>>& values() const { return values_; }
  [[nodiscard]] const std::string& spelling(const std::string& key) const { return spellings_.at(key); }

  // How it was read, in one line, and then what may not be as the user meant.
  [[nodiscard]] std::vector<std::string> understood() const;

 private:
  void find_heading(const std::vector<std::string>& columns);
  void read_values(const table::Row& row);
  [[nodiscard]] std::string title(int column) const;

  table::Sheet cells_;
  std::size_t heading_ = 0;
  int first_column_ = 0;
  std::map<int, int> pools_;  // by separated column: the first column of its pool
  std::vector<std::vector<std::string>> values_;
  std::unordered_map<std::string, std::string> spellings_;
  std::unordered_map<std::string, int> found_in_;  // by folded value: the column where it first turned up
  std::string two_columns_;                        // a remark on a value in two pools
  bool repeats_ = false;
};

// The headings of the table, for a message.
std::string headings_of(const table::Sheet& cells);

}  // namespace distmatch::io
