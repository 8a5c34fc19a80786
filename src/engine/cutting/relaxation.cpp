#include "engine/cutting/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "base/vectors.hpp"
#include "engine/cutting/cuts.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr int price_bits = 24;  // after the point
constexpr __int128 price_unit = __int128{1} << price_bits;
constexpr double largest_price = 0x1p38;
constexpr double violation_tolerance = 1e-6;
constexpr double negligible_multiple = 1e-11;
constexpr double cutoff_margin = 0.03;  // in gains: the perturbation may lower the simplex's value so much

}  // namespace

LinearRelaxation::LinearRelaxation(Program program, Random& random)
    : program_(std::move(program)),
      simplex(program_, random),
      model_rows_(size_of(program_.rows)),
      column_rows_(simplex.columns()) {
  for (Inequality& row : std::exchange(program_.rows, {})) add_to_pool(std::move(row), program_.starts_whole);
}

// A lasting row is always active.
void LinearRelaxation::add_to_pool(Inequality row, bool active) {
  for (const auto [column, times] : row.terms) column_rows_[column].push_back({size_of(pool_), times});
  idle_.push_back(-1);
  if (pool_.emplace_back(std::move(row)).lasting || active) activate(size_of(pool_) - 1);
}

void LinearRelaxation::activate(int row) {
  simplex.add_row(pool_[row]);
  active_.push_back(row);
  idle_[row] = 0;
}

int LinearRelaxation::name_of(int variable) const {
  if (variable < simplex.columns()) return variable;
  const int row = active_[variable - simplex.columns()];
  return pool_[row].lasting ? simplex.columns() + row : -1;
}

double LinearRelaxation::cutoff(Gain target) const {
  return static_cast<double>(target - program_.constant) - cutoff_margin;
}

__int128 LinearRelaxation::certify(std::span<const double> prices, bool with_gains, Meter& meter) {
  const int columns = simplex.columns();
  reduced_.resize(simplex.variables());
  for (int column = 0; column < columns; ++column)
    reduced_[column] = with_gains ? program_.gain[column] * price_unit : 0;
  for (int row = 0; row < simplex.rows(); ++row) {
    const Gain price =
        std::abs(prices[row]) < largest_price ? std::llrint(std::ldexp(prices[row], price_bits)) : 0;
    reduced_[columns + row] = price;
    if (price == 0) continue;
    for (const auto [column, times] : pool_[active_[row]].terms) reduced_[column] -= __int128{price} * times;
    meter.count(std::ssize(pool_[active_[row]].terms) / 3);
  }
  __int128 total = with_gains ? program_.constant * price_unit : 0;
  for (int variable = 0; variable < simplex.variables(); ++variable) {
    total += reduced_[variable] * static_cast<std::int64_t>(reduced_[variable] > 0 ? simplex.upper[variable]
                                                                                   : simplex.lower[variable]);
  }
  meter.count(simplex.variables());
  return total;
}

bool LinearRelaxation::add_violated_rows(Meter& meter) {
  sums_.assign(pool_.size(), 0.0);
  for (int column = 0; column < simplex.columns(); ++column) {
    const double x = simplex.at(column);
    if (x == 0) continue;
    for (const auto [row, times] : column_rows_[column]) sums_[row] += x * times;
    meter.count(std::ssize(column_rows_[column]) / 4);
  }
  meter.count(size_of(pool_) / 2);
  const int before = simplex.rows();
  int row = 0;
  for (const Inequality& one : pool_) {
    const double off =
        std::max(sums_[row] - static_cast<double>(one.most), static_cast<double>(one.least) - sums_[row]);
    if (idle_[row] < 0 && off > violation_tolerance) activate(row);
    ++row;
  }
  return simplex.rows() > before;
}

LinearRelaxation::End LinearRelaxation::solve(Gain target, Meter& meter) {
  if (std::ranges::any_of(
          trail_, [&](Bounds one) { return simplex.lower[one.variable] > simplex.upper[one.variable]; })) {
    return End::below_target;
  }
  for (double lowest = cutoff(target);;) {
    const Simplex::End end = simplex.solve(lowest, meter);
    if (end == Simplex::End::infeasible && certify(simplex.ray(), false, meter) < 0) return End::below_target;
    if (end == Simplex::End::optimal && add_violated_rows(meter)) continue;
    total_ = certify(simplex.prices(), true, meter);
    if (total_ < target * price_unit) return End::below_target;
    bound = static_cast<Gain>(std::min<__int128>(total_ >> price_bits, Gain{1} << 62));
    if (end != Simplex::End::cut_off) return end == Simplex::End::optimal ? End::solved : End::stopped;
    lowest = simplex.value() - cutoff_margin - 2 * (cutoff(target) - simplex.value());
  }
}

