#include "distmatch/swaps.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adjust/cover.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "model/wording.hpp"

namespace distmatch {

Swaps swaps(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty) {
  const auto require_known = [&](const char* place, Assignment pair) {
    if (pair.slot < 0 || pair.slot >= instance.slot_count())
      throw Error(fmt::format("{}: there is no slot {}", place, pair.slot));
    if (pair.resource < 0 || pair.resource >= instance.resource_count())
      throw Error(fmt::format("{}: there is no resource {}", place, pair.resource));
  };
  require_known("duty", duty);
  std::vector<int> holders;
  std::vector<Assignment> pairs = rota;
  sort_distinct(pairs);
  for (const Assignment pair : pairs) {
    require_known("rota", pair);
    if (pair.slot == duty.slot) holders.push_back(pair.resource);
  }
  if (std::ranges::count(holders, duty.resource) == 0) {
    const Wording words(instance);
    throw Error(fmt::format("the rota gives {} to {}, not to {}", words.slot(duty.slot),
                            holders.empty() ? "nobody" : words.resources(holders),
                            words.resource(duty.resource)));
  }
  return adjust::cover_for(instance, pairs, duty);
}

}  // namespace distmatch
