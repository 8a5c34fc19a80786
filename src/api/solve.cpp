#include "distmatch/solve.hpp"

#include <cmath>

#include "adjust/gaps.hpp"
#include "api/instrumented.hpp"
#include "api/registry.hpp"
#include "api/spreading.hpp"
#include "api/start.hpp"
#include "explain/distance_search.hpp"
#include "explain/explain.hpp"
#include "rules/gate.hpp"

namespace distmatch {
namespace {

// `witness`, if given, is a valid assignment.
api::Answer solve_as_given(const Instance& instance, const api::Algorithm& algorithm,
                           const std::vector<int>& start, const std::vector<int>* witness, Budget& budget) {
  const Gains gains(instance);
  // A named algorithm stands alone: it is a cross-check, or may not apply.
  const bool counts_first = algorithm.name == "auto" && witness == nullptr;
  explain::Conflict counted;
  if (counts_first) counted = explain::refute_by_counting(instance, budget);
  Outcome outcome{.status = Status::infeasible};
  if (counted.empty())
    outcome = algorithm.run(instance, gains, budget, witness != nullptr ? *witness : start);
  if (witness != nullptr) api::keep_start_if_better(instance, gains, *witness, outcome);
  if (budget.options().start && api::keep_start_if_better(instance, gains, start, outcome)) {
    outcome.notes.emplace_back("The search found nothing better than the start, which is kept.");
  }
  api::Answer answer;
  if (outcome.status == Status::infeasible) {
    if (!counts_first) counted = explain::refute_by_counting(instance, budget);
    answer.diagnosis = explain::why_infeasible(instance, gains, std::move(counted), outcome.edges, budget);
    outcome.stop_reason = budget.reason();
  }
  answer.result = make_result(instance, gains, std::move(outcome), budget);
  if (answer.diagnosis) answer.result.explanation = answer.diagnosis->explanation();
  answer.notes.assign(answer.result.notes.begin(), answer.result.notes.end());
  return answer;
}

// About half of what the limits allow. In steps, and from a time rounded down to a power of two, so
// that neither the machine's speed nor the time spent on reading changes the result.
std::optional<std::int64_t> half_of_limits(const Options& options) {
  constexpr double half_of_steps_a_second = 1e8;
  constexpr double half_of_steps_a_unit = 500;
  constexpr double endless = 1e18;
  double steps = std::exp2(std::floor(std::log2(options.time_limit))) * half_of_steps_a_second;
  if (options.work_limit)
    steps = std::min(steps, half_of_steps_a_unit * static_cast<double>(*options.work_limit));
  return steps < endless ? std::optional(static_cast<std::int64_t>(steps)) : std::nullopt;
}

api::Answer solve_at_largest_distance(const Instance& instance, const api::Algorithm& algorithm,
                                      const std::vector<int>& start, const Options& options, Budget& budget) {
  explain::DistanceSearch search(instance, start, budget);
  const auto solve_at_best = [&] {
    return solve_as_given(explain::with_distance(instance, std::max<std::int64_t>(search.best(), 1)),
                          algorithm, start, search.best() > 0 ? &search.witness() : nullptr, budget);
  };
  search.advance(half_of_limits(options));
  api::Answer answer = solve_at_best();
  Result& result = answer.result;
  if (!search.proven()) {
    search.learn(result);
    search.advance(std::nullopt);
    if (search.best() > (is_valid(result.status) ? result.distance : 0)) answer = solve_at_best();
  }
  if (!search.proven()) {  // the distance comes before the weight
    if (result.status == Status::optimal) result.status = Status::feasible;
    result.stop_reason = budget.reason();
  }
  answer.notes.push_back(search.note());
  result.notes.push_back(answer.notes.back().text());
  result.seconds = budget.elapsed();
  return answer;
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  return api::solve(instance, options, nullptr).result;
}

api::Answer api::solve(const Instance& instance, const Options& options, Instruments* instruments) {
  const Options for_search = api::leaving_time_to_spread(options);
  Budget budget(for_search, instruments);
  const api::Algorithm algorithm = api::choose_algorithm(options);
  const auto start = options.start ? api::start_edges(instance, *options.start) : std::vector<int>{};
  Answer answer = options.max_distance
                      ? solve_at_largest_distance(instance, algorithm, start, options, budget)
                      : solve_as_given(instance, algorithm, start, nullptr, budget);
  budget.report(answer.result.objective, answer.result.bound);
  budget.rethrow();
  api::spread_result(instance, options, budget, answer.result);
  if (!answer.result.unfilled.empty())
    adjust::add_gap_reasons(explain::with_distance(instance, answer.result.distance), answer.result);
  return answer;
}

}  // namespace distmatch
