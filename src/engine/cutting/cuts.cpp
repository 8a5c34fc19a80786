#include "engine/cutting/cuts.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/vectors.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double whole_tolerance = 1e-6;

std::int64_t remainder_of(std::int64_t value, int divisor) {
  if (divisor == 2) return value & 1;
  const std::int64_t rest = value % divisor;
  return rest < 0 ? rest + divisor : rest;
}

// The least denominator, by continued fractions; or one above `most`.
std::int64_t denominator_of(double value, int most) {
  std::int64_t before = 0;
  std::int64_t now = 1;
  for (double rest = value - std::floor(value); now <= most;) {
    const double scaled = value * static_cast<double>(now);
    if (std::abs(scaled - std::rint(scaled)) < whole_tolerance) return now;
    if (rest * most < 1) break;
    before = std::exchange(now, before + now * static_cast<std::int64_t>(1 / rest));
    rest = 1 / rest - std::floor(1 / rest);
  }
  return most + 1;
}

// A sum of rows modulo 2: bits for the fractional columns with odd coefficients, then for its rows.
struct ParityRow {
  std::vector<std::uint64_t> bits;
  bool odd = false;
  double slack = 0;
  int length = 0;  // the entries of its rows, of which some may have cancelled

  [[nodiscard]] bool has(std::size_t bit) const { return (bits[bit / 64] >> (bit % 64) & 1) != 0; }
  void flip(std::size_t bit) { bits[bit / 64] ^= std::uint64_t{1} << (bit % 64); }

  template <class Visit>
  void for_bits(std::size_t first_word, std::size_t end_word, Visit visit) const {
    for (std::size_t word = first_word; word < end_word; ++word) {
      for (auto rest = bits[word]; rest != 0; rest &= rest - 1)
        visit((word - first_word) * 64 + std::countr_zero(rest));
    }
  }
};

}  // namespace

Separator::Shifted Separator::shifted(int index, bool is_row) const {
  const std::int64_t least = is_row ? point_.rows[index].least : point_.lower[index];
  const std::int64_t most = is_row ? point_.rows[index].most : point_.upper[index];
  const double value = is_row ? point_.sums[index] : point_.x[index];
  const double above = value - static_cast<double>(least);
  const double below = static_cast<double>(most) - value;
  if (above < below) return {index, is_row, least == most, 1, least, 0, std::max(above, 0.0)};
  return {index, is_row, least == most, -1, most, 0, std::max(below, 0.0)};
}

void Separator::add_to_dense(int column, std::int64_t times) {
  if (dense_[column] == 0) touched_.push_back(column);
  dense_[column] += times;
}

// The cut "the sum of coefficient x distance is at least `least`", in the columns.
template <class Coefficient>
Separator::Cut Separator::substitute(const std::vector<Shifted>& variables, Coefficient coefficient,
                                     std::int64_t least) {
  for (const Shifted& variable : variables) {
    const std::int64_t times = coefficient(variable) * variable.sign;
    if (times == 0) continue;
    least += times * variable.bound;
    if (!variable.is_row) add_to_dense(variable.index, times);
    if (!variable.is_row) continue;
    for (const Term term : point_.rows[variable.index].terms) add_to_dense(term.index, times * term.times);
  }
  std::vector<std::pair<int, std::int64_t>> terms;
  std::int64_t divisor = 0;
  meter_.count(2 * std::ssize(touched_));
  for (const int column : touched_) {
    const std::int64_t times = std::exchange(dense_[column], 0);
    if (point_.lower[column] == point_.upper[column]) least -= times * point_.lower[column];
    if (point_.lower[column] == point_.upper[column] || times == 0) continue;
    terms.emplace_back(column, times);
    if (divisor != 1) divisor = std::gcd(divisor, times);
  }
  touched_.clear();
  if (terms.empty() || std::ssize(terms) > tuning::longest_cut) return {};
  Cut cut{{{}, least / divisor + (least % divisor > 0 ? 1 : 0), 0}};
  double sum = 0;
  for (auto [column, times] : terms) {
    if (std::abs(times /= divisor) > tuning::largest_cut_coefficient) return {};
    cut.row.terms.push_back({column, static_cast<int>(times)});
    cut.row.most += times * (times > 0 ? point_.upper[column] : point_.lower[column]);
    cut.norm += static_cast<double>(times * times);
    sum += static_cast<double>(times) * point_.x[column];
  }
  cut.row.most = std::max(cut.row.most, cut.row.least);
  cut.norm = std::sqrt(cut.norm);
  cut.depth = (static_cast<double>(cut.row.least) - sum) / cut.norm;
  return cut;
}

