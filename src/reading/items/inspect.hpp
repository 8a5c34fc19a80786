// A table of items as `distmatch inspect` shows it, in the rows and columns of the user's sheet.
#pragma once

#include "reading/inspect/inspection.hpp"
#include "reading/items/reading.hpp"

namespace distmatch::table {

// Never throws for a doubt or a fault of the table: both are in the result, which points into the sheet.
// If nothing shows where the values are, `slots` is empty and the one doubt asks for them.
Inspection inspect_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options);

}  // namespace distmatch::table
