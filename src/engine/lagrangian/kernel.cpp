#include "engine/lagrangian/kernel.hpp"

#include <algorithm>
#include <cmath>

#include "engine/tuning.hpp"

namespace distmatch::engine {

std::unique_ptr<Kernel> best_kernel(const Problem& problem, const Prices& prices, double temperature,
                                    ThreadPool* pool) {
  double largest = 0;
  for (const double price : prices) largest = std::max(largest, std::abs(price));
  for (const Gain gain : problem.gain) largest = std::max(largest, static_cast<double>(gain));
  if (largest < tuning::single_precision_range * temperature) {
    const Lanes lanes = widest_lanes();
    const double worth = tuning::dense_cells_per_lane * static_cast<int>(lanes);
    if (auto kernel = dense_kernel(problem, pool, lanes, worth)) return kernel;
  }
  return sparse_kernel(problem, pool);
}

void use_patterns(const Problem& problem, const std::vector<double>& by_pattern, std::vector<double>& usage) {
  for (int pattern = 1; pattern < problem.patterns(); ++pattern) {
    const double used = by_pattern[pattern];
    if (used == 0) continue;
    for (const auto [side_row, times] : problem.terms_of(pattern))
      usage[problem.slots() + side_row] += times * used;
  }
}

}  // namespace distmatch::engine
