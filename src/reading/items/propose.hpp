// Proposes how to read a table of items. This is the only step that guesses.
//
// It lists the shapes that the sheet could have and reads its first rows in each of them, to the end: totals
// and notes are set aside, names are chosen, cells are parted and rows are grouped. These whole readings are
// scored, and a clear winner is used. Otherwise one doubt offers the best, each with its flags and with what
// it makes of one item. A role from --row or --column is never changed. The cost is linear in the cells,
// times the logarithm of the number of columns, and only the winner reads them all.
#pragma once

#include "reading/items/reading.hpp"

namespace distmatch::table {

// The sheet must outlive the reading. Throws Error for a flag that does not fit the sheet. If nothing shows
// where the values are, no column has that role and a doubt says so.
ItemReading propose_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options);

}  // namespace distmatch::table
