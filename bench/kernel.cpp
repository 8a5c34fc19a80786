// Times one evaluation of the pricing kernel with each instruction set, on dense problems of three sizes,
// beside the rate at which this core moves a block of memory of the same size in place.
#include "engine/lagrangian/kernel.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>

#include "base/random.hpp"
#include "engine/presolve/translate.hpp"
#include "rules/rule.hpp"

namespace {

using namespace distmatch;
using namespace distmatch::engine;

// The quickest of the runs that fit in a fifth of a second.
template <class Work>
double seconds_for(Work work) {
  using Clock = std::chrono::steady_clock;
  const auto end = Clock::now() + std::chrono::milliseconds(200);
  double best = 1e9;
  for (int run = 0; run < 3 || Clock::now() < end; ++run) {
    const auto start = Clock::now();
    work();
    best = std::min(best, std::chrono::duration<double>(Clock::now() - start).count());
  }
  return best;
}

Problem dense_problem(int slots, int resources) {
  InstanceData data{.distance = 7};
  Random random(1);
  for (int r = 0; r < resources; ++r) data.resources.push_back({std::to_string(r), 0, slots / 9});
  for (int s = 0; s < slots; ++s) {
    data.slots.push_back({std::to_string(s), resources / 10});
    for (int r = 0; r < resources; ++r) {
      if (random.chance(0.8)) data.edges.push_back({s, r, 1.0 * random.between(1, 100)});
    }
  }
  const Instance instance(std::move(data));
  return translate(rules::lower(instance), Gains(instance)).problem;
}

}  // namespace

int main() {
  std::puts(
      "| Slots x resources | Sparse, ns an edge | Scalar | 4 lanes | AVX2 | AVX-512 | Widest over the better "
      "scalar | Its GB/s | Memory GB/s |");
  std::puts("|---|---|---|---|---|---|---|---|---|");
  for (const auto& [slots, resources] : {std::pair(365, 48), std::pair(730, 304), std::pair(20'000, 304)}) {
    const Problem problem = dense_problem(slots, resources);
    const Prices prices = opening_prices(problem);
    std::vector<double> usage;
    std::printf("| %d x %d ", slots, resources);
    const auto timed = [&](const std::unique_ptr<Kernel>& kernel) {
      const double seconds = seconds_for([&] { kernel->evaluate(prices, 5, usage); });
      std::printf("| %.2f ", seconds * 1e9 / problem.edges());
      return seconds;
    };
    const double sparse = timed(sparse_kernel(problem, nullptr));
    const double scalar = std::min(sparse, timed(dense_kernel(problem, nullptr, Lanes::scalar, 9)));
    double widest = scalar;
    for (const Lanes lanes : {Lanes::baseline, Lanes::avx2, Lanes::avx512}) {
      if (lanes <= widest_lanes()) widest = timed(dense_kernel(problem, nullptr, lanes, 9));
      if (lanes > widest_lanes()) std::printf("| - ");
    }
    // For each edge the kernel reads a gain, writes a share, then reads that share again.
    const double cells = problem.edges();
    std::vector<float> block(2 * static_cast<std::size_t>(cells), 1.0F);
    const double streaming = seconds_for([&] {
      std::copy(block.begin() + 16, block.end(), block.begin());
      asm volatile("" : : "r"(block.data()) : "memory");
    });
    std::printf("| %.1fx | %.1f | %.1f |\n", scalar / widest, 12e-9 * cells / widest,
                16e-9 * cells / streaming);
  }
}
