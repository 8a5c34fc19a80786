// The open nodes of the tree, the highest bound first, and its pseudocosts. Tasks borrow a node and dive from
// it. Every assignment that reaches the target lies in an open or borrowed node, so the highest of their
// bounds, or target - 1 if that is more, bounds the problem. Taking or returning a node costs the logarithm
// of their number.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/exact/branch_and_bound.hpp"

namespace distmatch::engine {

class Frontier {
 public:
  Frontier(int edges, Gain bound) : open_({{{}, bound}}), pseudocosts_(edges) {}

  [[nodiscard]] bool has_node() const { return !open_.empty(); }
  [[nodiscard]] const Pseudocosts& pseudocosts() const { return pseudocosts_; }

  // Begins again, for a lower target.
  void reopen(Gain bound) { open_ = {{{}, bound}}; }

  Node lend() {
    std::ranges::pop_heap(open_, later);
    Node node = std::move(open_.back());
    open_.pop_back();
    lent_.push_back(node.bound);
    return node;
  }

  // For a node that was lent with this bound. Returns the highest bound left, or `target` - 1.
  Gain take_back(Gain lent_bound, Exploration& explored, Gain target) {
    lent_.erase(std::ranges::find(lent_, lent_bound));
    for (const Observation& observation : explored.observations) pseudocosts_.learn(observation);
    for (Node& node : explored.open) {
      open_.push_back(std::move(node));
      std::ranges::push_heap(open_, later);
    }
    if (has_node() && open_.front().bound < target) open_.clear();
    Gain bound = has_node() ? open_.front().bound : target - 1;
    for (const Gain lent : lent_) bound = std::max(bound, lent);
    return bound;
  }

 private:
  static bool later(const Node& one, const Node& other) {
    return std::pair(one.bound, one.branches.size()) < std::pair(other.bound, other.branches.size());
  }

  std::vector<Node> open_;  // a heap
  std::vector<Gain> lent_;
  Pseudocosts pseudocosts_;
};

}  // namespace distmatch::engine
