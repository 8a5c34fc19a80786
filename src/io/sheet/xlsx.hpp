// One sheet of an XLSX workbook as a table, in one pass over it. Formulas give their saved values, and a
// merged cell is repeated over the filled rows that it covers.
#pragma once

#include <string>
#include <string_view>

#include "io/sheet/sheet.hpp"

namespace distmatch::table {

// The text of a formula cell that was saved without its value.
inline constexpr std::string_view uncalculated = "#UNCALCULATED!";

// Without a `sheet`, the first visible one that holds a table and is not named as notes.
Sheet read_xlsx(std::string_view bytes, const std::string& sheet);

}  // namespace distmatch::table
