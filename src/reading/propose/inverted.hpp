// Under "When are you away?" a tick means that someone cannot. One pass over the answers.
#pragma once

#include <vector>

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

// `question` speaks of absence; if it is null, the name of the file or sheet does.
// Doubts answers that only say yes, unless --word has explained any.
void doubt_inverted_answers(Proposal& proposal, const Cell* question,
                            const std::vector<const Cell*>& answers);

}  // namespace distmatch::table