void Separator::try_multiples(const Terms& multiples, int divisor) {
  std::vector<Shifted> variables;
  variables.reserve(2 * multiples.size());
  std::int64_t right = 0;
  const auto add = [&](int index, bool is_row, std::int64_t times) {
    const std::int64_t rest = remainder_of(times, divisor);
    if (rest == 0) return;
    Shifted& variable = variables.emplace_back(shifted(index, is_row));
    variable.remainder = variable.sign > 0 ? rest : divisor - rest;
    if (variable.bound != 0)
      right = remainder_of(right - rest * remainder_of(variable.bound, divisor), divisor);
  };
  for (const auto [row, times] : multiples) {
    add(row, true, times);
    for (const Term term : point_.rows[row].terms)
      add_to_dense(term.index, -std::int64_t{times} * term.times);
  }
  meter_.count(3 * std::ssize(touched_));
  for (const int column : touched_) add(column, false, std::exchange(dense_[column], 0));
  touched_.clear();
  if (right == 0) return;

  // The multiple of the equation with the largest remainder gives the best fractional cut.
  std::int64_t factor = 1;
  while (factor * right % divisor != divisor - std::gcd<std::int64_t>(right, divisor)) ++factor;
  Cut best = substitute(
      variables, [&](const Shifted& one) { return remainder_of(factor * one.remainder, divisor); },
      factor * right % divisor);
  const auto mixed = [&](const Shifted& one) {
    return one.fixed ? 0 : std::min(one.remainder * (divisor - right), (divisor - one.remainder) * right);
  };
  if (divisor > 2) {
    Cut other = substitute(variables, mixed, right * (divisor - right));
    if (other.depth > tuning::mixed_cut_advantage * best.depth) best = std::move(other);
  }
  if (best.depth > tuning::least_cut_depth) cuts_.push_back(std::move(best));
}

bool Separator::try_fractions(const std::vector<std::pair<int, double>>& multiples) {
  std::int64_t divisor = 1;
  for (const auto& [row, times] : multiples) {
    divisor *= denominator_of(times * static_cast<double>(divisor), tuning::largest_cut_divisor);
    if (divisor > tuning::largest_cut_divisor) return false;
  }
  Terms whole;
  for (const auto& [row, times] : multiples) {
    const auto rest =
        remainder_of(std::llrint(times * static_cast<double>(divisor)), static_cast<int>(divisor));
    if (rest != 0) whole.push_back({row, static_cast<int>(rest)});
  }
  const std::size_t before = cuts_.size();
  try_multiples(whole, static_cast<int>(divisor));
  return cuts_.size() > before;
}

