// All the schedules of one resource that keep some rows, as the paths of a zero-suppressed decision diagram
// (Minato, 1993). Each node asks whether one variable is taken, and a variable that a path does not meet is
// not taken. What a missed wish costs is a *toll*: a node whose only way on is to pay it.
//
// A row is a small automaton whose state is its sum so far, and the diagram is the product of those automata.
// It is built one *layer* at a time, which is a run of variables of which at most one can be taken, such as
// the shifts of a day. After each layer a sum that can no longer miss its limits is forgotten, and a miss
// that has become certain is paid, so that states with the same future mostly coincide. A pass backwards then
// merges the rest. No kind of rule is known here: distances, rests and runs all arrive as rows.
//
// Building costs a few vector operations for each state, choice and eight open rows.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/meter.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

struct VariableRange {
  int from = 0;
  int to = 0;  // one past the last

  [[nodiscard]] bool contains(int variable) const { return from <= variable && variable < to; }
};

struct Diagram {
  static constexpr int dead = 0;  // the two nodes at which paths end
  static constexpr int accept = 1;

  struct Node {
    int variable;  // the tolls are numbered after the variables
    int skip;      // both children come before the node
    int take;
  };

  int variables = 0;
  std::vector<Gain> tolls;
  std::vector<Node> nodes = {{}, {}};
  int root = dead;

  // What the path of these ascending variables pays, or nothing if there is no such path.
  [[nodiscard]] std::optional<Gain> tolls_of(std::span<const int> taken) const;

  // The paths that take no banned variable, and one of each required range. Those ranges ascend, and each
  // lies within a layer. With `new_index`, the variables are renumbered, and those with -1, which must be
  // banned or required, are left out. This costs a pass over the nodes.
  [[nodiscard]] Diagram restricted(std::span<const char> banned, std::span<const VariableRange> required,
                                   std::span<const int> new_index = {}) const;
};

struct DiagramRow {
  static constexpr int largest_size = 8000;  // of the sum of its coefficients' sizes, so that 16 bits suffice

  std::span<const Term> terms;  // ascending, and not empty
  int least = 0;
  int most = 0;
  Gain cost = 0;  // of each unit missed; 0 if the limits are firm
};

// `layer_of` rises from 0 in steps of at most 1. Gives nothing if a layer has more than `most_states`, if the
// diagram would take too much memory, or if the meter ends.
std::optional<Diagram> build_diagram(std::span<const int> layer_of, std::span<const DiagramRow> rows,
                                     int most_states, Meter& meter);

}  // namespace distmatch::engine
