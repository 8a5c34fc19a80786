#include "engine/cutting/basis.hpp"

#include <algorithm>
#include <cmath>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double negligible = 1e-13;
constexpr double least_pivot = 1e-9;
constexpr double pivot_threshold = 0.1;  // of the largest entry in its column

}  // namespace

class Basis::Elimination {
 public:
  Elimination(const std::vector<const Entries*>& columns, const std::vector<char>& open)
      : position(columns.size(), waiting),
        rows_(open.size()),
        column_rows_(columns.size()),
        upper_(columns.size()),
        where_(columns.size(), -1) {
    for (int column = 0; column < std::ssize(columns); ++column) {
      upper_[column].reserve(columns[column]->size());
      column_rows_[column].reserve(columns[column]->size());
      for (const auto [row, value] : *columns[column]) {
        if (open[row] == 0) upper_[column].push_back({row, value});
        if (open[row] == 0) continue;
        rows_[row].push_back({column, value});
        column_rows_[column].push_back(row);
      }
      if (column_rows_[column].size() == 1) singletons_.push_back(column);
      left_.push_back(column);
      work += 8 * std::ssize(*columns[column]) + 40;
    }
    for (const Entries& row : rows_) {
      if (row.size() == 1) singletons_.push_back(row[0].index);
    }
  }

  void run(Product& product) {
    for (int column = next(); column >= 0; column = next()) eliminate(column, product);
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
      product.entries.insert(product.entries.end(), upper_[pivot->index].begin(), upper_[pivot->index].end());
      product.close(position[pivot->index], pivot->value);
    }
  }

  std::vector<int> position;
  std::int64_t work = 0;

 private:
  static constexpr int waiting = -2;

  int next() {
    for (; !singletons_.empty(); singletons_.pop_back()) {
      if (position[singletons_.back()] == waiting) return singletons_.back();
    }
    // Counts change slowly, so the scan goes on where it stopped, and takes one that is no worse than the
    // last.
    int best = -1;
    for (std::size_t seen = 0, count = left_.size(); seen < count; ++seen, ++work) {
      if (cursor_ >= left_.size()) cursor_ = 0;
      const int column = left_[cursor_];
      if (position[column] != waiting) {
        left_.erase(left_.begin() + static_cast<std::ptrdiff_t>(cursor_));
        continue;
      }
      ++cursor_;
      if (best < 0 || column_rows_[column].size() < column_rows_[best].size()) best = column;
      if (column_rows_[best].size() <= last_count_) break;
    }
    if (best >= 0) last_count_ = column_rows_[best].size();
    return best;
  }

  // Takes the column out of the rows, and returns its entries.
  const Entries& extract(int column) {
    column_.clear();
    for (const int row : column_rows_[column]) {
      const auto at = std::ranges::find(rows_[row], column, &Entry::index);
      column_.push_back({row, at->value});
      *at = rows_[row].back();
      rows_[row].pop_back();
    }
    return column_;
  }

  void eliminate(int column, Product& lower) {
    const Entries& entries = extract(column);
    double largest = 0;
    for (const Entry entry : entries) largest = std::max(largest, std::abs(entry.value));
    position[column] = -1;
    if (largest < least_pivot) return;
    const Entry pivot = std::ranges::min(entries, {}, [&](Entry entry) {
      return std::pair(std::abs(entry.value) < pivot_threshold * largest, rows_[entry.index].size());
    });
    position[column] = pivot.index;
    pivots_.push_back({column, pivot.value});
    const Entries& pivot_row = rows_[pivot.index];
    for (const auto [other, value] : pivot_row) {
      upper_[other].push_back({pivot.index, value});
      std::erase(column_rows_[other], pivot.index);
    }
    const std::size_t before = lower.entries.size();
    for (const auto [row, value] : entries) {
      if (row != pivot.index && std::abs(value) > negligible) {
        lower.entries.push_back({row, value / pivot.value});
        subtract(row, value / pivot.value, pivot_row);
      }
      if (row != pivot.index && rows_[row].size() == 1) singletons_.push_back(rows_[row][0].index);
    }
    if (lower.entries.size() > before) lower.close(pivot.index, 1);
    for (const Entry entry : pivot_row) {
      if (column_rows_[entry.index].size() == 1) singletons_.push_back(entry.index);
    }
  }

  void subtract(int row, double times, const Entries& pivot_row) {
    if (pivot_row.empty()) return;
    Entries& mine = rows_[row];
    for (int i = 0; i < std::ssize(mine); ++i) where_[mine[i].index] = i;
    for (const auto [column, value] : pivot_row) {
      if (where_[column] >= 0) {
        mine[where_[column]].value -= times * value;
      } else {
        mine.push_back({column, -times * value});
        column_rows_[column].push_back(row);
      }
    }
    for (const Entry entry : mine) where_[entry.index] = -1;
    work += 4 * std::ssize(mine);
  }

  std::vector<Entries> rows_;  // what is left of them, by column
  std::vector<std::vector<int>> column_rows_;
  std::vector<Entries> upper_;  // by column
  Entries pivots_;              // by column, in order
  std::vector<int> singletons_;
  std::vector<int> left_;
  std::size_t cursor_ = 0;
  std::size_t last_count_ = 0;
  std::vector<int> where_;
  Entries column_;
};

