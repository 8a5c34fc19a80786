// The linear relaxation of a Program, for a search that wants `target` or more. Rows and cuts wait in a pool
// and enter the simplex only once they are violated. Every verdict is certified: the simplex's prices are
// rounded, and the bound that they give is summed exactly in 128 bits, where any prices give a valid one
// (Neumaier and Shcherbina, 2004).
#pragma once

#include <deque>
#include <vector>

#include "engine/cutting/simplex.hpp"

namespace distmatch::engine {

class LinearRelaxation {
 public:
  struct Bounds {
    int variable;
    double lower;
    double upper;
  };

  LinearRelaxation(Program program, Random& random);

  enum class End { solved, below_target, stopped };
  // Within the bounds as they stand. Unless below the target, it sets `bound`.
  End solve(Gain target, Meter& meter);

  // Narrows each variable to what the last certificate allows for the target: reduced-cost fixing.
  void fix_by_reduced_cost(Gain target);

  // Changes go on a trail, so that they can be undone. Narrowing to nothing makes `solve` fail.
  void narrow(Bounds bounds);
  [[nodiscard]] std::size_t depth() const { return trail_.size(); }
  [[nodiscard]] std::vector<Bounds> changes_since(std::size_t depth) const;
  void undo_to(std::size_t depth);

  // These need bounds that hold for the whole search. `commit` makes them so, and empties the trail.
  void commit();
  int add_cuts(Meter& meter);  // after `solve`; returns how many
  void drop_idle_rows();

  // For a variable that may be branched on, a number that stays the same as rows come and go; else -1.
  [[nodiscard]] int name_of(int variable) const;
  [[nodiscard]] int names() const { return simplex.columns() + model_rows_; }
  [[nodiscard]] double cutoff(Gain target) const;

 private:
  Program program_;

 public:
  Simplex simplex;
  Gain bound = 0;

 private:
  bool add_violated_rows(Meter& meter);
  void add_to_pool(Inequality row, bool active);
  void activate(int row);
  __int128 certify(std::span<const double> prices, bool with_gains, Meter& meter);

  std::deque<Inequality> pool_;
  int model_rows_;
  std::vector<int> active_;   // by row of the simplex: its number in the pool
  std::vector<int> idle_;     // by number in the pool: rounds since it last bound, or -1 if it is not active
  std::vector<double> sums_;  // likewise
  std::vector<Terms> column_rows_;
  std::vector<Bounds> trail_;  // what each change replaced
  std::vector<__int128> reduced_;
  __int128 total_ = 0;
};

}  // namespace distmatch::engine
