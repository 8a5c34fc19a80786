// One sheet of an XLSX workbook as a table, in one pass over it. Formulas give their saved values.
#pragma once

#include <string>

#include "formats/sheet/container/zip.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

Sheet read_xlsx(const Zip& zip, Allowance& allowance, const std::string& sheet);

}  // namespace distmatch::table
