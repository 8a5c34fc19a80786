// One sheet of an OpenDocument spreadsheet as a table. All sheets lie in one part, which is read in one
// pass. Equal neighbours are written once with a count: empty ones are stepped over in constant time,
// and each copy of a filled one is charged. Formulas give their saved values.
#pragma once

#include <string>

#include "formats/sheet/container/zip.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

bool is_open_document(const Zip& zip);

Sheet read_ods(const Zip& zip, Allowance& allowance, const std::string& sheet);

}  // namespace distmatch::table
