// The inverse of a simplex basis: a sparse LU factorisation, and a product-form factor for each pivot since.
// Unit columns cost nothing. The others are eliminated singletons first, then by least count with threshold
// pivoting (Markowitz, 1957), and each takes the position of its pivot row. L and U have two or three entries
// a column, so they are kept as one list of row operations, which runs without a branch. Solving costs the
// stored entries.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace distmatch::engine {

struct Entry {
  int index;
  double value;
};
using Entries = std::vector<Entry>;

// Two right-hand sides, which cost no more to solve than one.
using Twin = double __attribute__((vector_size(2 * sizeof(double))));

class Basis {
 public:
  Basis();
  ~Basis();

  // The rows that are not `open` have their unit columns in the basis. Returns the position of each column,
  // or -1 if it depends on the others; an open row that none takes gets its unit column.
  std::vector<int> factorise(const std::vector<const Entries*>& columns, const std::vector<char>& open);

  // In place, by the basis and by its transpose.
  void solve(std::vector<double>& vector);
  void solve(std::vector<Twin>& vector);
  void solve_transposed(std::vector<double>& vector);

  // The column at `position` makes way for one that solves to `solved`.
  void replace(int position, std::span<const Entry> solved);
  [[nodiscard]] int updates() const { return static_cast<int>(updates_.size()); }
  void undo_to(int updates);

  // Whether the updates have come to cost more than factorising afresh would save.
  [[nodiscard]] bool is_stale() const;

  std::int64_t work = 0;  // entries visited

 private:
  struct RowOperation {  // subtracts a multiple of one element from another
    int from;
    int to;
    double times;
  };
  struct Update {  // differs from the identity in one column
    int position;
    int end;  // of its other entries
    double inverse_pivot;
  };
  class Elimination;

  template <class Number>
  void solve_forward(Number* vector);

  std::unique_ptr<Elimination> elimination_;  // kept for its memory
  std::vector<RowOperation> operations_;      // L, then U with a diagonal of 1
  Entries scales_;                            // and then U's diagonal, inverted, where it is not 1
  std::vector<Update> updates_;
  Entries update_entries_;
};

}  // namespace distmatch::engine