// A sum of rows is a cut if its right side is odd, and its slacks and odd columns add up to less than 1.
void Separator::try_halves() {
  std::vector<Shifted> fractional;
  std::vector<char> has_odd_bound;
  for (int column = 0; column < size_of(point_.x); ++column) {
    const Shifted one = shifted(column, false);
    if (one.distance > whole_tolerance) fractional.push_back(one);
    has_odd_bound.push_back(static_cast<char>(one.bound & 1));
  }
  std::ranges::stable_sort(fractional, std::greater<>(), &Shifted::distance);
  std::vector<int> bit_of(point_.x.size(), -1);
  for (int bit = 0; bit < size_of(fractional); ++bit) bit_of[fractional[bit].index] = bit;
  const std::size_t words = fractional.size() / 64 + 1;

  std::vector<ParityRow> rows;
  std::vector<int> names;
  for (int index = 0; index < size_of(point_.rows) && size_of(rows) < tuning::most_parity_rows; ++index) {
    const Shifted sum = shifted(index, true);
    if (sum.distance > tuning::most_parity_slack) continue;
    ParityRow row{std::vector<std::uint64_t>(words), sum.bound % 2 != 0, sum.distance,
                  size_of(point_.rows[index].terms)};
    for (const auto [column, times] : point_.rows[index].terms) {
      if (times % 2 == 0) continue;
      if (bit_of[column] >= 0) row.flip(bit_of[column]);
      row.odd = row.odd != (has_odd_bound[column] != 0);
    }
    meter_.count(std::ssize(point_.rows[index].terms));
    if (!row.odd && std::ranges::count(row.bits, 0) == std::ssize(row.bits)) continue;
    rows.push_back(std::move(row));
    names.push_back(index);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].bits.resize(words + rows.size() / 64 + 1);
    rows[i].flip(64 * words + i);
  }

  std::vector<std::pair<Terms, double>> found;  // each with its slack
  // Whether the row is done with.
  const auto gives_cut = [&](const ParityRow& row) {
    double slack = row.slack;
    if (row.odd) row.for_bits(0, words, [&](std::size_t bit) { slack += fractional[bit].distance; });
    if (!row.odd || slack > tuning::most_parity_slack) return false;
    Terms multiples;
    row.for_bits(words, row.bits.size(), [&](std::size_t bit) { multiples.push_back({names[bit]}); });
    found.emplace_back(std::move(multiples), slack);
    return true;
  };
  std::erase_if(rows, gives_cut);
  for (std::size_t bit = 0;
       bit < fractional.size() && size_of(found) < tuning::most_parity_cuts && !meter_.expired(); ++bit) {
    std::vector<ParityRow*> having;
    for (ParityRow& row : rows) {
      if (row.has(bit)) having.push_back(&row);
    }
    meter_.count(std::ssize(rows) / 2 + std::ssize(having) * std::ssize(rows) / 64);
    if (having.empty()) continue;
    ParityRow* const pivot = std::ranges::min(having, {}, [&](const ParityRow* row) {
      return std::pair(std::rint(row->slack * tuning::parity_slack_grades), row->length);
    });
    if (pivot->slack > fractional[bit].distance) continue;  // leaving the column odd costs less
    for (ParityRow* row : having) {
      if (row == pivot) continue;
      for (std::size_t word = 0; word < row->bits.size(); ++word) row->bits[word] ^= pivot->bits[word];
      row->odd = row->odd != pivot->odd;
      row->slack += pivot->slack;
      row->length = std::min(row->length + pivot->length, Program::most_entries);
      if (row->slack > tuning::most_parity_slack || gives_cut(*row)) std::ranges::fill(row->bits, 0);
    }
    // It can still serve with the column left odd.
    pivot->flip(bit);
    pivot->slack += fractional[bit].distance;
  }
  // A cut's norm grows about as the root of its rows.
  std::ranges::stable_sort(found, std::greater<>(), [](const auto& one) {
    return (1 - one.second) * (1 - one.second) / static_cast<double>(one.first.size());
  });
  found.resize(std::min<std::size_t>(found.size(), tuning::most_parity_trials));
  for (const auto& [multiples, slack] : found) try_multiples(multiples, 2);
}

std::vector<Inequality> Separator::select() {
  std::ranges::stable_sort(cuts_, std::greater<>(), &Cut::depth);
  std::vector<const Cut*> chosen;
  std::int64_t entries = 0;
  for (const Cut& cut : cuts_) {
    if (size_of(chosen) == tuning::most_cuts_a_round ||
        entries > tuning::cut_entries_per_column * std::ssize(dense_))
      break;
    for (const auto [column, times] : cut.row.terms) dense_[column] = times;
    const bool parallel = std::ranges::any_of(chosen, [&](const Cut* other) {
      std::int64_t product = 0;
      for (const auto [column, times] : other->row.terms) product += dense_[column] * times;
      return static_cast<double>(product) > tuning::most_parallel * cut.norm * other->norm;
    });
    meter_.count(entries / 5);
    for (const Term term : cut.row.terms) dense_[term.index] = 0;
    if (parallel) continue;
    chosen.push_back(&cut);
    entries += std::ssize(cut.row.terms);
  }
  return mapped(chosen, &Cut::row);
}

}  // namespace distmatch::engine
