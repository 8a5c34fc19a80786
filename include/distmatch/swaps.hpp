// Who can cover a duty of a finished rota. Costs about one pass over the instance, and a check of the rota
// for each resource that only a group's rule keeps from it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

/// The resource takes the duty. The numbers are what that adds to each level of the objective.
struct Swap {
  int resource = 0;
  std::vector<int> in_return;  ///< The slot or block that it hands back; empty if it just takes over.
  double unevenness = 0;
  std::int64_t changes = 0;
  double objective = 0;
};

/// A resource that can neither take the duty over nor trade for it.
struct Refusal {
  int resource = 0;
  std::string reason;  ///< A rule that taking over would break, as `check` words it.
};

struct Swaps {
  std::vector<int> slots;     ///< The duty's slot, or all of its block.
  std::vector<Swap> options;  ///< Best first; among equals, taking over and then the nearest trade.
  std::vector<Refusal> refusals;
};

/// Every way to hand `duty` to another resource, outright or for one of its own, with all rules kept. If the
/// rota already breaks some, a swap breaks no other and makes none worse.
/// Throws Error unless the rota has the duty, with the whole of its block.
Swaps swaps(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty);

}  // namespace distmatch
