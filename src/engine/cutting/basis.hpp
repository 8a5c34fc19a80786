// The inverse of a simplex basis: a sparse LU factorisation, and a product-form factor for each pivot since.
// Unit columns cost nothing. The others are eliminated singletons first, then by least count with threshold
// pivoting (Markowitz), and each takes the position of its pivot row. Solving costs the stored entries at
// most.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace distmatch::engine {

struct Entry {
  int index;
  double value;
};
using Entries = std::vector<Entry>;

class Basis {
 public:
  // The rows that are not `open` have their unit columns in the basis. Returns the position of each column,
  // or -1 if it depends on the others; an open row that none takes gets its unit column.
  std::vector<int> factorise(const std::vector<const Entries*>& columns, const std::vector<char>& open);

  // In place, by the basis and by its transpose.
  void solve(std::vector<double>& vector);
  void solve_transposed(std::vector<double>& vector);

  // The column at `position` makes way for one that solves to `solved`.
  void replace(int position, std::span<const Entry> solved);
  [[nodiscard]] int updates() const { return static_cast<int>(updates_.factors.size()); }
  void undo_to(int updates);

  // Whether the updates have come to cost more than factorising afresh would save.
  [[nodiscard]] bool is_stale() const;

  std::int64_t work = 0;  // entries visited

 private:
  // Matrices that differ from the identity in one column each.
  struct Product {
    struct Factor {
      int position;
      int end;  // of its other entries
      double inverse_pivot;
    };
    std::vector<Factor> factors;
    Entries entries;

    void close(int position, double pivot) {
      factors.push_back({position, static_cast<int>(entries.size()), 1 / pivot});
    }
    std::int64_t solve(double* vector) const;
    std::int64_t solve_transposed(double* vector) const;
  };
  class Elimination;

  Product triangles_;  // L, then U
  Product updates_;
};

}  // namespace distmatch::engine
