// The ways to hand one duty to another resource. Every replacement and trade is judged on the ledger, at the
// cost of a few columns. The checker is asked only for words, and for a second opinion on a rota that holds a
// part of a block, which constraints cannot describe.
#pragma once

#include <vector>

#include "distmatch/swaps.hpp"

namespace distmatch::adjust {

// The rota's pairs are in range, ascending and distinct, and the duty is one of them. They need not be edges.
Swaps cover_for(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty);

}  // namespace distmatch::adjust
