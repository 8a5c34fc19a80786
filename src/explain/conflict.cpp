#include "explain/conflict.hpp"

namespace distmatch::explain {
namespace {

std::vector<int> marked(const std::vector<bool>& marks) {
  std::vector<int> indices;
  for (int i = 0; i < std::ssize(marks); ++i) {
    if (marks[i]) indices.push_back(i);
  }
  return indices;
}

int index_in(const std::vector<int>& ascending, int value) {
  return static_cast<int>(std::ranges::lower_bound(ascending, value) - ascending.begin());
}

// Wishes never conflict. Limits with extras are left out, so a conflict that needs one is not narrowed.
bool is_supported(const Limit& limit) { return !limit.cost && limit.extras.empty(); }

}  // namespace

Conflict requirements_of(const Constraints& given) {
  using enum Requirement::Kind;
  Conflict all;
  auto next_pin = given.pins.begin();
  for (int slot = 0; slot < given.slot_count(); ++slot) {
    if (given.slots[slot].least > 0) all.push_back({demand, slot});
    for (; next_pin != given.pins.end() && *next_pin < given.slots[slot].end; ++next_pin) {
      all.push_back({pin, slot, given.edges[*next_pin].resource, *next_pin});
    }
  }
  for (int resource = 0; resource < given.resource_count(); ++resource) {
    given.for_limits_of(resource, [&](int index, const Limit& limit) {
      if (limit.least > 0) all.push_back({minimum, -1, resource, index});
    });
  }
  for (const int index : given.limits_naming(Limit::of_team)) {
    const Limit& limit = given.limits[index];
    if (is_supported(limit) && (limit.least > 0 || limit.is_signed()))
      all.push_back({minimum, -1, -1, index});
  }
  return all;
}

Scope scope_of(const Constraints& given, const Conflict& conflict) {
  using enum Requirement::Kind;
  std::vector<bool> slots(given.slot_count());
  std::vector<bool> resources(given.resource_count());
  std::vector<int> edges;
  std::vector<std::vector<int>> minimums;
  for (const Requirement& need : conflict) {
    if (need.slot >= 0) slots[need.slot] = true;
    if (need.resource >= 0) resources[need.resource] = true;
    if (need.kind == demand) {
      for (const Edge& edge : given.edges_of(need.slot)) edges.push_back(given.index_of(edge));
    } else if (need.kind == pin) {
      edges.push_back(need.index);
    } else {
      minimums.resize(given.resource_count());
      if (need.resource >= 0) minimums[need.resource].push_back(need.index);
      if (need.resource >= 0) continue;
      for (const Term member : given.limits[need.index].team) minimums[member.index].push_back(need.index);
      for (const Term member : given.limits[need.index].team) resources[member.index] = true;
      for (const Term slot : given.sets[given.limits[need.index].slots]) slots[slot.index] = true;
    }
  }
  for (int e = 0; !minimums.empty() && e < given.edge_count(); ++e) {
    const auto served = [&](int index) { return given.counts(given.limits[index], given.edges[e].slot); };
    if (std::ranges::any_of(minimums[given.edges[e].resource], served)) edges.push_back(e);
  }
  if (!std::ranges::is_sorted(edges)) std::ranges::stable_sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  for (const int e : edges) {
    slots[given.edges[e].slot] = true;
    resources[given.edges[e].resource] = true;
  }
  return {marked(slots), marked(resources), std::move(edges)};
}

void for_upper_limits(const Constraints& given, const Scope& scope,
                      const std::function<void(int, int)>& visit) {
  std::map<int, std::int64_t> totals;  // by set, over the scope's slots
  const auto could_bind = [&](const Limit& limit) {
    const auto [total, is_new] = totals.try_emplace(limit.slots);
    if (is_new && limit.slots == Limit::all_slots) total->second = std::ssize(scope.slots);
    for (std::size_t i = 0; is_new && i < given.sets[limit.slots].size(); ++i) {
      const Term term = given.sets[limit.slots][i];
      total->second += std::ranges::binary_search(scope.slots, term.index) ? term.times : 0;
    }
    return total->second * std::max<std::ptrdiff_t>(std::ssize(limit.team), 1) > limit.most;
  };
  for (const int resource : scope.resources) {
    given.for_limits_of(resource, [&](int index, const Limit& limit) {
      if (could_bind(limit)) visit(index, resource);
    });
  }
  for (const int index : given.limits_naming(Limit::of_team)) {
    const Limit& limit = given.limits[index];
    if (is_supported(limit) && !limit.is_signed() && could_bind(limit)) visit(index, -1);
  }
}

Constraints isolate(const Constraints& given, const Conflict& conflict, const Waivers& waived,
                    std::vector<Edge>& edges) {
  const Scope scope = scope_of(given, conflict);
  Constraints part;
  part.per_window = given.per_window;
  part.period = waived.distance ? 0 : given.period;
  auto next = scope.edges.begin();
  for (const int slot : scope.slots) {
    for (; next != scope.edges.end() && given.edges[*next].slot == slot; ++next) {
      edges.push_back({part.slot_count(), index_in(scope.resources, given.edges[*next].resource)});
    }
    part.slots.push_back({waived.distance ? part.slot_count() : given.position(slot), 0,
                          given.slots[slot].demand, static_cast<int>(edges.size())});
  }
  part.edges = edges;
  for (const int resource : scope.resources) {
    auto& timeline = part.timelines.emplace_back(given.timelines[resource]);
    if (waived.distance) timeline.distance = 1;
    if (waived.history) timeline.history = {};
  }

  std::map<int, int> sets = {{Limit::all_slots, Limit::all_slots}};
  const auto add = [&](Limit limit, int resource, bool upper) {
    const auto [set, is_new] = sets.try_emplace(limit.slots);
    Terms members;
    for (int i = 0; is_new && i < part.slot_count(); ++i) {
      if (const int times = given.times(limit.slots, scope.slots[i]); times > 0)
        members.push_back({i, times});
    }
    limit.slots = set->second = is_new ? part.set_of(members) : set->second;
    if (resource >= 0) limit.resource = index_in(scope.resources, resource);
    std::erase_if(limit.team,
                  [&](Term member) { return !std::ranges::binary_search(scope.resources, member.index); });
    for (Term& member : limit.team) member.index = index_in(scope.resources, member.index);
    if (!limit.is_signed()) (upper ? limit.least : limit.most) = upper ? 0 : Limit::none;

    limit.curve = {};
    part.add(limit);
  };
  for_upper_limits(given, scope, [&](int index, int resource) {
    if (!waived.rules.contains(given.limits[index].rule)) add(given.limits[index], resource, true);
  });
  for (const Requirement& need : conflict) {
    using enum Requirement::Kind;
    if (need.kind == demand)
      part.slots[index_in(scope.slots, need.slot)].least = given.slots[need.slot].least;
    if (need.kind == pin) part.pins.push_back(index_in(scope.edges, need.index));
    if (need.kind == minimum) add(given.limits[need.index], need.resource, false);
  }
  return part;
}

}  // namespace distmatch::explain
