// Tells the layouts apart, by counting the columns of each kind. The flags decide where they are given, and
// then the roles that belong to one layout alone. It looks at the first 200 records.
#pragma once

#include "reading/propose/proposal.hpp"
#include "reading/propose/records/records.hpp"

namespace distmatch::table {

// `records` is `table` taken as one record a row, which it need not be.
Layout choose_layout(Proposal& proposal, const Sheet& table, const Records& records);

// Whether a title, the sheet's name or a column such as the kind of request says that the rows are absences.
bool tells_of_absence(const Proposal& proposal, const Records& records);

}  // namespace distmatch::table
