#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "backend/formulation.hpp"
#include "backend/highs.hpp"
#include "distmatch/bound.hpp"
#include "distmatch/error.hpp"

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
      if (data.perfect || sign * edge.weight > 0) best.push_back(sign * edge.weight);
    }
    const auto end = best.begin() + std::min<std::ptrdiff_t>(data.slots[slot].demand, std::ssize(best));
    std::nth_element(best.begin(), end, best.end(), std::greater{});
    sum = std::accumulate(best.begin(), end, sum);
  }
  return sign * static_cast<double>(sum) + 0.0;
}

// HiGHS's tolerances are absolute, so tiny gains would all look like 0 to it.
void scale_up_gains(LinearProgram& program) {
  double largest = 0;
  for (const double gain : program.gain) largest = std::max(largest, std::abs(gain));
  if (largest == 0 || largest >= 1) return;
  for (double& gain : program.gain) gain /= largest;
}

// Fifteen digits, so that 2.5 does not read as 2.4999999999999996.
double without_noise(double value) {
  const std::string digits = fmt::format("{:.15g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value + 0.0;
}

void read_solution(const Instance& instance, const std::vector<double>& values, Relaxation& relaxation) {
  long double sum = 0;
  relaxation.fractions.reserve(instance.edge_count());
  for (int edge = 0; edge < instance.edge_count(); ++edge) {
    relaxation.fractions.push_back(std::round(std::clamp(values[edge], 0.0, 1.0) * 1e12) / 1e12 + 0.0);
    sum += static_cast<long double>(values[edge]) * instance.data().edges[edge].weight;
  }
  relaxation.status = Status::optimal;
  relaxation.lp = relaxation.bound = without_noise(static_cast<double>(sum));
}

}  // namespace

Relaxation bound(const Instance& instance, const Options& options) {
  Budget budget(options);
  Relaxation relaxation;
  relaxation.bound = best_edges_total(instance);
  budget.report(std::nullopt, relaxation.bound);
  backend::HighsAnswer answer;
  if (auto model = formulate(instance, budget)) {
    scale_up_gains(model->program);
    answer = backend::run_highs(model->program, {.relax = true, .interior = instance.edge_count() > 10'000},
                                budget);
  }
  budget.rethrow();
  if (answer.failed) throw Error("HiGHS could not solve the linear programme; it may have run out of memory");
  if (answer.end == backend::HighsAnswer::End::optimal) {
    read_solution(instance, answer.values.value(), relaxation);
  } else if (answer.end == backend::HighsAnswer::End::infeasible) {
    relaxation = {Status::infeasible};
  } else {
    relaxation.stop_reason = budget.exhausted() ? budget.reason() : StopReason::time_limit;
  }
  relaxation.seconds = budget.elapsed();
  return relaxation;
}

}  // namespace distmatch
