#include "engine/cutting/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double feasibility_tolerance = 1e-7;
constexpr double zero_entry = 1e-11;
constexpr double negligible_price = 1e-13;
constexpr double least_ratio_pivot = 1e-7;
constexpr double least_weight = 1e-4;
constexpr int entries_a_step = 5;

// Fills a buffer without a branch for each entry, which would be a coin toss.
class Gatherer {
 public:
  Gatherer(Entries& buffer, int most) {
    if (size_of(buffer) <= most) buffer.resize(most + 1);
    begin_ = end_ = buffer.data();
  }
  void add_if(bool wanted, Entry entry) {
    *end_ = entry;
    end_ += wanted ? 1 : 0;
  }
  [[nodiscard]] std::span<Entry> close() const { return {begin_, end_}; }

 private:
  Entry* begin_;
  Entry* end_;
};

}  // namespace

Simplex::Simplex(const Program& program, Random& random)
    : lower(program.gain.size(), 0.0),
      upper(program.upper.begin(), program.upper.end()),
      columns_(lower.size()),
      dense_(lower.size(), 0.0) {
  double largest = 1;
  for (const Gain gain : program.gain) largest = std::max(largest, std::abs(static_cast<double>(gain)));
  const double noise = std::max(tuning::perturbation, largest * tuning::relative_perturbation);
  tolerance_ = noise / tuning::tolerances_a_perturbation;
  for (const Gain gain : program.gain)
    gain_.push_back(static_cast<double>(gain) + noise * (2 * random.real() - 1));
  now_ = {lower, gain_, std::vector<double>(lower.size(), 1.0), std::vector<int>(lower.size(), -1)};
}

void Simplex::add_row(const Inequality& row) {
  for (const auto [column, times] : row.terms) columns_[column].push_back({rows(), -1.0 * times});
  now_.position.push_back(rows());
  now_.head.push_back(variables());
  rows_.push_back(&row.terms);
  lower.push_back(static_cast<double>(row.least));
  upper.push_back(static_cast<double>(row.most));
  now_.x.push_back(0);
  now_.reduced.push_back(0);
  now_.weight.push_back(1);
  factorised_ = false;
}

void Simplex::remove_rows(const std::vector<char>& gone) {
  const auto compact = [&](auto& values, int first) {
    int kept = first;
    for (int row = 0; row < size_of(gone); ++row) {
      if (gone[row] == 0) values[kept++] = values[first + row];
    }
    values.resize(kept);
  };
  for (auto* values : {&lower, &upper, &now_.x, &now_.reduced, &now_.weight}) compact(*values, columns());
  compact(now_.position, columns());
  compact(rows_, 0);
  for (Entries& column : columns_) column.clear();
  for (int row = 0; row < rows(); ++row) {
    for (const auto [column, times] : *rows_[row]) columns_[column].push_back({row, -1.0 * times});
  }
  factorised_ = false;
}

void Simplex::refactorise() {
  std::vector<int> basic;
  std::vector<const Entries*> entries;
  for (int column = 0; column < columns(); ++column) {
    if (!is_basic(column)) continue;
    basic.push_back(column);
    entries.push_back(&columns_[column]);
  }
  std::vector<char> open(rows());
  now_.head.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    open[row] = static_cast<char>(!is_basic(columns() + row));
    now_.head[row] = columns() + row;
  }
  const std::vector<int> positions = basis_.factorise(entries, open);
  std::ranges::fill(now_.position, -1);
  for (int i = 0; i < size_of(basic); ++i) {
    if (positions[i] >= 0) now_.head[positions[i]] = basic[i];
  }
  work_.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    now_.position[now_.head[row]] = row;
    work_[row] = now_.head[row] < columns() ? gain_[now_.head[row]] : 0;
  }
  basis_.solve_transposed(work_);
  std::ranges::copy(gain_, now_.reduced.begin());
  for (int row = 0; row < rows(); ++row) {
    now_.reduced[columns() + row] = -work_[row];
    if (std::abs(work_[row]) < negligible_price) continue;
    for (const auto [column, times] : *rows_[row]) now_.reduced[column] += work_[row] * times;
    basis_.work += std::ssize(*rows_[row]);
  }
  for (const int variable : now_.head) now_.reduced[variable] = 0;
  basis_.work += std::int64_t{5} * variables();
  factorised_ = true;
}

void Simplex::add_column_to(std::vector<double>& vector, int variable, double times) const {
  if (variable >= columns()) {
    vector[variable - columns()] += times;
    return;
  }
  for (const auto [row, value] : columns_[variable]) vector[row] += times * value;
}

