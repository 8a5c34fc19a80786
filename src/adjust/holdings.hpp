// Holdings record who has which duty in a rota that is being changed. A *duty* is one edge. For a block it is
// the edge to the leader, and the tied edges go with it. Each resource's duties are kept in order, so the
// distance around one of them can be checked by looking at `per_window` neighbours on each side. Adding or
// dropping a duty costs a binary search and a shift of that list.
#pragma once

#include <span>
#include <vector>

#include "model/constraints.hpp"

namespace distmatch::adjust {

// One duty is given up and another is taken. Both numbers are edges, mostly of the same slot.
struct Handover {
  int from = 0;
  int to = 0;
};
using Move = std::span<const Handover>;

// Someone may have become unavailable for a duty that they hold. It counts all the same, at no weight.
Instance with_edges_for(const Instance& instance, const std::vector<Assignment>& rota);

class Holdings {
 public:
  // The edges may break any rule. The constraints must outlive it.
  Holdings(const Constraints& given, const std::vector<int>& edges);

  [[nodiscard]] bool holds(int duty) const { return held_[duty]; }
  [[nodiscard]] bool is_pinned(int duty) const { return pinned_[duty]; }
  [[nodiscard]] const std::vector<int>& duties(int resource) const { return duties_[resource]; }  // ascending
  [[nodiscard]] std::ptrdiff_t rank(int duty) const;  // among those of its resource

  // The resource's edge to the duty's slot. It is -1 if there is no such edge, if the resource holds that
  // edge already, or if the duty is pinned.
  [[nodiscard]] int offer(int duty, int resource) const;

  // The first gives the duty and the edges tied to it, and the second does so for all duties. Both ascend.
  [[nodiscard]] std::vector<int> edges_of(int duty) const;
  [[nodiscard]] std::vector<int> edges() const;

  void add(int duty);
  void drop(int duty);

  // Whether the held duty lies in a window that has too many.
  [[nodiscard]] bool is_crowded(int duty) const;

 private:
  const Constraints& given_;
  std::vector<Constraints::Tie> ties_;  // by leader
  std::vector<bool> pinned_;
  std::vector<bool> held_;
  std::vector<std::vector<int>> duties_;
};

}  // namespace distmatch::adjust
