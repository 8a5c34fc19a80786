// The algorithms of `solve`, by name.
#pragma once

#include <string_view>
#include <vector>

#include "model/outcome.hpp"

namespace distmatch::api {

struct Algorithm {
  std::string_view name;
  // `start` holds edge indices and may break any rule.
  Outcome (*run)(const Instance& instance, const Gains& gains, Budget& budget, const std::vector<int>& start);
};

// Throws Error if there is no such algorithm, or if an option means nothing to it.
const Algorithm& choose_algorithm(const Options& options);

}  // namespace distmatch::api