void Simplex::compute_values() {
  work_.assign(rows(), 0.0);
  for (int variable = 0; variable < variables(); ++variable) {
    if (is_basic(variable)) continue;
    double& x = now_.x[variable];
    const double reduced = now_.reduced[variable];
    x = (std::abs(reduced) > 2 * tolerance_ ? reduced > 0 : x >= upper[variable]) ? upper[variable]
                                                                                  : lower[variable];
    if (x != 0) add_column_to(work_, variable, -x);
  }
  basis_.solve(work_);
  now_.urgency.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    now_.x[now_.head[row]] = work_[row];
    rate(row);
  }
  now_.value = 0;
  for (int column = 0; column < columns(); ++column) now_.value += gain_[column] * now_.x[column];
  basis_.work += std::int64_t{6} * variables();
}

inline void Simplex::rate(int position) {
  const int variable = now_.head[position];
  const double off = std::max(now_.x[variable] - upper[variable], lower[variable] - now_.x[variable]);
  now_.urgency[position] =
      static_cast<double>(off > feasibility_tolerance) * off * off / now_.weight[variable];
}

int Simplex::choose_leaving() const {
  int best = -1;
  double highest = 0;
  for (int position = 0; const double urgency : now_.urgency) {
    if (urgency > highest) [[unlikely]] {
      highest = urgency;
      best = now_.head[position];
    }
    ++position;
  }
  return best;
}

const std::vector<double>& Simplex::inverse_row(int variable) {
  inverse_row_.assign(rows(), 0.0);
  inverse_row_[now_.position[variable]] = 1;
  basis_.solve_transposed(inverse_row_);
  return inverse_row_;
}

void Simplex::compute_pivot_row(int leaving) {
  inverse_row(leaving);
  Gatherer gatherer(inverse_buffer_, rows());
  for (int row = 0; const double value : inverse_row_)
    gatherer.add_if(std::abs(value) > zero_entry, {row++, value});
  Gatherer pivot_row(pivot_row_buffer_, variables());
  double* const dense = dense_.data();
  double weight = 0;
  std::int64_t entries = 0;
  for (const auto [row, value] : gatherer.close()) {
    weight += value * value;
    pivot_row.add_if(!is_basic(columns() + row), {columns() + row, value});
    for (const auto [column, times] : *rows_[row]) dense[column] -= value * times;
    entries += std::ssize(*rows_[row]) + 8;
  }
  now_.weight[leaving] = weight;
  const auto collect = [&, position = now_.position.data()](int column) {
    const double value = std::exchange(dense[column], 0.0);
    pivot_row.add_if(static_cast<int>(std::abs(value) > zero_entry) > static_cast<int>(position[column] >= 0),
                     {column, value});
  };
  if (entries < columns()) {
    for (const Entry entry : gatherer.close()) {
      for (const Term term : *rows_[entry.index]) collect(term.index);
    }
  } else {
    for (int column = 0, count = columns(); column < count; ++column) collect(column);
  }
  basis_.work += entries + 2 * std::min<std::int64_t>(entries, columns());
  pivot_row_ = pivot_row.close();
}

// Passes the reduced costs' changes of sign in groups of near ties (Harris), for as long as flipping them
// leaves some of the excess. Returns an index into the pivot row; -1 if all of them do.
int Simplex::choose_entering(double excess) {
  Gatherer gatherer(blocking_buffer_, size_of(pivot_row_));
  flips_.clear();
  const double sign = excess > 0 ? 1 : -1;
  for (int i = 0; i < size_of(pivot_row_); ++i) {
    const auto [variable, value] = pivot_row_[i];
    // 1 at the lower bound, -1 at the upper, and 0 if fixed.
    const int side = static_cast<int>(now_.x[variable] < upper[variable]) -
                     static_cast<int>(now_.x[variable] > lower[variable]);
    const double push = value * side * sign;
    gatherer.add_if(push > least_ratio_pivot, {i, push});
  }
  const std::span<Entry> blocking = gatherer.close();
  const auto room = [&](Entry entry) {
    const int variable = pivot_row_[entry.index].index;
    return now_.x[variable] == lower[variable] ? -now_.reduced[variable] : now_.reduced[variable];
  };
  double slope = std::abs(excess);
  for (auto first = blocking.begin(); first != blocking.end();) {
    double step = 1e300;
    for (auto it = first; it != blocking.end(); ++it)
      step = std::min(step, (std::max(room(*it), 0.0) + tolerance_) / it->value);
    basis_.work += 4 * (blocking.end() - first);
    const auto last = std::partition(first, blocking.end(),
                                     [&](Entry entry) { return !(room(entry) / entry.value > step); });
    for (auto it = first; it != last; ++it)
      slope -= it->value * (upper[pivot_row_[it->index].index] - lower[pivot_row_[it->index].index]);
    if (slope <= feasibility_tolerance)
      return std::ranges::max_element(first, last, {}, &Entry::value)->index;
    for (; first != last; ++first) flips_.push_back(pivot_row_[first->index].index);
  }
  return -1;
}

