// Branch and cut on a small problem, with the simplex method (Padberg and Rinaldi, 1991). Where the gap is
// made of many small local flaws in the relaxation, branching multiplies their cases but cuts add, so it
// first adds rounds of cuts at the root. Dives that round one variable after another look for assignments.
// Then comes a tree with reliability branching (Achterberg, Koch and Martin, 2005) that plunges from its best
// node. A better target fixes more variables, and if many, it starts again from the cuts. Like the other tree
// it proves a cut-off, in whole numbers. It can pause and go on.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "engine/cutting/relaxation.hpp"

namespace distmatch::engine {

class BranchAndCut {
 public:
  // The problem must outlive it, and `program` be its own.
  BranchAndCut(const Problem& problem, Program program, std::uint64_t seed);

  // Searches for `target` or more until the meter is over. Targets must not fall. `near`, if any, are the
  // edges of a good assignment to look around. Returns the best that it found.
  std::optional<Solution> advance(Gain target, const std::vector<int>& near, Meter& meter);

  // A bound on every assignment, which is target - 1 once the search has finished.
  [[nodiscard]] Gain bound() const;
  [[nodiscard]] bool finished() const { return bound() < target_; }

 private:
  using Bounds = LinearRelaxation::Bounds;
  struct Node {
    std::shared_ptr<const Node> parent;
    std::vector<Bounds> changes;
    Gain bound = 0;
    double value = 0;  // of its parent's relaxation
    int name = -1;     // of its branch among the pseudocosts
    double moved = 0;
  };
  struct Pseudocost {
    double sum = 0;
    int count = 0;
  };

  bool solve_root(Meter& meter);
  void cut(Meter& meter);
  void dive(Meter& meter);
  int next_in_dive(bool guided);
  void plunge(Meter& meter);
  void offer_if_whole();
  void offer(const std::vector<int>& edges);
  [[nodiscard]] std::vector<int> fractional() const;
  int choose_branch(const std::vector<int>& candidates, Meter& meter);
  void learn(int name, double fall);
  [[nodiscard]] int free_variables() const;

  const Problem& problem_;
  Random random_;
  LinearRelaxation lp_;
  Gain target_ = std::numeric_limits<Gain>::min() + 1;
  Gain root_bound_;
  std::optional<Solution> found_;
  std::vector<char> near_;  // by edge

  int weak_rounds_ = 0;  // of cuts, in a row
  int rounds_ = 0;
  double root_value_ = 1e300;
  bool in_tree_ = false;
  Gain tree_target_ = 0;  // when the root was last solved
  int tree_variables_ = 0;
  std::vector<std::shared_ptr<const Node>> open_;
  std::vector<Pseudocost> pseudocosts_;  // down and up, by name
  Pseudocost overall_;
  std::int64_t steps_ = 0;
  std::int64_t diving_steps_ = 0;
  int dives_ = 0;
  int failed_dives_ = 0;  // in a row
};

}  // namespace distmatch::engine
