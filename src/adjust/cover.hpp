// Lists the ways to hand one duty to another resource, outright or in a trade. Each is judged on the ledger,
// which only has to read the few rows that its edges are in. The checker is asked for two things: the reason
// why a resource cannot take the duty, and a second opinion where the rota holds only a part of a block,
// which the constraints cannot describe.
#pragma once

#include <vector>

#include "base/message.hpp"
#include "distmatch/swaps.hpp"

namespace distmatch::adjust {

// The same as the public `Swaps`, but with each reason in typed parts.
struct Cover {
  struct Refusal {
    int resource = 0;
    Message reason;
  };

  std::vector<int> slots;
  std::vector<Swap> options;
  std::vector<Refusal> refusals;
};

// The rota's pairs are in range, ascending and distinct, and the duty is one of them. They need not be edges.
Cover cover_for(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty);

}  // namespace distmatch::adjust
