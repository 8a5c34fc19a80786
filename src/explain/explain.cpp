#include "explain/explain.hpp"

#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "engine/engine.hpp"
#include "explain/counting.hpp"
#include "explain/narrow.hpp"
#include "explain/probe.hpp"
#include "explain/reason.hpp"
#include "explain/remedy.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

// Each stage may spend a fixed allowance, which settles small instances exactly, and some passes over
// the instance.
constexpr std::int64_t stage_steps = 30'000'000;
constexpr std::int64_t stage_passes = 20;
constexpr std::int64_t probes_a_stage = 3;
constexpr std::int64_t least_filling_steps = 5'000'000;
constexpr std::int64_t filling_steps_per_edge = 2000;
constexpr std::ptrdiff_t few_gaps = 10;
constexpr std::int64_t spare_mending_steps = 50'000'000;  // to finish a bisection
// A count over more slots than this reads better as one stretch than with holes picked in it.
constexpr std::ptrdiff_t most_scattered = 24;

// A total that only limits hold down reads best whole: a part of it would be arbitrary.
bool is_plain_total(const Conflict& conflict, const Shortage& shortage) {
  if (conflict.front().slot < 0) return true;
  return !shortage.shares.empty() &&
         std::ranges::all_of(shortage.shares, [](const Tally::Share& share) { return share.limit >= 0; });
}

Conflict smallest_count(const Constraints& given, Conflict conflict, Budget& budget) {
  Counter counter(given, budget);
  const auto shortage = counter.refute(conflict);
  if (shortage && is_plain_total(conflict, *shortage)) return conflict;
  const auto conflicts = [&](const Conflict& part) { return counter.refute(part).has_value(); };
  if (std::ssize(conflict) > most_scattered) conflict = short_stretch(std::move(conflict), budget, conflicts);
  return std::ssize(conflict) > most_scattered ? conflict : shrink(std::move(conflict), budget, conflicts);
}

// A small instance gets the whole allowance only if it is nearly full: one more place means little
// beside many holes.
void fill_further(const Instance& instance, const Gains& gains, std::vector<int>& fullest, Budget& budget,
                  std::int64_t steps) {
  const auto first = std::clamp(filling_steps_per_edge * instance.edge_count(), least_filling_steps, steps);
  for (const auto allowance : {first, steps - first}) {
    if (allowance < first || budget.expired()) break;
    Budget filling(budget, allowance);
    Outcome fuller = engine::run(instance, gains, filling, engine::Goal::fullest, fullest);
    if (fuller.edges.size() >= fullest.size()) fullest = std::move(fuller.edges);
    if (fuller.stop_reason == StopReason::finished || std::ssize(gaps_of(instance, fullest)) > few_gaps)
      break;
  }
  std::ranges::sort(fullest);
}

// The best rota that is found if each slot without a range may have gaps. Unlike the fullest, it is fair and
// keeps all other rules.
std::optional<std::vector<int>> rota_with_gaps(const Instance& instance, const std::vector<int>& start,
                                               Budget& budget, std::int64_t steps) {
  constexpr int most_gaps = 1000;
  if (!instance.data().perfect || budget.expired()) return std::nullopt;
  InstanceData data = instance.data();
  for (Slot& slot : data.slots)
    slot.min_demand = slot.min_demand.value_or(std::max(slot.demand - most_gaps, 0));
  std::optional<Instance> lenient;
  try {
    lenient.emplace(std::move(data));
  } catch (const Error&) {
    return std::nullopt;  // with gaps, its points are too large to be compared exactly
  }
  Budget share(budget, steps);
  Outcome outcome = engine::run(*lenient, Gains(*lenient), share, engine::Goal::best, start);
  std::ranges::sort(outcome.edges);
  return is_valid(outcome.status) ? std::optional(std::move(outcome.edges)) : std::nullopt;
}

}  // namespace

Conflict refute_by_counting(const Instance& instance, Budget& budget) {
  return Counter(rules::lower(instance), budget).find();
}

Diagnosis why_infeasible(const Instance& instance, const Gains& gains, Conflict counted,
                         std::vector<int>& fullest, Budget& budget) {
  const Constraints given = rules::lower(instance);
  const std::int64_t proof = budget.spent();
  const std::int64_t steps = stage_steps + stage_passes * size_in_steps(instance);

  if (!counted.empty()) {  // first, as it is quick and the clock may end what follows
    Budget counting(budget, steps);
    counted = smallest_count(given, std::move(counted), counting);
  }
  fill_further(instance, gains, fullest, budget, steps + proof);

  Budget narrowing(budget, steps + 2 * proof);
  const std::int64_t steps_a_probe = (steps + 2 * proof) / probes_a_stage;
  const std::vector<int> unfilled = mapped(gaps_of(instance, fullest), &Unfilled::slot);
  const Conflict conflict =
      counted.empty() ? narrow(given, unfilled, narrowing, steps_a_probe) : std::move(counted);
  Scope scope = scope_of(given, conflict);
  const auto shortage = Counter(given, narrowing).refute(conflict);
  std::vector<int> binding;
  Message reason;
  if (shortage) {
    reason = counted_reason(given, conflict, scope, *shortage);
    for (const Tally::Share& share : shortage->shares) {
      if (share.limit >= 0) binding.push_back(share.limit);
    }
  } else {
    const Waivers waived = idle_limits(given, conflict, narrowing, steps_a_probe);
    reason = listed_reason(given, conflict, scope, waived);
    for_upper_limits(given, scope, [&](int index, int) {
      if (!waived.cover(given.limits[index])) binding.push_back(index);
    });
  }

  std::vector<int> slots = scope.slots;
  const std::vector<Assignment> stranded = stranded_edges(given, conflict);
  for (const Assignment pair : stranded) slots.push_back(pair.slot);
  if (!stranded.empty()) reason += " Being free for a part of a block does not count.";

  // This comes late, so that the clock cannot take the reason away.
  if (auto fair = rota_with_gaps(instance, fullest, budget, steps)) fullest = std::move(*fair);

  Budget mending(budget, steps + 2 * proof + spare_mending_steps);
  std::vector<Remedy> remedies =
      find_remedies(given, conflict, scope, binding, fullest, mending, steps_a_probe);
  return {std::move(reason), std::move(remedies), with_followers(given, slots), std::move(scope.resources)};
}

Message Diagnosis::with_remedies() const {
  const Message advice = say(" It works if {}.", joined(mapped(remedies, &Remedy::clause), ", or if "));
  return remedies.empty() ? reason : reason + advice + remedies.back().details;
}

}  // namespace distmatch::explain
