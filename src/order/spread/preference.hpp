// The cost that tells equally good orders apart, kept up to date under moves in time linear in the values of
// the moved items.
//
// To keep the order, it is how far the items have moved in all. To spread, each gap between two items of a
// value or limit costs the even gap divided by its own length. The gaps go once round, so their sum is fixed,
// and a convex cost is least where they are equal.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

// A place for each item that would suit the ties, with no regard to any rule. To spread, each value in turn
// sets its items evenly apart and keeps their order, the most frequent last.
std::vector<double> preferred_places(const Items& items, Separation::Ties ties, Random& random);

class Preference {
 public:
  // Work is added to `steps`.
  Preference(const Items& items, Separation::Ties ties, const Line& line, std::int64_t& steps);

  [[nodiscard]] double total() const { return total_; }

  // Takes a move before the line does, or takes it back, and returns what that adds.
  double apply(const Move& move, bool forward);

 private:
  double relocate(std::vector<int>& places, int from, int to) const;
  [[nodiscard]] double cost_of_link(const std::vector<int>& places, std::size_t index) const;
  [[nodiscard]] double cost_of_gap(double gap, std::size_t load) const;

  const Items& items_;
  bool spreads_;
  const Line& line_;
  std::int64_t& steps_;
  double period_;
  std::vector<std::vector<int>> places_;    // by value and then limit, ascending
  std::vector<std::vector<int>> lists_of_;  // by item: indices into those
  double total_ = 0;
};

}  // namespace distmatch::ordering
