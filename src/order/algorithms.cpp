#include "order/algorithms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "base/random.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "order/conjecture.hpp"
#include "order/derandomize.hpp"
#include "order/layout.hpp"
#include "order/spread/items.hpp"
#include "order/thinning.hpp"

namespace distmatch::ordering {
namespace {

std::string beyond_uniform(const Problem& problem) {
  if (problem.data().per_window > 1) return "per_window is above 1";
  return problem.uniform() ? "" : "the resources differ in distance";
}

// The approximations drop edges, so nothing may be required of an assignment.
std::string beyond_approximation(const Problem& problem) {
  const InstanceData& data = problem.data();
  if (data.perfect) return "the instance is perfect, and it may leave slots unfilled";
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
    std::vector<int> order = identity(problem.slots());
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

std::string beyond_exact(const Problem& problem) {
  for (const Slot& slot : problem.data().slots) {
    if (slot.demand > 1) return fmt::format("{} has a demand above 1", quote(slot.name));
  }
  return beyond_uniform(problem);
}

Ordered exact(const Problem& problem, Budget& budget) {
  refuse_if(beyond_exact(problem), budget);
  const Matching matching = heaviest_matching(problem, Capacities::joint, budget);
  std::vector<std::vector<int>> groups(problem.resources());
  std::vector<char> matched(problem.slots(), 0);
  for (const int edge : matching.edges) {
    groups[problem.resource(edge)].push_back(problem.slot(edge));
    matched[problem.slot(edge)] = 1;
  }
  for (int s = 0; s < problem.slots(); ++s) {
    if (matched[s] == 0) groups.push_back({s});
  }
  Random random(budget.options().seed);
  for (auto& group : groups) random.shuffle(group);
  random.shuffle(groups);
  auto order = lay_out(std::move(groups), problem.longest_distance(), problem.data().cyclic);
  if (!order) throw std::logic_error("internal error, please report it: a matching has no layout");

  const bool stopped = matching.end == Matching::End::stopped;
  Solution solution{*std::move(order), matching.edges, problem.total(matching.edges), matching.deficit};
  Ordered ordered = conclude(std::move(solution), matching, stopped ? budget.reason() : StopReason::finished);
  if (matching.end == Matching::End::heaviest) ordered.outcome.guarantee = 1;
  return ordered;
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
