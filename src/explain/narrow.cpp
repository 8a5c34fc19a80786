#include "explain/narrow.hpp"

#include "explain/probe.hpp"

namespace distmatch::explain {
namespace {

constexpr std::size_t most_centres = 3;

bool proven_conflict(const Instance& instance, const Conflict& conflict, Limits limits, Budget& budget,
                     std::int64_t steps) {
  if (conflict.empty() || budget.exhausted()) return false;
  const bool scans_edges = conflict.back().slot < 0;
  budget.spend((instance.slot_count() + instance.resource_count()) / 2 +
               (scans_edges ? instance.edge_count() : 0));
  return probe(isolate(instance, conflict, limits), budget, steps).status == Status::infeasible;
}

Conflict within_reach(const Instance& instance, Conflict conflict, int centre, std::int64_t reach) {
  std::erase_if(conflict, [&](const Requirement& need) {
    if (need.slot < 0) return true;
    const auto apart = std::abs(instance.position(need.slot) - instance.position(centre));
    return (instance.data().cyclic ? std::min(apart, instance.period() - apart) : apart) > reach;
  });
  return conflict;
}

}  // namespace

Conflict narrow(const Instance& instance, const std::vector<int>& unfilled, Budget& budget,
                std::int64_t steps_a_probe) {
  const auto conflicts = [&](const Conflict& part) {
    return proven_conflict(instance, part, {}, budget, steps_a_probe);
  };
  const Conflict all = requirements_of(instance);
  Conflict by_slot = all;
  std::erase_if(by_slot, [](const Requirement& need) { return need.slot < 0; });

  // Shrinking from the whole would pay for many proofs on large parts.
  bool local = !unfilled.empty();
  for (auto reach = instance.data().distance; local && !budget.exhausted(); reach *= 2) {
    for (std::size_t i = 0; local && i < std::min(unfilled.size(), most_centres); ++i) {
      const int centre = unfilled[i * unfilled.size() / std::min(unfilled.size(), most_centres)];
      Conflict part = within_reach(instance, by_slot, centre, reach);
      budget.spend(std::ssize(by_slot));
      local = 2 * part.size() < by_slot.size();
      if (local && conflicts(part)) return shrink(std::move(part), budget, conflicts);
    }
  }
  if (by_slot.size() < all.size() && conflicts(by_slot)) return shrink(std::move(by_slot), budget, conflicts);
  return shrink(all, budget, conflicts);
}

Limits binding_limits(const Instance& instance, const Conflict& conflict, Budget& budget,
                      std::int64_t steps_a_probe) {
  const InstanceData& data = instance.data();
  Limits limits{
      .history = std::ranges::any_of(data.resources, [](const Resource& r) { return !r.history.empty(); }),
      .max_load =
          std::ranges::any_of(data.resources, [](const Resource& r) { return r.max_load.has_value(); }),
      .quota_max = !data.quotas.empty()};
  for (const auto limit : {&Limits::history, &Limits::quota_max, &Limits::max_load, &Limits::distance}) {
    if (!(limits.*limit) || (limit == &Limits::distance && limits.history)) continue;
    limits.*limit = false;
    limits.*limit = !proven_conflict(instance, conflict, limits, budget, steps_a_probe);
  }
  return limits;
}

}  // namespace distmatch::explain
