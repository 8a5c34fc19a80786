#include "order/algorithms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/random.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "order/conjecture.hpp"
#include "order/derandomize.hpp"
#include "order/spread/items.hpp"
#include "order/thinning.hpp"

namespace distmatch::ordering {
namespace {

constexpr const char* has_costs = "the instance has position_costs";

// The approximations drop edges, so nothing may be required of an assignment.
std::string beyond_approximation(const Problem& problem) {
  const InstanceData& data = problem.data();
  if (data.perfect) return "the instance is perfect, and it may leave slots unfilled";
  if (problem.has_place_costs()) return has_costs;
  if (data.minimize) return "the instance has minimize";
  if (!data.pinned.empty()) return "the instance has pinned edges";
  for (const Resource& resource : data.resources) {
    if (resource.min_load > 0) return fmt::format("{} has a min_load", quote(resource.name));
  }
  return beyond_uniform(problem);
}

void refuse_if(const std::string& reason, const Budget& budget) {
  if (reason.empty()) return;
  throw Error(
      fmt::format("algorithm: {} does not apply, as {}; use auto", budget.options().algorithm, reason));
}

double share_of(const Problem& problem) {
  int load = 0;
  for (int r = 0; r < problem.resources(); ++r) load = std::max(load, problem.capacity(r));
  return proven_share(problem.longest_distance(), load, problem.data().cyclic);
}

Solution thinned(const Problem& problem, const Matching& matching, std::vector<int> order, Thinning rule) {
  std::vector<int> edges = thin(problem, matching.edges, order, rule);
  const Gain gain = problem.total(edges);
  return {std::move(order), std::move(edges), gain, 0};
}

Ordered best_of_trials(const Problem& problem, Thinning rule, Budget& budget) {
  refuse_if(beyond_approximation(problem), budget);
  const Matching matching = heaviest_matching(problem, Capacities::each, budget);
  const Options& options = budget.options();
  Random random(options.seed);
  Solution best;
  StopReason reason = matching.end == Matching::End::stopped ? budget.reason() : StopReason::finished;
  for (int trial = 0; trial < options.trials.value_or(1); ++trial) {
    if (trial > 0 && (within_gap(problem, best.gain, matching.bound, budget) || budget.exhausted())) {
      reason = budget.reason() == StopReason::finished ? StopReason::gap : budget.reason();
      break;
    }
    std::vector<int> order = ascending_indices(problem.slots());
    random.shuffle(order);
    Solution drawn = thinned(problem, matching, std::move(order), rule);
    if (trial == 0 || drawn.gain > best.gain) best = std::move(drawn);
    budget.spend(std::int64_t{4} * problem.slots() + problem.resources() + 4 * std::ssize(matching.edges));
  }
  Ordered ordered = conclude(std::move(best), matching, reason);
  if (matching.end == Matching::End::stopped) return ordered;
  ordered.outcome.notes.push_back(
      fmt::format("On average a trial is within a factor of {:.4f} of the best; no single one is sure to be.",
                  1 / share_of(problem)));
  if (rule == Thinning::t_greedy) {
    ordered.outcome.notes.push_back(fmt::format("An average factor of {:.4f} is conjectured, not proven.",
                                                1 / conjectured_share(problem.longest_distance())));
  }
  return ordered;
}

}  // namespace

bool within_gap(const Problem& problem, Gain gain, Gain bound, Budget& budget) {
  const double objective = problem.gains().to_weight(gain);
  const double limit = problem.gains().to_weight(bound);
  budget.report(objective, limit);
  const double gap = budget.options().gap;
  return gain >= bound || (gap > 0 && relative_gap(objective, limit) <= gap);
}

Ordered conclude(Solution solution, const Matching& matching, StopReason reason) {
  Ordered ordered;
  Outcome& outcome = ordered.outcome;
  outcome.status = solution.deficit == 0 ? Status::feasible : Status::unknown;
  outcome.stop_reason = reason;
  outcome.order = std::move(solution.order);
  outcome.edges = std::move(solution.edges);
  outcome.bound = matching.bound;
  if (matching.end == Matching::End::infeasible) {
    outcome.status = Status::infeasible;
    outcome.stop_reason = StopReason::finished;
    ordered.explanation = matching.obstacle;
  }
  return ordered;
}

Ordered conclude(ExactOrder found, Budget& budget) {
  auto& [solution, matching] = found;
  const bool stopped = matching.end == Matching::End::stopped;
  Ordered ordered = conclude(std::move(solution), matching, stopped ? budget.reason() : StopReason::finished);
  if (matching.end == Matching::End::heaviest) ordered.outcome.guarantee = 1;
  return ordered;
}

Ordered exact(const Problem& problem, Budget& budget) {
  refuse_if(problem.has_place_costs() ? has_costs : beyond_exact(problem), budget);
  return conclude(exact_order(problem, budget), budget);
}

Ordered at_random(const Problem& problem, Budget& budget) {
  return best_of_trials(problem, Thinning::paper, budget);
}

Ordered t_greedy(const Problem& problem, Budget& budget) {
  refuse_if(problem.data().cyclic ? "the instance is cyclic" : "", budget);
  return best_of_trials(problem, Thinning::t_greedy, budget);
}

Ordered derandomized(const Problem& problem, Budget& budget) {
  refuse_if(beyond_approximation(problem), budget);
  const Matching matching = heaviest_matching(problem, Capacities::each, budget);
  budget.report(std::nullopt, problem.gains().to_weight(matching.bound));
  Derandomized found = derandomize(problem, matching.edges, budget);
  const bool complete = found.complete && matching.end == Matching::End::heaviest;
  Ordered ordered = conclude(thinned(problem, matching, std::move(found.order), Thinning::paper), matching,
                             complete ? StopReason::finished : budget.reason());
  if (complete) ordered.outcome.guarantee = 1 / share_of(problem);
  return ordered;
}

}  // namespace distmatch::ordering