void LinearRelaxation::fix_by_reduced_cost(Gain target) {
  const __int128 room = total_ - target * price_unit;
  for (int variable = 0; room >= 0 && variable < size_of(reduced_); ++variable) {
    const double lower = simplex.lower[variable];
    const double upper = simplex.upper[variable];
    const __int128 cost = reduced_[variable] < 0 ? -reduced_[variable] : reduced_[variable];
    if (cost * static_cast<std::int64_t>(upper - lower) <= room) continue;
    const __int128 whole_units = room / cost;
    const auto leeway = static_cast<double>(whole_units);
    narrow(reduced_[variable] > 0 ? Bounds{variable, upper - leeway, upper}
                                  : Bounds{variable, lower, lower + leeway});
  }
}

void LinearRelaxation::narrow(Bounds bounds) {
  double& lower = simplex.lower[bounds.variable];
  double& upper = simplex.upper[bounds.variable];
  trail_.push_back({bounds.variable, lower, upper});
  lower = std::max(lower, bounds.lower);
  upper = std::min(upper, bounds.upper);
}

std::vector<LinearRelaxation::Bounds> LinearRelaxation::changes_since(std::size_t depth) const {
  return mapped(std::span(trail_).subspan(depth), [&](Bounds old) {
    return Bounds{old.variable, simplex.lower[old.variable], simplex.upper[old.variable]};
  });
}

void LinearRelaxation::undo_to(std::size_t depth) {
  for (; trail_.size() > depth; trail_.pop_back()) {
    simplex.lower[trail_.back().variable] = trail_.back().lower;
    simplex.upper[trail_.back().variable] = trail_.back().upper;
  }
}

void LinearRelaxation::commit() {
  // A nonbasic column that is fixed at 0 only slows the pivots.
  const auto is_gone = [&](Term term) {
    return simplex.upper[term.index] == 0 && !simplex.is_basic(term.index);
  };
  if (!std::exchange(trail_, {}).empty()) {
    for (Inequality& row : pool_) std::erase_if(row.terms, is_gone);
  }
  for (int row = 0; row < simplex.rows(); ++row) {
    pool_[active_[row]].least = static_cast<std::int64_t>(simplex.lower[simplex.columns() + row]);
    pool_[active_[row]].most = static_cast<std::int64_t>(simplex.upper[simplex.columns() + row]);
  }
}

int LinearRelaxation::add_cuts(Meter& meter) {
  Point point{pool_, sums_};
  std::vector<std::pair<double, int>> fractional;
  for (int column = 0; column < simplex.columns(); ++column) {
    const double x = point.x.emplace_back(simplex.at(column));
    point.lower.push_back(static_cast<int>(simplex.lower[column]));
    point.upper.push_back(static_cast<int>(simplex.upper[column]));
    const double off = std::abs(x - std::rint(x));
    if (off > tuning::least_cut_fraction && simplex.is_basic(column))
      fractional.emplace_back(-off / std::sqrt(simplex.edge_weight(column)), column);
  }
  Separator separator(point, meter);
  separator.try_halves();
  std::ranges::sort(fractional);  // a row of small norm gives a short, deep cut
  fractional.resize(std::min<std::size_t>(fractional.size(), tuning::most_tableau_rows));
  for (int failures = 0; const auto& [off, column] : fractional) {
    std::vector<std::pair<int, double>> multiples;
    const std::vector<double>& inverse = simplex.inverse_row(column);
    for (int row = 0; row < simplex.rows(); ++row) {
      if (std::abs(inverse[row]) > negligible_multiple) multiples.emplace_back(active_[row], inverse[row]);
    }
    failures = separator.try_fractions(multiples) ? 0 : failures + 1;
    if (failures == tuning::tableau_patience) break;
  }
  std::vector<Inequality> cuts = separator.select();
  for (Inequality& cut : cuts) add_to_pool(std::move(cut), true);
  return size_of(cuts);
}

// A cut that leaves the simplex leaves for good.
void LinearRelaxation::drop_idle_rows() {
  std::vector<char> gone(simplex.rows());
  std::vector<int> kept;
  for (int row = 0; row < simplex.rows(); ++row) {
    const int number = active_[row];
    idle_[number] =
        simplex.is_basic(simplex.columns() + row) && !pool_[number].lasting ? idle_[number] + 1 : 0;
    gone[row] = static_cast<char>(idle_[number] > tuning::most_idle_rounds);
    if (gone[row] == 0) kept.push_back(number);
    if (gone[row] != 0) idle_[number] = -1;
    if (gone[row] != 0 && number >= model_rows_) pool_[number] = {};
  }
  active_ = std::move(kept);
  simplex.remove_rows(gone);
  for (Terms& rows : column_rows_)
    std::erase_if(rows, [&](Term term) { return pool_[term.index].terms.empty(); });
}

}  // namespace distmatch::engine
