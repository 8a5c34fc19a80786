// Branch and bound on the Lagrangian relaxation. Each node is presolved into a smaller problem, repriced from
// its parent's prices, pruned if its certificate lies below the target, and rounded. It then fixes edges by
// reduced cost and branches, trying out candidates whose pseudocosts are not known yet (reliability
// branching; Achterberg, Koch and Martin, 2005). Both branches shrink the problem and every pruning is in
// whole numbers, so it is complete and exact, and exponential at worst. What it proves is a cut-off: that
// nothing left in the node reaches the target.
#pragma once

#include <optional>
#include <vector>

#include "base/meter.hpp"
#include "engine/exact/branching.hpp"
#include "engine/lagrangian/dual_solver.hpp"

namespace distmatch::engine {

struct Node {
  std::vector<Branch> branches;
  Gain bound = 0;
};

struct Exploration {
  std::optional<Solution> found;  // the best, if one reached the target
  std::vector<Node> open;         // what is left of the node
  std::vector<Observation> observations;
};

// Searches the node depth first for assignments worth `target` or more, for about `effort` steps.
Exploration explore(const Problem& problem, const Duals& duals, const Node& node, Gain target,
                    Pseudocosts pseudocosts, std::int64_t effort, Meter& meter);

// What can be in an assignment worth `target` or more that follows the branches; empty if there is none.
std::optional<Part> core_for(const Problem& problem, const Certificate& certificate, Gain target,
                             const std::vector<Branch>& branches, Meter& meter);

}  // namespace distmatch::engine
