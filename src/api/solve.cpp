#include "distmatch/solve.hpp"

#include "api/algorithms.hpp"
#include "api/start.hpp"

namespace distmatch {

Result solve(const Instance& instance, const Options& options) {
  Budget budget(options);
  const api::Algorithm& algorithm = api::choose_algorithm(options);
  const Gains gains(instance);
  const auto start = options.start ? api::start_edges(instance, *options.start) : std::vector<int>{};
  Outcome outcome = algorithm.run(instance, gains, budget, start);
  if (options.start) api::keep_start_if_better(instance, gains, start, outcome);
  return make_result(instance, gains, std::move(outcome), budget);
}

}  // namespace distmatch
