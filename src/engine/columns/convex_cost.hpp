// The limits of a whole sum, and what each sum between them costs. The cost is convex and piecewise linear,
// so it is stored as the *knots* at which its slope changes. Each question costs a binary search among them.
#pragma once

#include <span>
#include <vector>

#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class ConvexCost {
 public:
  struct Knot {
    int sum;
    Gain cost;
    Gain slope;  // from here to the next knot; 0 for the last
  };

  // It is the sum of the penalties. A curve among them costs time linear in the range.
  ConvexCost(int least, int most, std::span<const Penalty> penalties);

  // The same within narrower limits, and the same as a function of what is added to `origin`.
  [[nodiscard]] ConvexCost within(int lowest, int highest) const;
  [[nodiscard]] ConvexCost beyond(int origin) const;

  [[nodiscard]] bool is_impossible() const { return knots_.empty(); }  // then nothing else may be asked
  [[nodiscard]] bool is_free() const;                                  // every allowed sum costs nothing
  [[nodiscard]] int least() const { return knots_.front().sum; }
  [[nodiscard]] int most() const { return knots_.back().sum; }
  [[nodiscard]] std::span<const Knot> knots() const { return knots_; }

  [[nodiscard]] int violation(int sum) const { return std::max({least() - sum, sum - most(), 0}); }
  [[nodiscard]] Gain at(int sum) const;  // outside the limits, that of the nearer one
  [[nodiscard]] Gain largest() const;    // in size

  // The knot at which the sum, sold at that price for each unit, earns most after its cost.
  [[nodiscard]] const Knot& best_at(double price) const;

 private:
  ConvexCost() = default;
  void append(int sum, Gain cost);

  std::vector<Knot> knots_;
};

}  // namespace distmatch::engine
