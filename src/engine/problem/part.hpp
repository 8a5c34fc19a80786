// A problem made of some edges of another, with the way back. Costs time linear in those edges.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "base/vectors.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

struct SlotRange {
  int from;  // slots
  int to;

  [[nodiscard]] std::vector<int> edges(const Problem& problem) const {
    return ascending_indices(problem.slot_start[to] - problem.slot_start[from], problem.slot_start[from]);
  }
};

struct Part {
  Problem problem;
  std::vector<int> edge;    // the parent's edge for each of ours
  std::vector<int> row;     // the parent's row for each of ours
  std::vector<int> taken;   // the parent's edges that are settled as used, and so are not among ours
  Gain taken_gain = 0;      // with the penalties that are settled
  std::vector<int> origin;  // from `reduce`, by row: the parent's sum when ours is 0

  // The parent's edges for a solution of ours.
  [[nodiscard]] std::vector<int> lift(const std::vector<int>& edges) const;
  // Ours among these edges of the parent.
  [[nodiscard]] std::vector<int> lower(const std::vector<int>& edges) const;
  // For a part of `outer`: its edges and those taken get the numbers that they have in the parent of that.
  void renumber_through(const Part& outer) {
    for (int& mine : edge) mine = outer.edge[mine];
    for (int& mine : taken) mine = outer.edge[mine];
  }
};

struct PartShape {
  const std::vector<char>* alone = nullptr;           // by parent's edge: give it a slot of its own
  const std::vector<char>* idle_side_rows = nullptr;  // by parent's side row: leave it out
};

// The edges ascend, except that on a cycle they may begin anywhere and go round. Rows keep their limits;
// those without an edge are left out.
Part extract(const Problem& parent, std::vector<int> edges, Meter& meter, PartShape shape = {});

// Parts that share no row and no window, or nothing if the problem is all of a piece. Rows without
// edges are left out.
std::vector<Part> split(const Problem& problem, Meter& meter);

}  // namespace distmatch::engine
