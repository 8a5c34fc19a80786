#include "api/registry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backend/mip.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "engine/engine.hpp"
#include "paper/paper.hpp"

namespace distmatch::api {
namespace {

Outcome run_engine(const Instance& instance, const Gains& gains, Budget& budget,
                   const std::vector<int>& start) {
  return engine::run(instance, gains, budget, engine::Goal::best, start);
}

std::vector<Algorithm> all_algorithms() {
  std::vector<Algorithm> table = {{"auto", run_engine}};
  for (const auto& [name, run] : paper::algorithms) {
    table.push_back({name, [run = run](const Instance& instance, const Gains& gains, Budget& budget,
                                       const std::vector<int>&) { return run(instance, gains, budget); }});
  }
  table.push_back({"mip", solve_by_mip});
  return table;
}

void refuse_idle_options(const Options& options) {
  if (options.trials) throw Error("trials: applies only to order, not to solve");
  if ((options.depth || options.epsilon) && options.algorithm != "local-search") {
    throw Error(fmt::format("{}: applies only to the algorithm local-search, not to {}",
                            options.depth ? "depth" : "epsilon", options.algorithm));
  }
}

}  // namespace

Algorithm choose_algorithm(const Options& options) {
  const auto table = all_algorithms();
  const auto found = std::ranges::find(table, options.algorithm, &Algorithm::name);
  if (found != table.end()) {
    refuse_idle_options(options);
    return *found;
  }
  const std::string names = joined(table, ", ", &Algorithm::name);
  throw Error(fmt::format("algorithm: solve has no {}; choose from {}", quote(options.algorithm), names));
}

}  // namespace distmatch::api
