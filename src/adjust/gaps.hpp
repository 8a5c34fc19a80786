// Says for each slot that is short of its demand what would fill it: who could take it as things stand, and
// which rule keeps each of the others away. Every edge of the slot is tried on the ledger, so the cost is
// that of setting the ledger up, and then one step for each row that such an edge is in.
#pragma once

#include <vector>

#include "base/message.hpp"
#include "distmatch/result.hpp"

namespace distmatch::adjust {

struct Gap {
  int slot = 0;           // for a block, its first
  std::vector<int> free;  // the resources that could take it without breaking a rule
  Message text;           // one sentence
};

// Nobody reads more than this, so later gaps are left out.
inline constexpr int most_gaps_explained = 200;

// On a larger instance the ledger would take a good part of a second, after the time limit has passed.
inline constexpr int most_edges_for_gaps = 300'000;

// The rota's pairs are in range, ascending and distinct. They need not be edges.
std::vector<Gap> explain_gaps(const Instance& instance, const std::vector<Assignment>& rota);

// Sets `gap_reasons`, unless empty slots are normal for the instance, as they are for a plain matching.
void add_gap_reasons(const Instance& instance, Result& result);

}  // namespace distmatch::adjust
