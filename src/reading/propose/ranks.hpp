// Numbers that a title, a note or a heading explains as ranks, as "1 = best" does. They become costs. One
// pass over those texts, and one over the answers if they say so.
#pragma once

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

void find_ranks(Proposal& proposal);

}  // namespace distmatch::table
