// Gives the roles points, tag, share, carried and label to lines that would otherwise be mere attributes, by
// their headings, if all their cells suit. It comes last, so it never changes a table's shape. One pass over
// each such line.
#pragma once

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

void find_facts(Proposal& proposal);

}  // namespace distmatch::table
