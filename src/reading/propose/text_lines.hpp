// A text file that is no table, but lines such as "Ann - Mondays, 2/17/27" under headings for groups. It
// becomes a sheet with the headings in column A, the names in B and the days in C. Linear time.
#pragma once

#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

// Any other sheet is returned as it is.
Sheet with_lines_split(Sheet sheet);

}  // namespace distmatch::table
