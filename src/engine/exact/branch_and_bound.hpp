// Branch and bound on the prices. A node is a smaller problem: it reprices, drops the edges of too much
// reduced cost, and tries out the most promising branches. All proofs are in whole numbers. Complete, and
// exponential at worst.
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
