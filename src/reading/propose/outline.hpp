// Cuts a sheet into bands of titles, headings, body and notes. Each row has a score for each of these parts,
// and so has each step from one part to the next. The Viterbi algorithm finds the sequence with the greatest
// sum, so one odd row cannot mislead the reading of the others. The time is linear in the rows.
#pragma once

#include <vector>

#include "reading/measure/records.hpp"

namespace distmatch::table {

// At least one band. `table` has at least one row, and `sheet` also has those that the user hid. Unless
// `is_thorough`, the rows far from the ends of a long table are taken as records without a look.
std::vector<Band> outline(const Sheet& table, const Sheet& sheet, Measurer& measurer, const GivenRoles& given,
                          bool is_thorough);

// The first band, with the rows of all the others in its body.
Band joined_bands(const std::vector<Band>& bands);

// For a table that is known to have one record a row, such as a rota.
Records find_records(const Sheet& sheet);

}  // namespace distmatch::table
