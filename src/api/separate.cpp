#include "distmatch/separate.hpp"

#include <fmt/core.h>

#include "api/instrumented.hpp"
#include "api/spreading.hpp"
#include "base/assert.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "order/assess.hpp"
#include "order/prepare.hpp"
#include "order/spread/spreader.hpp"
#include "order/spread/ties.hpp"

namespace distmatch {
namespace {

void validate_options(const Separation& separation, const Options& options) {
  if (options.algorithm != "auto") {
    throw Error(fmt::format("algorithm: only auto keeps every item, not {}", quote(options.algorithm)));
  }
  if (options.start) throw Error("start: does not apply to separating items");
  if (options.trials) throw Error("trials: does not apply to separating items");
  if (options.depth || options.epsilon) throw Error("depth and epsilon: do not apply to separating items");
  if (options.max_distance && separation.distance) throw Error("distance: give none to ask for the largest");
}

// Where the largest distance is sought, no clash may be traded for an excess, and the distance may grow.
void settle_ties(const Separation& separation, const ordering::Items& items, const Options& options,
                 const Budget& search, ordering::Spread& spread) {
  if (separation.ties == Separation::Ties::any || search.reason() == StopReason::interrupted) return;
  Options rest = api::for_spreading(options, search, search.progress());
  rest.threads = options.threads;
  Budget budget(rest);
  std::vector<int> order = settle_ties(items, spread.distance, spread.order, separation.ties, budget);
  budget.rethrow();
  if (!separation.distance) {
    if (items.smallest_gap(order) < spread.distance) return;
    spread.distance = items.smallest_gap(order);
  }
  spread.order = std::move(order);
}

}  // namespace

Arrangement api::separate(const Separation& separation, const Options& options, Instruments* instruments) {
  const Options shorter = leaving_time(options, separation.ties != Separation::Ties::any);
  Budget budget(shorter, instruments);
  ordering::validate(separation);
  validate_options(separation, options);
  const ordering::Items items = ordering::prepare(separation, budget);
  ordering::Spread spread = separation.distance
                                ? fewest_clashes(items, items.inner_distance(*separation.distance), budget)
                                : largest_distance(items, budget);
  budget.rethrow();
  settle_ties(separation, items, options, budget, spread);

  Arrangement result = ordering::assess(separation, std::move(spread.order),
                                        separation.distance.value_or(items.outer_distance(spread.distance)));
  const std::int64_t faults = result.clash_count + result.excess_count;
  result.bound = separation.distance ? spread.least_faults : items.outer_distance(spread.most_distance);
  if (faults < spread.least_faults ||
      (!separation.distance && (result.clash_count > 0 || result.distance > result.bound))) {
    internal_error("an order contradicts its bound");
  }
  for (const ordering::BrokenRule& broken : ordering::broken_rules(separation, result.order))
    internal_error("an order breaks the rule that " + broken.rule.text());
  result.proven = faults == spread.least_faults && (separation.distance || result.distance == result.bound);
  if (!result.proven)
    result.stop_reason = budget.reason() == StopReason::finished ? StopReason::gap : budget.reason();
  result.seconds = budget.elapsed();
  return result;
}

Arrangement separate(const Separation& separation, const Options& options) {
  return api::separate(separation, options, nullptr);
}

}  // namespace distmatch
