// Times column generation at the root of drawn rosters, with each instruction set and with two threads.
// Pricing is in whole numbers, so each instruction set finds the same columns and does the same work.
#include <chrono>
#include <cstdio>

#include "engine/columns/master.hpp"
#include "engine/presolve/translate.hpp"
#include "generate/rotas.hpp"
#include "rules/rule.hpp"

namespace {

using namespace distmatch;
using namespace distmatch::engine;

constexpr int iterations = 30;
constexpr int repeats = 5;

// Milliseconds for an iteration, in the quickest of a few runs.
double time_of(const Decomposition& parts, Lanes lanes, int threads) {
  using Clock = std::chrono::steady_clock;
  const Options options{.time_limit = std::numeric_limits<double>::infinity()};
  Budget budget(options);
  ThreadPool pool(budget, threads);
  Pricers pricers(&pool);
  for (Pricer& pricer : pricers.each) pricer = Pricer(lanes);
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < repeats; ++run) {
    Meter meter(budget);
    Master master(parts, std::vector<double>(parts.links.size()), 1);
    const auto start = Clock::now();
    for (int i = 0; i < iterations; ++i) master.iterate(Master::Pricing::at_centre, pricers, meter);
    best = std::min(best, std::chrono::duration<double, std::milli>(Clock::now() - start).count());
  }
  return best / iterations;
}

// Small totals usually go into the diagrams. The lanes are of use only for those that do not.
void measure(int seed, bool tracks_totals) {
  const Instance instance(paper::draw_roster({.seed = static_cast<std::uint64_t>(seed)}));
  const Problem problem = translate(rules::lower(instance), Gains(instance)).problem;
  const Options options;
  Instruments instruments;
  if (tracks_totals) instruments.left_out.insert("absorption");
  Budget budget(options, &instruments);
  Meter meter(budget);
  const Decomposition parts = decompose(problem, nullptr, meter).value();
  std::printf("| %d | %s | %lld ", seed, tracks_totals ? "tracked" : "in the diagrams",
              static_cast<long long>(parts.nodes()));
  for (const Lanes lanes : {Lanes::baseline, Lanes::avx2, Lanes::avx512}) {
    if (lanes <= widest_lanes()) std::printf("| %.2f ", time_of(parts, lanes, 1));
    if (lanes > widest_lanes()) std::printf("| - ");
  }
  std::printf("| %.2f |\n", time_of(parts, widest_lanes(), 2));
}

}  // namespace

int main() {
  std::puts("| Seed | Totals | Nodes | 2 lanes, ms an iteration | AVX2 | AVX-512 | Two threads |");
  std::puts("|---|---|---|---|---|---|---|");
  for (const int seed : {1, 2}) {
    for (const bool tracks_totals : {false, true}) measure(seed, tracks_totals);
  }
}
