// The dual simplex method, to maximise over bounded variables. The variables are the columns and then each
// row's sum, and all have finite bounds, so every basis is dual feasible with each nonbasic variable at the
// bound that its reduced cost favours: rows can be added and bounds changed at any time. A pivot takes the
// row of steepest edge (Forrest and Goldfarb, 1992), and its ratio test flips as many bounds as pay
// (Koberstein, 2005). Gains are perturbed against stalling. It computes in doubles and proves nothing: see
// `certify` in relaxation.hpp. A pivot costs a few solves.
#pragma once

#include <span>
#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/cutting/basis.hpp"
#include "engine/cutting/program.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {

class Simplex {
 public:
  enum class End { optimal, infeasible, cut_off, stopped };

  Simplex(const Program& program, Random& random);

  [[nodiscard]] int columns() const { return size_of(gain_); }
  [[nodiscard]] int rows() const { return size_of(rows_); }
  [[nodiscard]] int variables() const { return size_of(lower); }

  void add_row(const Inequality& row);
  // Only rows whose sum is basic. The others keep their order.
  void remove_rows(const std::vector<char>& gone);

  // Stops once the value is below `cutoff`.
  End solve(double cutoff, Meter& meter) { return iterate(cutoff, most_pivots(), false, meter); }
  // The value after a few pivots with other bounds on one variable, or `cutoff` if lower. Changes nothing.
  double probe(int variable, double least, double most, double cutoff, Meter& meter);

  [[nodiscard]] double value() const { return now_.value; }
  [[nodiscard]] double at(int variable) const { return now_.x[variable]; }
  // Of a basic variable: about the squared norm of its `inverse_row`.
  [[nodiscard]] double edge_weight(int variable) const { return now_.weight[variable]; }
  [[nodiscard]] bool is_basic(int variable) const { return now_.position[variable] >= 0; }
  [[nodiscard]] std::span<const double> prices() const { return std::span(now_.reduced).subspan(columns()); }

  // After `infeasible`: the direction in which the prices lower the bound for ever.
  [[nodiscard]] const std::vector<double>& ray() const { return inverse_row_; }
  // The multiples of the rows that express a basic variable by the nonbasic ones.
  const std::vector<double>& inverse_row(int variable);

  std::vector<double> lower;  // by variable
  std::vector<double> upper;

 private:
  struct State {
    std::vector<double> x;  // by variable, as are the next three
    std::vector<double> reduced;
    std::vector<double> weight;   // of the steepest edge
    std::vector<int> position;    // in the basis, or -1
    std::vector<int> head;        // by position, as is the next
    std::vector<double> urgency;  // the squared infeasibility over the weight
    double value = 0;
  };

  [[nodiscard]] int most_pivots() const { return tuning::most_pivots_per_variable * variables(); }
  End iterate(double cutoff, int pivots, bool probing, Meter& meter);
  void refactorise();
  void compute_values();
  void rate(int position);
  [[nodiscard]] int choose_leaving() const;
  void compute_pivot_row(int leaving);
  int choose_entering(double excess);
  bool pivot(int leaving, int index, double excess);
  void add_column_to(std::vector<double>& vector, int variable, double times) const;

  std::vector<double> gain_;
  std::vector<Entries> columns_;  // negated, so that each row reads: its sum - its terms = 0
  std::vector<const Terms*> rows_;
  double tolerance_ = 0;  // of reduced costs
  Basis basis_;
  bool factorised_ = false;
  State now_;
  State saved_;

  // Of the pivot at hand.
  std::vector<double> inverse_row_;
  std::vector<double> dense_;  // by column; 0 between uses
  std::span<Entry> pivot_row_;
  Entries pivot_row_buffer_;
  Entries blocking_buffer_;
  std::vector<int> flips_;
  std::vector<double> work_;
  std::vector<Twin> twins_;  // the entering column, and the inverse row for the weights
  Entries inverse_buffer_;
  Entries solved_buffer_;
};

}  // namespace distmatch::engine
