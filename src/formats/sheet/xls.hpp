// One sheet of an .xls workbook of Excel 5 to 2003 as a table. The stream of records opens with what all
// sheets share and where each begins; a sheet's records then name their cells. One pass over both.
// Formulas give their saved values. docs/architecture.md says why no library does this.
#pragma once

#include <string_view>

#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

// A compound file, or the bare records, as some web applications write them.
bool is_xls(std::string_view bytes);

Sheet read_xls(std::string_view bytes, const Options& options);

}  // namespace distmatch::table
