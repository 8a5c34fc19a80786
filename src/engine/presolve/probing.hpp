// One step of probing (Savelsbergh, 1994) on the short signed rows that tie resources together. Taking an
// edge rules out every edge with which it would overfill some row. If a signed row then cannot be kept, the
// edge is in no valid assignment. So two people who must be together and cannot both serve lose those edges,
// which the linear programme would use by halves. A row costs the square of its length.
#pragma once

#include "engine/presolve/reduce.hpp"

namespace distmatch::engine {

void drop_by_probing(const Problem& problem, Decisions& decisions);

}  // namespace distmatch::engine
