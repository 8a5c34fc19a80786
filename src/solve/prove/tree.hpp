// Branch and bound on the prices. A node is a smaller problem: it reprices, drops the edges of too much
// regret, and branches on an edge that the relaxation half uses, judged by what branching on that edge
// has gained before. All proofs are in whole numbers. Complete, and exponential at worst.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solve/core/meter.hpp"
#include "solve/core/reduce.hpp"
#include "solve/prices/pricer.hpp"

namespace distmatch::engine {

struct Node {
  struct Branch {
    int edge;
    Fix fix;
  };

  std::vector<Branch> branches;
  Gain bound = 0;
};

// How far the relaxation fell when an edge was dropped or taken, for each unit that its share moved.
struct Lesson {
  int edge;
  Fix fix;
  float fall;
};

class Experience {
 public:
  explicit Experience(int edges = 0) : records_(2 * static_cast<std::size_t>(edges)) {}

  void learn(const Lesson& lesson);
  [[nodiscard]] double expected_fall(int edge, Fix fix) const;
  [[nodiscard]] float trials(int edge) const;

 private:
  struct Record {
    float sum = 0;
    float count = 0;
  };

  std::vector<Record> records_;
  std::array<Record, 2> overall_;
};

struct Exploration {
  std::optional<Solution> found;  // the best, if one reached the target
  std::vector<Node> open;         // what is left of the node
  std::vector<Lesson> lessons;
};

// Searches the node depth first for assignments worth `target` or more, for about `effort` steps.
Exploration explore(const Problem& problem, const Outlook& outlook, const Node& node, Gain target,
                    Experience experience, std::int64_t effort, Meter& meter);

// What can be in an assignment worth `target` or more that follows the branches; empty if there is none.
std::optional<Part> core_for(const Problem& problem, const Certificate& certificate, Gain target,
                             const std::vector<Node::Branch>& branches, Meter& meter);

}  // namespace distmatch::engine
