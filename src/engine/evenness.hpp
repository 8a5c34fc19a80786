// The curves of the balanced rows, tilted so that each is least where counting alone says that it should be.
// If the slots of one measure, such as all points or weekend points, have no staffing ranges, its sums have a
// fixed total. The same linear term may then be taken from all of its curves, and the slope chosen is that at
// which the total is reached. Otherwise the curves stay as they are. The *excess* of an assignment is the sum
// of its curves above their minimums. It is never negative, and ranks assignments as the curves do. This
// costs a pass over the edges for each measure, and a bisection.
#pragma once

#include <vector>

#include "engine/presolve/translate.hpp"

namespace distmatch::engine {

class Evenness {
 public:
  explicit Evenness(const Translation& translation);

  [[nodiscard]] Gain excess(const std::vector<int>& edges) const;

  // Narrows the rows to the sums that so much excess allows, or to just those of these edges.
  void allow(Gain excess, Problem& problem) const;
  void fix(const std::vector<int>& edges, Problem& problem) const;

  // Gives the rows their curves, times the weight.
  void penalise(Gain weight, Problem& problem) const;

  // A bound on the size of all curves together, within so much excess; and their least coefficient of
  // squares.
  [[nodiscard]] double size(Gain excess) const;
  [[nodiscard]] Gain step() const { return step_; }

 private:
  struct Row {
    int index;  // among the problem's rows
    int least;
    int most;
    int unit;
    Curve curve;
    int best = 0;

    [[nodiscard]] Gain excess(int sum) const { return curve.at(sum) - curve.at(best); }
    [[nodiscard]] std::pair<int, int> within(Gain allowed) const;
  };

  static int best_sum(const Row& row, __int128 slope);
  static Gain slope_for(std::span<const Row> measure, std::int64_t total);

  const Problem& problem_;
  std::vector<Row> rows_;
  Gain step_ = 1;
};

}  // namespace distmatch::engine
