#include "paper/guarantee.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "rules/rule.hpp"

namespace distmatch::paper {

Gain Factor::times(Gain gain) const {
  return static_cast<Gain>(
      std::min<__int128>(__int128{gain} * numerator / denominator, std::numeric_limits<Gain>::max()));
}

void refuse_instance(std::string_view algorithm, std::string_view reason) {
  throw Error(fmt::format("algorithm: {} does not apply: {}", algorithm, reason));
}

void require_known_rules(const Instance& instance, std::string_view algorithm) {
  if (const auto* rule = rules::unknown_rule(instance.data(), {"loads", "pinned"})) {
    refuse_instance(algorithm, fmt::format("it does not support {}; use auto", rule->name));
  }
}

void require_upper_limits_only(const Instance& instance, std::string_view algorithm) {
  const InstanceData& data = instance.data();
  if (data.perfect) {
    refuse_instance(algorithm,
                    "it may leave slots unfilled, but the instance is perfect; use --partial or auto");
  }
  if (!data.pinned.empty()) refuse_instance(algorithm, "it cannot promise to keep pinned edges; use auto");
  require_known_rules(instance, algorithm);
  for (const Resource& resource : data.resources) {
    if (resource.min_load == 0) continue;
    refuse_instance(algorithm,
                    fmt::format("it cannot promise the min_load of {}; use auto", quote(resource.name)));
  }
}

Outcome approximate_outcome(const Candidates& candidates, std::vector<int> edges, std::optional<Gain> bound,
                            std::optional<Factor> factor, StopReason reason) {
  Outcome outcome{Status::feasible, reason, std::move(edges)};
  const Gain slot_bound = candidates.slot_bound();
  outcome.bound = std::min(slot_bound, bound.value_or(slot_bound));
  if (factor && *outcome.bound <= factor->times(candidates.gains().total(outcome.edges))) {
    // Costs worth taking are negative here, so a factor above 1 would read the wrong way round.
    if (!candidates.instance().data().minimize || factor->numerator == factor->denominator) {
      outcome.guarantee = factor->value();
    }
  }
  return outcome;
}

Outcome approximate_outcome(const Candidates& candidates, std::vector<int> edges,
                            std::optional<Factor> proven, StopReason reason) {
  std::optional<Gain> bound;
  if (proven) bound = proven->times(candidates.gains().total(edges));
  return approximate_outcome(candidates, std::move(edges), bound, proven, reason);
}

}  // namespace distmatch::paper