std::vector<int> Basis::factorise(const std::vector<const Entries*>& columns, const std::vector<char>& open) {
  triangles_.factors.clear();
  triangles_.entries.clear();
  undo_to(0);
  Elimination elimination(columns, open);
  elimination.run(triangles_);
  work += elimination.work;
  return std::move(elimination.position);
}

std::int64_t Basis::Product::solve(double* vector) const {
  std::int64_t visited = std::ssize(factors);
  int begin = 0;
  for (const auto [position, end, inverse_pivot] : factors) {
    if (std::abs(vector[position]) > negligible) {
      const double value = vector[position] *= inverse_pivot;
      for (int i = begin; i < end; ++i) vector[entries[i].index] -= entries[i].value * value;
      visited += end - begin + 4;
    }
    begin = end;
  }
  return visited;
}

std::int64_t Basis::Product::solve_transposed(double* vector) const {
  for (auto k = std::ssize(factors) - 1; k >= 0; --k) {
    const auto [position, end, inverse_pivot] = factors[k];
    double value = vector[position];
    for (int i = k > 0 ? factors[k - 1].end : 0; i < end; ++i)
      value -= entries[i].value * vector[entries[i].index];
    vector[position] = std::abs(value) > negligible ? value * inverse_pivot : 0;
  }
  return std::ssize(entries) + 4 * std::ssize(factors);
}

void Basis::solve(std::vector<double>& vector) {
  work += triangles_.solve(vector.data());
  work += updates_.solve(vector.data());
}

void Basis::solve_transposed(std::vector<double>& vector) {
  work += updates_.solve_transposed(vector.data());
  work += triangles_.solve_transposed(vector.data());
}

void Basis::replace(int position, std::span<const Entry> solved) {
  const auto at = std::ranges::find(solved, position, &Entry::index);
  const double pivot = at->value;
  updates_.entries.insert(updates_.entries.end(), solved.begin(), at);
  updates_.entries.insert(updates_.entries.end(), at + 1, solved.end());
  updates_.close(position, pivot);
}

void Basis::undo_to(int updates) {
  updates_.factors.resize(updates);
  updates_.entries.resize(updates > 0 ? updates_.factors.back().end : 0);
}

bool Basis::is_stale() const {
  const auto fresh = std::ssize(triangles_.entries) + 8 * std::ssize(triangles_.factors);
  return updates() >= tuning::most_basis_updates ||
         updates() * std::ssize(updates_.entries) > tuning::factorising_passes * fresh;
}

}  // namespace distmatch::engine
