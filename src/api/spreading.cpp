#include "api/spreading.hpp"

#include <algorithm>
#include <cmath>

#include "adjust/spread.hpp"
#include "api/start.hpp"
#include "base/assert.hpp"
#include "explain/distance_search.hpp"
#include "rules/checker.hpp"

namespace distmatch::api {
namespace {

constexpr double part_of_time = 0.03;
constexpr double most_seconds_left = 1;
constexpr std::int64_t part_of_work_limit = 10;  // which comes on top, so that the solve does as without
constexpr double same_objective = 1e-12;         // relative

bool asks_to_spread(const Options& options) { return options.spread && options.algorithm == "auto"; }

}  // namespace

Options leaving_time(const Options& options, bool will_spread) {
  Options shorter = options;
  if (will_spread && options.time_limit > 0)
    shorter.time_limit -= std::min(part_of_time * options.time_limit, most_seconds_left);
  return shorter;
}

Options leaving_time_to_spread(const Options& options) {
  return leaving_time(options, asks_to_spread(options));
}

Options for_spreading(const Options& options, const Budget& solve, const Progress& reached) {
  Options rest{.time_limit = std::max(options.time_limit - solve.elapsed(), 0.0),
               .seed = options.seed,
               .threads = 1,
               .interrupt = options.interrupt};
  if (options.work_limit) rest.work_limit = *options.work_limit / part_of_work_limit;
  if (!options.progress) return rest;
  rest.progress = [&options, &solve, reached](const Progress&) {
    return options.progress({solve.elapsed(), reached.objective, reached.bound, reached.gap});
  };
  return rest;
}

void spread_result(const Instance& instance, const Options& options, const Budget& solve, Result& result) {
  if (!asks_to_spread(options) || !result.objective || solve.reason() == StopReason::interrupted) return;
  const std::vector<int> edges = start_edges(instance, result.assignments);
  if (options.start && start_edges(instance, *options.start) == edges) return;  // people may know it already
  const Options limits = for_spreading(options, solve, {0, result.objective, result.bound, result.gap});
  Budget budget(limits);
  const Instance solved = explain::with_distance(instance, result.distance);
  const std::vector<int> spread = adjust::spread(solved, edges, solve.spent(), budget);
  std::vector<Assignment> pairs = pairs_of(solved, spread);
  budget.rethrow();
  if (pairs != result.assignments) {
    const Findings before = judge(solved, result.assignments, std::nullopt, Rules::all, no_sentences);
    const Findings after = judge(solved, pairs);
    if (!after.broken.empty()) internal_error(after.broken.front().text.text());
    if (after.shortage != before.shortage || after.unevenness != before.unevenness ||
        after.changes != before.changes)
      internal_error("spreading changed a level");
    // Equal gains may stand for other weights, where those were rounded.
    if (std::abs(after.objective - before.objective) <=
        same_objective * std::max(1.0, std::abs(before.objective))) {
      result.assignments = std::move(pairs);
      result.unfilled = unfilled_by(solved, spread);
      after.describe(result);
    }
  }
  result.seconds = solve.elapsed();
}

}  // namespace distmatch::api
