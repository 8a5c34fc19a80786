// The algorithms of `solve`, by name.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "model/outcome.hpp"

namespace distmatch::api {

struct Algorithm {
  std::string_view name;
  // `start` holds edge indices and may break any rule.
  std::function<Outcome(const Instance&, const Gains&, Budget&, const std::vector<int>& start)> run;
};

// Throws Error if there is no such algorithm, or if an option means nothing to it.
Algorithm choose_algorithm(const Options& options);

}  // namespace distmatch::api
