// A set of edges within the upper limits, which tells what stands in another edge's way. Each
// operation costs a search among the resource's edges and `per_window` steps.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "paper/candidates.hpp"

namespace distmatch::paper {

class Occupancy {
 public:
  explicit Occupancy(const Candidates& candidates);

  [[nodiscard]] bool holds(int edge) const { return held_[edge]; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int load(int resource) const { return static_cast<int>(by_resource_[resource].size()); }
  [[nodiscard]] std::vector<int> edges() const;

  // For an edge not held.
  [[nodiscard]] bool fits(int edge);

  // For an edge that does not fit: those of one limit that it would break. One of them must go.
  [[nodiscard]] std::vector<int> blockers(int edge);

  void add(int edge);
  void remove(int edge);

 private:
  struct Neighbour {
    int edge;  // -1 in the history
    std::int64_t away;
  };

  [[nodiscard]] bool slot_full(int edge) const;
  [[nodiscard]] bool load_full(int edge) const;
  // If so, leaves the others in a crowded window in `before_` and `after_`.
  bool window_full(int edge);
  void find_neighbours(int edge);

  const Candidates& candidates_;
  std::int64_t period_;  // 0 on a line
  std::vector<bool> held_;
  std::vector<int> filled_;
  std::vector<std::set<int>> by_resource_;
  std::vector<Neighbour> before_;  // nearest first
  std::vector<Neighbour> after_;
  int size_ = 0;
};

}  // namespace distmatch::paper
