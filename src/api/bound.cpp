#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>

#include "backend/formulation.hpp"
#include "backend/highs.hpp"
#include "distmatch/bound.hpp"
#include "distmatch/error.hpp"
#include "model/staffing.hpp"

namespace distmatch {
namespace {

// Each slot's best edges, in the weights as given: rounded gains could fall short of the LP.
double best_edges_total(const Instance& instance) {
  const InstanceData& data = instance.data();
  const double sign = data.minimize ? -1 : 1;
  long double sum = 0;
  std::vector<double> best;
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    best.clear();
    for (const Edge& edge : instance.edges_of(slot)) {
      if (has_fixed_staff(data, data.slots[slot]) || sign * edge.weight > 0)
        best.push_back(sign * edge.weight);
    }
    const auto end = best.begin() + std::min<std::ptrdiff_t>(most_at(data.slots[slot]), std::ssize(best));
    std::nth_element(best.begin(), end, best.end(), std::greater{});
    sum = std::accumulate(best.begin(), end, sum);
  }
  return sign * static_cast<double>(sum) + 0.0;
}

// HiGHS's tolerances are absolute, so tiny gains look like 0 to it. This multiplies all by 2^result, which
// is exact: until the smallest reaches 1, or the largest is as large as HiGHS handles well.
int scale_up_gains(LinearProgram& program) {
  constexpr int largest_exponent = 19;  // HiGHS warns of costs above 1e6
  int to_one = 0;
  int room = std::numeric_limits<int>::max();
  for (const double gain : program.gain) {
    if (gain == 0) continue;
    to_one = std::max(to_one, -std::ilogb(gain));
    room = std::min(room, largest_exponent - std::ilogb(gain));
  }
  const int exponent = std::clamp(room, 0, to_one);
  for (double& gain : program.gain) gain = std::ldexp(gain, exponent);
  return exponent;
}

// Weak duality: price each row at its limit, and let each column take the limit that its reduced gain
// favours. No solution beats the total, whatever the duals, so HiGHS's tolerances can only loosen it.
long double dual_bound(const LinearProgram& program, const std::vector<double>& duals) {
  std::vector<long double> reduced(program.gain.begin(), program.gain.end());
  long double total = 0;
  for (int row = 0; row < std::ssize(duals); ++row) {
    const long double dual = duals[row];
    const double limit = dual > 0 ? program.row_upper[row] : program.row_lower[row];
    if (std::isinf(limit)) continue;  // as if its dual were 0
    total += dual * limit;
    for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      reduced[program.entry_column[entry]] -= dual * program.entry_value[entry];
    }
  }
  for (int c = 0; c < program.columns(); ++c) {
    total += reduced[c] * (reduced[c] > 0 ? program.column_upper[c] : program.column_lower[c]);
  }
  return total;
}

// Fifteen digits, so that 2.5 does not read as 2.4999999999999996.
double without_noise(double value) {
  const std::string digits = fmt::format("{:.15g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value + 0.0;
}

void read_solution(const Instance& instance, const std::vector<double>& values, long double most_gain,
                   Relaxation& relaxation) {
  constexpr double noise = 1e-13;  // relative; what the rounding of values and duals to doubles amounts to
  long double sum = 0;
  relaxation.fractions.reserve(instance.edge_count());
  for (int edge = 0; edge < instance.edge_count(); ++edge) {
    relaxation.fractions.push_back(std::round(std::clamp(values[edge], 0.0, 1.0) * 1e12) / 1e12 + 0.0);
    sum += static_cast<long double>(values[edge]) * instance.data().edges[edge].weight;
  }
  relaxation.status = Status::optimal;
  relaxation.lp = without_noise(static_cast<double>(sum));
  const double sign = instance.data().minimize ? -1 : 1;
  const bool met = most_gain - sign * sum <= noise * std::abs(sum);
  relaxation.bound = met ? *relaxation.lp : without_noise(sign * static_cast<double>(most_gain));
}

}  // namespace

Relaxation bound(const Instance& instance, const Options& options) {
  Budget budget(options);
  Relaxation relaxation;
  relaxation.bound = best_edges_total(instance);
  budget.report(std::nullopt, relaxation.bound);
  backend::HighsAnswer answer;
  long double most_gain = 0;
  if (auto model = formulate(instance, budget)) {
    const int exponent = scale_up_gains(model->program);
    answer = backend::run_highs(
        model->program, {.relax = true, .interior = instance.edge_count() > backend::many_columns}, budget);
    most_gain = std::ldexp(dual_bound(model->program, answer.duals), -exponent);
  }
  budget.rethrow();
  if (answer.failed) throw Error("HiGHS could not solve the linear programme; it may have run out of memory");
  if (answer.end == backend::HighsAnswer::End::optimal) {
    read_solution(instance, answer.values.value(), most_gain, relaxation);
  } else if (answer.end == backend::HighsAnswer::End::infeasible) {
    relaxation = {Status::infeasible};
  } else {
    relaxation.stop_reason = budget.exhausted() ? budget.reason() : StopReason::time_limit;
  }
  relaxation.seconds = budget.elapsed();
  return relaxation;
}

}  // namespace distmatch
