// Cutting planes. Whole multiples of some rows add up to an equation in whole variables, each measured from
// its nearer bound. Modulo some divisor it still holds, so if the right side leaves a remainder, the
// remainders on the left must make it up: Gomory's fractional cut, or his stronger mixed-integer one (1958,
// 1960). All of that is in whole numbers, so a cut is valid whatever multiples are tried. They come from the
// simplex tableau, or for the divisor 2 from Gaussian elimination on the tight rows (the zero-half cuts of
// Caprara and Fischetti, 1996). A cut costs the entries of its rows.
#pragma once

#include <deque>
#include <vector>

#include "base/meter.hpp"
#include "engine/cutting/program.hpp"

namespace distmatch::engine {

// A solution of the linear programme, with bounds that hold for every assignment of interest.
struct Point {
  const std::deque<Inequality>& rows;
  const std::vector<double>& sums;  // by row
  std::vector<double> x;            // by column, as are the bounds
  std::vector<int> lower;
  std::vector<int> upper;
};

class Separator {
 public:
  Separator(const Point& point, Meter& meter) : point_(point), meter_(meter), dense_(point.x.size(), 0) {}

  // For these multiples of rows, if they are fractions with a small denominator. Whether it found a cut.
  bool try_fractions(const std::vector<std::pair<int, double>>& multiples);
  void try_halves();

  // The deepest cuts found that are not nearly parallel.
  std::vector<Inequality> select();

 private:
  struct Cut {
    Inequality row;
    double norm = 0;
    double depth = 0;  // by which it cuts the point off
  };
  // A column, or a row's sum, as its distance from a bound.
  struct Shifted {
    int index;
    bool is_row;
    bool fixed;
    int sign;
    std::int64_t bound;
    std::int64_t remainder;
    double distance;
  };

  void try_multiples(const Terms& multiples, int divisor);
  template <class Coefficient>
  Cut substitute(const std::vector<Shifted>& variables, Coefficient coefficient, std::int64_t least);
  void add_to_dense(int column, std::int64_t times);
  [[nodiscard]] Shifted shifted(int index, bool is_row) const;

  const Point& point_;
  Meter& meter_;
  std::vector<std::int64_t> dense_;  // by column; 0 between uses
  std::vector<int> touched_;
  std::vector<Cut> cuts_;
};

}  // namespace distmatch::engine