// False, with nothing changed, if the row and the column disagree on the pivot.
bool Simplex::pivot(int leaving, int index, double excess) {
  const auto [entering, element] = pivot_row_[index];
  DISTMATCH_ASSERT(is_basic(leaving) && !is_basic(entering));
  const int position = now_.position[leaving];
  twins_.resize(rows());
  std::ranges::transform(inverse_row_, twins_.begin(), [](double value) { return Twin{0, value}; });
  if (entering >= columns()) twins_[entering - columns()][0] = 1;
  if (entering < columns()) {
    for (const auto [row, value] : columns_[entering]) twins_[row][0] = value;
  }
  basis_.solve(twins_);
  if (!(std::abs(twins_[position][0] - element) <= 1e-6 * std::abs(element) + zero_entry)) return false;
  Gatherer gatherer(solved_buffer_, rows());
  for (int row = 0; const Twin twin : twins_)
    gatherer.add_if(std::abs(twin[0]) > zero_entry, {row++, twin[0]});
  const std::span<Entry> solved = gatherer.close();

  const double bound = excess > 0 ? upper[leaving] : lower[leaving];
  if (!flips_.empty()) {
    work_.assign(rows(), 0.0);
    for (const int variable : flips_) {
      const double to = now_.x[variable] == lower[variable] ? upper[variable] : lower[variable];
      const double move = to - std::exchange(now_.x[variable], to);
      now_.value += now_.reduced[variable] * move;
      add_column_to(work_, variable, move);
    }
    basis_.solve(work_);
    Gatherer moved(inverse_buffer_, rows());
    for (int row = 0; const double value : work_) moved.add_if(std::abs(value) > zero_entry, {row++, value});
    for (const auto [row, value] : moved.close()) {
      now_.x[now_.head[row]] -= value;
      rate(row);
    }
  }
  const double move = (now_.x[leaving] - bound) / element;
  now_.value += now_.reduced[entering] * move;
  now_.x[entering] += move;
  const double weight = now_.weight[leaving];
  for (const auto [row, value] : solved) {
    const int variable = now_.head[row];
    const double ratio = value / element;
    now_.x[variable] -= move * value;
    now_.weight[variable] =
        std::max(now_.weight[variable] + ratio * (ratio * weight - 2 * twins_[row][1]), least_weight);
    rate(row);
  }
  now_.x[leaving] = bound;
  now_.weight[entering] = std::max(weight / (element * element), least_weight);

  double step = now_.reduced[entering] / element;
  if (step * excess > 0) step = 0;  // its sign was wrong, within the tolerance
  for (const auto [variable, value] : pivot_row_) now_.reduced[variable] -= step * value;
  now_.reduced[entering] = 0;
  now_.reduced[leaving] = -step;
  now_.head[position] = entering;
  now_.position[entering] = position;
  now_.position[leaving] = -1;
  rate(position);
  basis_.replace(position, solved);
  basis_.work += 6 * (std::ssize(solved) + std::ssize(pivot_row_)) + std::int64_t{4} * rows();
  return true;
}

Simplex::End Simplex::iterate(double cutoff, int pivots, bool probing, Meter& meter) {
  for (int done = 0;; ++done) {
    const bool afresh = !probing && (!factorised_ || basis_.is_stale());
    if (afresh) refactorise();
    if (afresh || done == 0) compute_values();
    meter.count(std::exchange(basis_.work, 0) / entries_a_step);
    if (now_.value < cutoff) return End::cut_off;
    const int leaving = choose_leaving();
    if (leaving < 0) return End::optimal;
    if (done == pivots || meter.over()) return End::stopped;
    const double excess = now_.x[leaving] - std::clamp(now_.x[leaving], lower[leaving], upper[leaving]);
    compute_pivot_row(leaving);
    const int index = choose_entering(excess);
    if (index < 0) {
      for (double& value : inverse_row_) value = excess > 0 ? value : -value;
      return End::infeasible;
    }
    if (pivot(leaving, index, excess)) continue;
    if (probing || basis_.updates() == 0) return End::stopped;
    factorised_ = false;
  }
}

double Simplex::probe(int variable, double least, double most, double cutoff, Meter& meter) {
  saved_ = now_;
  const int updates = basis_.updates();
  std::swap(lower[variable], least);
  std::swap(upper[variable], most);
  const End end = iterate(cutoff, tuning::probe_pivots, true, meter);
  const double value = end == End::infeasible ? cutoff : std::max(now_.value, cutoff);
  lower[variable] = least;
  upper[variable] = most;
  std::swap(now_, saved_);
  basis_.undo_to(updates);
  return value;
}

}  // namespace distmatch::engine
