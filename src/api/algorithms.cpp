#include "api/algorithms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "distmatch/error.hpp"
#include "model/text.hpp"

namespace distmatch::api {
namespace {

const std::vector<Algorithm>& all_algorithms() {
  static const std::vector<Algorithm> table = {};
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

const Algorithm& choose_algorithm(const Options& options) {
  const auto& table = all_algorithms();
  const auto found = std::ranges::find(table, options.algorithm, &Algorithm::name);
  if (found != table.end()) {
    refuse_idle_options(options);
    return *found;
  }
  std::string names;
  for (const Algorithm& algorithm : table) names.append(names.empty() ? "" : ", ").append(algorithm.name);
  throw Error(fmt::format("algorithm: solve has no {}; choose from {}", quote(options.algorithm), names));
}

}  // namespace distmatch::api
