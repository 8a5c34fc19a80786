#include "engine/cutting/basis.hpp"

#include <algorithm>
#include <cmath>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double negligible = 1e-13;
constexpr double least_pivot = 1e-9;
constexpr double pivot_threshold = 0.1;  // of the largest entry in its column

double magnitude(double value) { return std::abs(value); }
double magnitude(Twin value) { return std::abs(value[0]) + std::abs(value[1]); }

}  // namespace

class Basis::Elimination {
 public:
  void load(const std::vector<const Entries*>& columns, const std::vector<char>& open) {
    const auto empty = [](auto& lists, std::size_t count) {
      lists.resize(std::max(lists.size(), count));
      for (auto& list : lists) list.clear();
    };
    empty(rows_, open.size());
    empty(column_rows_, columns.size());
    empty(upper_, columns.size());
    position.assign(columns.size(), waiting);
    where_.assign(columns.size(), -1);
    left_.clear();
    cursor_ = last_count_ = work = 0;
    for (int column = 0; column < std::ssize(columns); ++column) {
      for (const auto [row, value] : *columns[column]) {
        if (open[row] == 0) upper_[column].push_back({row, value});
        if (open[row] == 0) continue;
        rows_[row].push_back({column, value});
        column_rows_[column].push_back(row);
      }
      if (column_rows_[column].size() == 1) singletons_.push_back(column);
      left_.push_back(column);
      work += 10 * std::ssize(*columns[column]) + 40;
    }
    for (const Entries& row : rows_) {
      if (row.size() == 1) singletons_.push_back(row[0].index);
    }
  }

  void run(Basis& basis) {
    for (int column = next(); column >= 0; column = next()) eliminate(column, basis.operations_);
    for (; !pivots_.empty(); pivots_.pop_back()) {
      const auto [column, pivot] = pivots_.back();
      for (const auto [row, value] : upper_[column])
        basis.operations_.push_back({position[column], row, value / pivot});
      if (pivot != 1) basis.scales_.push_back({position[column], 1 / pivot});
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

  void eliminate(int column, std::vector<RowOperation>& lower) {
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
    for (const auto [row, value] : entries) {
      if (row != pivot.index && std::abs(value) > negligible) {
        lower.push_back({pivot.index, row, value / pivot.value});
        subtract(row, value / pivot.value, pivot_row);
      }
      if (row != pivot.index && rows_[row].size() == 1) singletons_.push_back(rows_[row][0].index);
    }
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

Basis::Basis() : elimination_(std::make_unique<Elimination>()) {}
Basis::~Basis() = default;

std::vector<int> Basis::factorise(const std::vector<const Entries*>& columns, const std::vector<char>& open) {
  operations_.clear();
  scales_.clear();
  undo_to(0);
  elimination_->load(columns, open);
  elimination_->run(*this);
  work += elimination_->work;
  return elimination_->position;
}

template <class Number>
void Basis::solve_forward(Number* vector) {
  for (const auto [from, to, times] : operations_) vector[to] -= times * vector[from];
  for (const auto [index, times] : scales_) vector[index] *= times;
  work += std::ssize(operations_) + std::ssize(scales_);
  const Entry* entries = update_entries_.data();
  int begin = 0;
  for (const auto [position, end, inverse_pivot] : updates_) {
    if (const Number value = vector[position] *= inverse_pivot; magnitude(value) > negligible) {
      for (int i = begin; i < end; ++i) vector[entries[i].index] -= entries[i].value * value;
      work += end - begin + 8;
    }
    begin = end;
  }
}

void Basis::solve(std::vector<double>& vector) { solve_forward(vector.data()); }
void Basis::solve(std::vector<Twin>& vector) { solve_forward(vector.data()); }

void Basis::solve_transposed(std::vector<double>& whole) {
  double* vector = whole.data();
  const Entry* entries = update_entries_.data();
  for (int k = updates() - 1; k >= 0; --k) {
    const auto [position, end, inverse_pivot] = updates_[k];
    const auto term = [&](int i) { return entries[i].value * vector[entries[i].index]; };
    int i = k > 0 ? updates_[k - 1].end : 0;
    double sum = (end - i) % 2 == 1 ? term(i++) : 0;
    double other = 0;  // two sums, as each addition waits for the last
    for (; i < end; i += 2) {
      sum += term(i);
      other += term(i + 1);
    }
    const double value = vector[position] - (sum + other);
    vector[position] = std::abs(value) > negligible ? value * inverse_pivot : 0;
  }
  for (const auto [index, times] : scales_) vector[index] *= times;
  for (auto it = operations_.rbegin(); it != operations_.rend(); ++it)
    vector[it->from] -= it->times * vector[it->to];
  work +=
      std::ssize(operations_) + std::ssize(scales_) + std::ssize(update_entries_) + 8 * std::ssize(updates_);
}

void Basis::replace(int position, std::span<const Entry> solved) {
  const auto at = std::ranges::find(solved, position, &Entry::index);
  update_entries_.insert(update_entries_.end(), solved.begin(), at);
  update_entries_.insert(update_entries_.end(), at + 1, solved.end());
  updates_.push_back({position, static_cast<int>(update_entries_.size()), 1 / at->value});
}

void Basis::undo_to(int updates) {
  updates_.resize(updates);
  update_entries_.resize(updates > 0 ? updates_.back().end : 0);
}

bool Basis::is_stale() const {
  return updates() >= tuning::most_basis_updates ||
         updates() * std::ssize(update_entries_) > tuning::factorising_passes * std::ssize(operations_);
}

}  // namespace distmatch::engine
