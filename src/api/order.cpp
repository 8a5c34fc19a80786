#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "api/start.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "distmatch/solve.hpp"
#include "order/algorithms.hpp"
#include "rules/gate.hpp"

namespace distmatch {
namespace {

struct OrderAlgorithm {
  std::string_view name;
  ordering::Ordered (*run)(const ordering::Problem&, Budget&);
  bool has_trials;
};

constexpr std::array<OrderAlgorithm, 5> order_algorithms = {{
    {"auto", ordering::search, false},
    {"exact", ordering::exact, false},
    {"random", ordering::at_random, true},
    {"derandomized", ordering::derandomized, false},
    {"t-greedy", ordering::t_greedy, true},
}};

const OrderAlgorithm& choose_order_algorithm(const Options& options) {
  const auto found = std::ranges::find(order_algorithms, options.algorithm, &OrderAlgorithm::name);
  if (found == order_algorithms.end()) {
    const std::string names = joined(order_algorithms, ", ", &OrderAlgorithm::name);
    throw Error(fmt::format("algorithm: order has no {}; choose from {}", quote(options.algorithm), names));
  }
  if (options.trials && !found->has_trials) {
    throw Error(fmt::format("trials: applies only to random and t-greedy, not to {}", found->name));
  }
  if (options.trials.value_or(1) < 1) throw Error("trials: must be 1 or more");
  if (options.depth || options.epsilon) {
    throw Error(fmt::format("{}: applies only to solve, not to order", options.depth ? "depth" : "epsilon"));
  }
  if (options.max_distance) throw Error("distance: order finds the largest only for items to separate");
  return *found;
}

}  // namespace

Result order(const Instance& instance, const Options& options) {
  Budget budget(options);
  const OrderAlgorithm& algorithm = choose_order_algorithm(options);
  const Gains gains(instance);
  const ordering::Problem problem(instance, gains);
  const auto start = options.start ? api::start_edges(instance, *options.start) : std::vector<int>{};
  ordering::Ordered ordered = algorithm.run(problem, budget);
  if (options.start) api::keep_start_if_better(instance, gains, start, ordered.outcome);
  Result result = make_result(instance, gains, std::move(ordered.outcome), budget);
  result.explanation = std::move(ordered.explanation);
  return result;
}

}  // namespace distmatch
