// The hot loop: the sum of all resources' longest paths at given prices, and its gradient. The plain sum is
// piecewise linear, where subgradient methods crawl. So each maximum of "take" and "skip" is smoothed
// (Nesterov, 2005; Mensch and Blondel, 2018): within one `temperature` of a tie it is rounded off by a
// parabola, and the path splits in fractions. The result is differentiable and never below the plain sum. A
// backward pass finds the values and a forward pass the flows, which are the gradient; both are linear in
// what they store.
#pragma once

#include <memory>
#include <vector>

#include "base/thread_pool.hpp"
#include "engine/lagrangian/prices.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class Kernel {
 public:
  Kernel() = default;
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;
  virtual ~Kernel() = default;

  // Also sets how much the paths use of what each price is for.
  virtual double evaluate(const Prices& prices, double temperature, std::vector<double>& usage) = 0;

  // How much of each edge the last evaluation used.
  [[nodiscard]] virtual std::vector<float> fractions() = 0;

  // The work of one evaluation.
  [[nodiscard]] virtual std::int64_t steps() const = 0;
};

enum class Lanes { scalar = 1, baseline = 4, avx2 = 8, avx512 = 16 };

// The widest that this processor runs.
Lanes widest_lanes();

// Stores the edges alone, in double precision. Takes any problem. The pool may be null.
std::unique_ptr<Kernel> sparse_kernel(const Problem& problem, ThreadPool* pool);

// Runs resources side by side in single precision, over a cell for each slot and resource.
// Null if the problem has more than `cells_per_edge` cells to an edge.
std::unique_ptr<Kernel> dense_kernel(const Problem& problem, ThreadPool* pool, Lanes lanes,
                                     double cells_per_edge);

// The quicker of the two that is precise enough at this temperature.
std::unique_ptr<Kernel> best_kernel(const Problem& problem, const Prices& prices, double temperature,
                                    ThreadPool* pool);

// Adds the patterns' usage to their side rows'.
void use_patterns(const Problem& problem, const std::vector<double>& by_pattern, std::vector<double>& usage);

// To between 0 and 1. On a vector, compilers do without the branches that they choose for a number.
template <class Real>
Real clamp_fraction(Real share) {
  using Reals [[gnu::vector_size(16)]] = Real;
  Reals all = Reals{} + share;
  all = all > 0 ? all : Reals{};
  all = all < 1 ? all : Reals{} + 1;
  return all[0];
}

}  // namespace distmatch::engine
