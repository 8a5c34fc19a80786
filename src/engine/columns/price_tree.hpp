// Branch and price. Each node is a copy of its parent's master with one more decision, and is priced until
// its bound falls below the target or clearly will not. A decision says whether a subproblem takes one
// variable, or any of one layer. It only cuts down that subproblem's diagram, so pricing stays as it is.
//
// The tree plunges from its best open node. It chooses by pseudocosts, and tries the best unknown candidates
// for a few iterations first (reliability branching; Achterberg, Koch and Martin, 2005). Like the other trees
// it proves a cut-off, in whole numbers. It can pause and go on.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/columns/dive.hpp"

namespace distmatch::engine {

class PriceTree {
 public:
  explicit PriceTree(std::shared_ptr<const Master> root);

  // Searches for `target` or more until the meter is over. Targets must not fall. Returns the best that it
  // found.
  std::optional<Rounded> advance(Gain target, Pricers& pricers, Meter& meter);

  // A bound on every assignment. It is the target less 1 once the tree has no node left, unless pricing gave
  // up.
  [[nodiscard]] Gain bound() const;
  [[nodiscard]] bool has_nodes() const { return !open_.empty(); }

 private:
  struct Branch {
    int subproblem = 0;
    VariableRange range;  // the upper child takes one of these, and the lower child none
    double fraction = 0;

    [[nodiscard]] int kind() const { return range.to - range.from > 1 ? 0 : 1; }
    [[nodiscard]] auto name() const { return std::tuple(subproblem, range.from, range.to); }
  };
  struct Node {
    std::shared_ptr<const Master> parent;
    std::optional<Branch> branch;
    bool is_up = false;
  };
  struct Pseudocost {
    double sum = 0;
    int count = 0;
  };

  Node next_node();
  void explore(const Node& node, Pricers& pricers, Meter& meter);
  bool solve(Master& master, int most_iterations, Pricers& pricers, Meter& meter);
  [[nodiscard]] std::vector<Branch> candidates(const Master& master, Meter& meter) const;
  [[nodiscard]] std::optional<Branch> choose(const Master& master, Pricers& pricers, Meter& meter);
  [[nodiscard]] double expected_fall(const Branch& branch, bool is_up) const;
  void learn(const Branch& branch, bool is_up, const Master& parent, const Master& child);

  std::vector<Node> open_;
  bool is_plunging_ = false;
  std::size_t most_open_;
  Gain target_ = std::numeric_limits<Gain>::min() + 1;
  Gain unresolved_ = std::numeric_limits<Gain>::min();  // the best bound of a node that pricing gave up on
  std::optional<Rounded> found_;
  std::map<std::tuple<int, int, int>, std::array<Pseudocost, 2>> pseudocosts_;  // down and up
  std::array<std::array<Pseudocost, 2>, 2> overall_;  // for layers and for single variables
};

}  // namespace distmatch::engine
