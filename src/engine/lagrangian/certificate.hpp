// The bound that prices prove, recomputed without smoothing in 64-bit integers, so that no rounding can make
// it too low. Any prices give a valid one: all floating-point work only chooses them. An edge's *reduced
// cost* is how far the bound falls if the edge is forced in. It comes from the longest paths to and from the
// edge. An edge whose reduced cost exceeds the gap is in no better assignment, which is reduced-cost fixing;
// the edges left are the *core*. Costs two passes over the edges.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "engine/lagrangian/prices.hpp"
#include "engine/presolve/reduce.hpp"

namespace distmatch::engine {

// What a row adds to the bound: price x sum - penalty, rounded up to units of 2^-shift gains, at its best
// sum.
class RowWorth {
 public:
  RowWorth(const Problem& problem, int row, Gain price, int shift);

  [[nodiscard]] Gain at(int sum) const;
  [[nodiscard]] Gain most() const { return at(best); }

  int best;

 private:
  const Penalty* penalty_ = nullptr;
  Gain price_;
  int shift_;
};

// All but `bound` count in units of 2^-shift gains.
struct Certificate {
  enum class Detail { reduced_costs, choices, windows };

  Certificate() = default;
  Certificate(const Problem& problem, const Prices& prices, Detail detail, Meter& meter);

  Gain bound = 0;
  int shift = 0;
  Gain total = 0;
  std::vector<Gain> price;
  std::vector<Gain> reduced_cost;  // by edge: the least of any assignment that uses it
  std::vector<Gain> take;    // by edge, with Detail::choices: the reduced cost of taking it on reaching it
  std::vector<Gain> skip;    // and of passing it by
  std::vector<Gain> window;  // by place, with Detail::windows: the price of the window that ends there

  // The most reduced cost that an assignment worth `target` or more can have; negative if there is none.
  [[nodiscard]] Gain room(Gain target) const;
  [[nodiscard]] double in_gains(Gain scaled) const;

  // Rules out edges and counts that no assignment worth `target` or more has. Returns how many edges.
  int tighten(const Problem& problem, Gain target, Decisions& decisions) const;
};

}  // namespace distmatch::engine
