// Proposes how to read a table of items. This is the only step that guesses.
//
// It first finds where the values are: in the columns that the user names, under the ticks of a matrix, or in
// lists without headings. Then it sets totals and notes aside, chooses the names, and decides which marks
// part the values of a cell and which rows make one item. Content counts as well as headings. Where two
// readings are plausible it follows one and records a doubt, with a flag for each. A role from --row or
// --column is never changed. The cost is linear in the cells, times the logarithm of the number of columns.
#pragma once

#include "reading/items/reading.hpp"

namespace distmatch::table {

// The sheet must outlive the reading. Throws Error for a flag that does not fit the sheet. If nothing shows
// where the values are, no column has that role and a doubt says so.
ItemReading propose_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options);

}  // namespace distmatch::table
