#include "distmatch/swaps.hpp"

#include <algorithm>

#include "api/instrumented.hpp"
#include "base/vectors.hpp"
#include "model/wording.hpp"

namespace distmatch {

adjust::Cover api::cover(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty) {
  const auto require_known = [&](const char* place, Assignment pair) {
    if (pair.slot < 0 || pair.slot >= instance.slot_count())
      throw Fault(say("{}: there is no {slot} {}", place, pair.slot));
    if (pair.resource < 0 || pair.resource >= instance.resource_count())
      throw Fault(say("{}: there is no {resource} {}", place, pair.resource));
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
    throw Fault(say("the rota gives {} to {}, not to {}", words.slot(duty.slot),
                    holders.empty() ? "nobody" : words.resources(holders), words.resource(duty.resource)));
  }
  return adjust::cover_for(instance, pairs, duty);
}

Swaps swaps(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty) {
  adjust::Cover cover = api::cover(instance, rota, duty);
  const auto in_words = [](const adjust::Cover::Refusal& one) {
    return Refusal{one.resource, one.reason.text()};
  };
  return {std::move(cover.slots), std::move(cover.options), mapped(cover.refusals, in_words)};
}

}  // namespace distmatch
