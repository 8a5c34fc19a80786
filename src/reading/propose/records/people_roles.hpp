// The roles in a table with one resource a row, which --people gives. Headings decide. Any other column of
// short texts or of ticks gives labels, which do nothing until a rule names them. Linear in the cells.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "reading/role.hpp"

namespace distmatch::table {

// It points into its sheet.
struct PeopleTable {
  std::vector<std::pair<const Row*, std::string>> rows;  // with the name in each
  int name_column = 0;
  std::vector<Line> columns;  // but for those of names
};

// Throws Error if it has no headings, or two columns for one number.
PeopleTable find_people(const Sheet& sheet);

}  // namespace distmatch::table
