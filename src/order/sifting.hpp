// Keeps a large matching's flow small. At rough prices on the resources most slots have a clear choice
// of edges, and only the others go to the flow. If the flow's own prices leave those choices best, the
// whole is optimal; otherwise more slots are opened. Costs some dozens of passes over the edges.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

class Sifting {
 public:
  // A small problem has all its slots open.
  Sifting(const Problem& problem, Budget& budget);

  [[nodiscard]] bool is_open(int slot) const { return open_[slot] != 0; }
  [[nodiscard]] bool all_open() const { return opened_ == problem_.slots(); }

  // The choices of the slots that are not open.
  [[nodiscard]] std::vector<int> settled_edges() const;

  // Doubles the number of open slots, the least clear first.
  void widen();

  // Opens the slots whose choice is not best when each resource adds its bonus to the gains.
  // Returns whether there were any.
  bool open_where_beaten(std::span<const std::int64_t> bonus, std::int64_t base);

 private:
  // Marks the slot's best edges, and returns by how much they are best.
  double choose(int slot, const std::vector<double>& prices);

  const Problem& problem_;
  std::vector<char> open_;
  std::vector<char> chosen_;  // by edge
  std::vector<int> by_margin_;
  std::vector<std::pair<double, int>> ranked_;
  int opened_ = 0;
  int checks_ = 0;
};

}  // namespace distmatch::ordering
