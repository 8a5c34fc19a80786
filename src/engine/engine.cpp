#include "engine/engine.hpp"

#include <algorithm>
#include <utility>

#include "backend/mip.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "engine/components.hpp"
#include "engine/heuristics/rounding.hpp"
#include "engine/levels.hpp"
#include "engine/presolve/translate.hpp"
#include "engine/problem/packing.hpp"
#include "engine/tuning.hpp"
#include "paper/one_flow.hpp"
#include "rules/rule.hpp"

namespace distmatch::engine {
namespace {

// A flow has no answer until it ends, and a large one is slower than the search, unless it falls apart
// along the line.
bool flow_would_be_quick(const Instance& instance) {
  if (instance.edge_count() <= tuning::quick_flow_edges) return true;
  const std::int64_t span = instance.position(instance.slot_count() - 1) - instance.position(0);
  for (int index = 0; index < instance.resource_count(); ++index) {
    const Resource& resource = instance.data().resources[index];
    if (resource.min_load > 0 || resource.max_load ||
        instance.distance(index) > span / tuning::quick_flow_windows)
      return false;
  }
  return true;
}

// Every filled place gains 1, and nothing is required but the history and the pins that fit.
void aim_at_fullest(const Constraints& constraints, Translation& translation) {
  Problem& problem = translation.problem;
  for (int row = translation.past; row < problem.rows(); ++row) {
    const bool is_signed = row >= problem.slots() && problem.side[row - problem.slots()].is_signed;
    problem.least[row] = is_signed ? -Limit::none : 0;
    if (is_signed)
      problem.most[row] = problem.most[row] < 0 || constraints.extras == 0 ? Limit::none : problem.most[row];
  }
  std::fill_n(problem.gain.begin() + translation.past, constraints.edge_count(), 1);
  for (const auto [edge, leader] : constraints.ties) ++problem.gain[translation.past + leader];
  Packing packing(problem, ascending_indices(translation.past));
  std::erase_if(translation.pins, [&](int edge) { return !packing.add(edge); });
}

Ending solve_plainly(Translation translation, const std::vector<int>& start, const Watcher& watcher,
                     Budget& budget, ThreadPool& pool) {
  Components solver(std::move(translation.problem), translation.pins, start, budget, pool);
  solver.advance(Meter::unlimited, watcher);
  if (solver.infeasible()) return {{Status::infeasible}, {}};
  const Status found = solver.optimal() ? Status::optimal : Status::feasible;
  return {{solver.valid() ? found : Status::unknown, {}, solver.edges(), solver.standing().bound},
          solver.standing().value};
}

// What to answer if the clock ends the run before the search has anything. Where that is likely, it is a
// greedy assignment, made whatever the time; else the empty one.
std::optional<Solution> fallback(const Translation& translation, const Budget& budget) {
  const Problem& problem = translation.problem;
  const Options endless{.time_limit = std::numeric_limits<double>::infinity()};
  Budget own(endless);
  Meter meter(own);
  const bool is_hurried = budget.options().time_limit < tuning::opening_seconds_per_edge * problem.edges();
  Solution found = pack(problem, translation.pins,
                        is_hurried ? by_slot_and_gain(problem, meter) : std::vector<int>(), meter);
  std::ranges::sort(found.edges);
  const auto is_kept = [&](int pin) { return std::ranges::binary_search(found.edges, pin); };
  return std::ranges::all_of(translation.pins, is_kept) ? std::optional(std::move(found)) : std::nullopt;
}

Watcher watch(const Gains& gains, Budget& budget) {
  const auto weight = [&gains](Gain gain) { return gains.to_weight(gain); };
  return {[weight, gap = budget.options().gap](const Standing& now) {
            return gap > 0 && now.value && relative_gap(weight(*now.value), weight(now.bound)) <= gap;
          },
          [weight, &gains, &budget](const Standing& now) {
            budget.report(now.value ? std::optional(weight(*now.value)) : std::nullopt,
                          gains.to_bound(now.bound));
          }};
}

}  // namespace

std::vector<std::string_view> technique_names() {
  return {"one-flow",   "opening-sweep", "rounding",   "prices", "chains",      "beam",
          "responses",  "sections",      "sweep",      "tree",   "cuts",        "aimed-cuts",
          "refutation", "edges",         "columns",    "dives",  "replan-days", "replan-people",
          "price-tree", "diagrams",      "absorption", "beliefs"};
}

Outcome run(const Instance& instance, const Gains& gains, Budget& budget, Goal goal,
            const std::vector<int>& start) {
  if (goal == Goal::best && budget.uses("one-flow") && flow_would_be_quick(instance)) {
    if (auto outcome = paper::solve_by_one_flow(instance, gains, budget)) return std::move(*outcome);
  }
  return run(rules::lower(instance), gains, budget, goal, start);
}

Outcome run(const Constraints& constraints, const Gains& gains, Budget& budget, Goal goal,
            const std::vector<int>& start) {
  Translation translation = translate(constraints, gains);
  const int past = translation.past;
  if (goal != Goal::best) {
    translation.problem.forget_objective();
    translation.gaps.clear();
    translation.balanced.clear();
    translation.kept.clear();
  }
  if (goal == Goal::fullest) aim_at_fullest(constraints, translation);
  std::vector<int> given = start;
  for (int& edge : given) edge += past;

  ThreadPool pool(budget);
  Watcher watcher = goal == Goal::best ? watch(gains, budget) : Watcher{};
  if (const Instruments* seen = budget.instruments();
      goal == Goal::best && seen != nullptr && seen->on_assignment) {
    watcher.show = [&, seen](const std::vector<int>& edges) {
      seen->on_assignment(*constraints.instance, translate_back(constraints, past, edges));
    };
  }
  const bool levels = !translation.gaps.empty() || !translation.balanced.empty() || !translation.kept.empty();
  const bool may_expire = translation.problem.edges() > Meter::quick_edges;
  const std::optional<Solution> first = may_expire ? fallback(translation, budget) : std::nullopt;
  Outcome outcome{.bound = translation.problem.ceiling()};
  std::optional<Gain> value;
  try {
    std::tie(outcome, value) = levels ? solve_by_levels(translation, given, watcher, budget, pool)
                                      : solve_plainly(std::move(translation), given, watcher, budget, pool);
  } catch (const Meter::Expired&) {
    value.reset();
  }
  if (first && outcome.status != Status::infeasible && outcome.status != Status::optimal &&
      (value ? first->valid() && !levels && first->value > *value
             : first->valid() || first->edges.size() > outcome.edges.size())) {
    outcome.edges = first->edges;
    outcome.status = first->valid() ? Status::feasible : Status::unknown;
  }
  outcome.edges = translate_back(constraints, past, std::move(outcome.edges));

  const bool open = outcome.status == Status::feasible || outcome.status == Status::unknown;
  if (open && value && watcher.enough && watcher.enough({value, outcome.bound.value()}) &&
      budget.reason() == StopReason::finished) {
    outcome.stop_reason = StopReason::gap;
  } else if (open && levels && !budget.exhausted()) {
    try {  // the weights left the higher levels no room in 64 bits
      return solve_by_mip(*constraints.instance, gains, budget, outcome.edges);
    } catch (const Error&) {
      outcome.notes.emplace_back(
          "The weights have too many digits to prove a best assignment among the fairest.");
    }
  } else if (open) {
    outcome.stop_reason = budget.reason();
  }
  if (goal == Goal::best) return outcome;
  outcome.bound.reset();
  if (is_valid(outcome.status)) outcome.status = goal == Goal::fullest ? Status::unknown : Status::feasible;
  return outcome;
}

}  // namespace distmatch::engine
