#include "explain/narrow.hpp"

#include <ranges>

#include "explain/probe.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

constexpr std::size_t most_centres = 3;
constexpr std::size_t most_entries_tried = 12;

bool proven_conflict(const Constraints& given, const Conflict& conflict, const Waivers& waived,
                     Budget& budget, std::int64_t steps) {
  if (conflict.empty() || budget.exhausted()) return false;
  const bool scans_edges = conflict.back().slot < 0;
  budget.spend((given.slot_count() + given.resource_count()) / 2 + (scans_edges ? given.edge_count() : 0));
  std::vector<Edge> edges;
  return probe(isolate(given, conflict, waived, edges), budget, steps).status == Status::infeasible;
}

Conflict within_reach(const Constraints& given, Conflict conflict, int centre, std::int64_t reach) {
  std::erase_if(conflict, [&](const Requirement& need) {
    if (need.slot < 0) return true;
    const auto apart = std::abs(given.position(need.slot) - given.position(centre));
    return (given.period > 0 ? std::min(apart, given.period - apart) : apart) > reach;
  });
  return conflict;
}

}  // namespace

Conflict narrow(const Constraints& given, const std::vector<int>& unfilled, Budget& budget,
                std::int64_t steps_a_probe) {
  const auto conflicts = [&](const Conflict& part) {
    return proven_conflict(given, part, {}, budget, steps_a_probe);
  };
  const Conflict all = requirements_of(given);
  Conflict by_slot = all;
  std::erase_if(by_slot, [](const Requirement& need) { return need.slot < 0; });

  // Shrinking from the whole would pay for many proofs on large parts.
  bool local = !unfilled.empty();
  for (auto reach = given.instance->data().distance; local && !budget.exhausted(); reach *= 2) {
    for (std::size_t i = 0; local && i < std::min(unfilled.size(), most_centres); ++i) {
      const int centre = unfilled[i * unfilled.size() / std::min(unfilled.size(), most_centres)];
      Conflict part = within_reach(given, by_slot, centre, reach);
      budget.spend(std::ssize(by_slot));
      local = 2 * part.size() < by_slot.size();
      if (local && conflicts(part)) return shrink(std::move(part), budget, conflicts);
    }
  }
  if (by_slot.size() < all.size() && conflicts(by_slot)) return shrink(std::move(by_slot), budget, conflicts);
  return shrink(all, budget, conflicts);
}

Waivers idle_limits(const Constraints& given, const Conflict& conflict, Budget& budget,
                    std::int64_t steps_a_probe) {
  Waivers waived;
  const auto holds = [&] { return proven_conflict(given, conflict, waived, budget, steps_a_probe); };
  waived.history = true;
  waived.history =
      std::ranges::all_of(given.timelines, [](const auto& one) { return one.history.empty(); }) || holds();
  for (const rules::Rule* rule : rules::all_rules() | std::views::reverse) {
    if (std::ranges::count(given.limits, rule, &Limit::rule) == 0) continue;
    waived.rules.insert(rule);
    if (!holds()) waived.rules.erase(rule);
  }
  // A limit on slots that exclude each other may stand for several entries, and for the distance too.
  bool blends = false;
  std::set<std::pair<int, std::string_view>> seen;
  std::vector<std::pair<const rules::Rule*, int>> entries;
  for_upper_limits(given, scope_of(given, conflict), [&](int index, int) {
    const Limit& limit = given.limits[index];
    if (waived.cover(limit) || limit.entry < 0) return;
    if (limit.is_clash()) {
      blends = blends || given.slots_in(limit.slots).size() > 2;
    } else if (seen.emplace(limit.entry, limit.rule->name).second) {
      entries.emplace_back(limit.rule, limit.entry);
    }
  });
  for (std::size_t i = 0; entries.size() > 1 && i < std::min(entries.size(), most_entries_tried); ++i) {
    waived.entries.insert(entries[i]);
    if (!holds()) waived.entries.erase(entries[i]);
  }
  waived.distance = waived.history && !blends;
  waived.distance = waived.distance && holds();
  return waived;
}

}  // namespace distmatch::explain
