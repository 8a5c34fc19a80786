// Who has which duty, in a rota under change. A duty is an edge that leads its ties, or has none. Each
// resource's duties stay in order, so the distance around one is checked by looking at `per_window`
// neighbours. Adding or dropping one costs a search and a shift of that list.
#pragma once

#include <span>
#include <vector>

#include "model/constraints.hpp"

namespace distmatch::adjust {

// A duty passes to another resource: two edges of one slot.
struct Handover {
  int from = 0;
  int to = 0;
};
using Move = std::span<const Handover>;

class Holdings {
 public:
  // The edges may break any rule. The constraints must outlive it.
  Holdings(const Constraints& given, const std::vector<int>& edges);

  [[nodiscard]] bool holds(int duty) const { return held_[duty]; }
  [[nodiscard]] const std::vector<int>& duties(int resource) const { return duties_[resource]; }  // ascending
  [[nodiscard]] std::ptrdiff_t rank(int duty) const;  // among those of its resource

  // The resource's edge to the duty's slot. -1 if there is none, if that is held too, or the duty is pinned.
  [[nodiscard]] int offer(int duty, int resource) const;

  // The duty and the edges tied to it, and those of all duties; ascending.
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
