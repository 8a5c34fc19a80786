#include "explain/conflict.hpp"

#include <string>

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

void copy_resources(const Instance& instance, const Scope& scope, Limits limits, InstanceData& part) {
  for (const int r : scope.resources) {
    const Resource& resource = instance.data().resources[r];
    Resource& copy = part.resources.emplace_back();
    copy.name = std::to_string(part.resources.size());
    copy.distance = limits.distance ? instance.distance(r) : 1;
    if (limits.max_load) copy.max_load = resource.max_load;
    if (limits.history) copy.history = resource.history;
  }
  for (const Quota& quota : instance.data().quotas) {
    if (!limits.quota_max || !quota.max) continue;
    for (int r = 0; r < std::ssize(scope.resources); ++r) {
      if (quota.resource.value_or(scope.resources[r]) != scope.resources[r]) continue;
      part.quotas.push_back({quota.tag, 0, quota.max, r});
    }
  }
}

// `perfect` binds all slots or none, so each place that may stay empty gets a resource of its own.
void add_stand_ins(const std::vector<bool>& required, InstanceData& part) {
  std::vector<int> offers(part.slots.size(), 0);
  std::vector<int> pins(part.slots.size(), 0);
  for (const Edge& edge : part.edges) ++offers[edge.slot];
  for (const Assignment pin : part.pinned) ++pins[pin.slot];
  for (int s = 0; s < std::ssize(part.slots); ++s) {
    if (required[s]) continue;
    part.slots[s].demand = std::min(part.slots[s].demand, offers[s]);
    for (int place = pins[s]; place < part.slots[s].demand; ++place) {
      part.edges.push_back({s, static_cast<int>(part.resources.size())});
      part.resources.push_back({.name = std::to_string(part.resources.size() + 1)});
    }
  }
}

}  // namespace

bool has_tag(const Slot& slot, std::string_view tag) {
  return std::ranges::find(slot.tags, tag) != slot.tags.end();
}

Conflict requirements_of(const Instance& instance) {
  using enum Requirement::Kind;
  const InstanceData& data = instance.data();
  Conflict all;
  auto next_pin = data.pinned.begin();
  for (int s = 0; s < instance.slot_count(); ++s) {
    if (data.perfect && data.slots[s].demand > 0) all.push_back({demand, s});
    for (; next_pin != data.pinned.end() && next_pin->slot == s; ++next_pin) {
      all.push_back({pin, s, next_pin->resource});
    }
  }
  const auto by_slot = std::ssize(all);
  for (int r = 0; r < instance.resource_count(); ++r) {
    if (data.resources[r].min_load > 0) all.push_back({min_load, -1, r});
  }
  for (int q = 0; q < std::ssize(data.quotas); ++q) {
    const Quota& quota = data.quotas[q];
    if (quota.min == 0) continue;
    const int last = quota.resource.value_or(instance.resource_count() - 1);
    for (int r = quota.resource.value_or(0); r <= last; ++r) all.push_back({quota_min, -1, r, q});
  }
  std::ranges::stable_sort(all.begin() + by_slot, all.end(), {}, &Requirement::resource);
  return all;
}

Scope scope_of(const Instance& instance, const Conflict& conflict) {
  using enum Requirement::Kind;
  const InstanceData& data = instance.data();
  std::vector<bool> slots(data.slots.size());
  std::vector<bool> resources(data.resources.size());
  std::vector<int> edges;
  std::vector<std::vector<const Requirement*>> minima;
  for (const Requirement& need : conflict) {
    if (need.slot >= 0) slots[need.slot] = true;
    if (need.resource >= 0) resources[need.resource] = true;
    if (need.kind == demand) {
      for (const Edge& edge : instance.edges_of(need.slot)) {
        edges.push_back(static_cast<int>(&edge - data.edges.data()));
      }
    } else if (need.kind == pin) {
      edges.push_back(instance.find_edge(need.slot, need.resource).value_or(0));
    } else {
      minima.resize(data.resources.size());
      minima[need.resource].push_back(&need);
    }
  }
  for (int e = 0; !minima.empty() && e < instance.edge_count(); ++e) {
    const auto served = [&](const Requirement* need) {
      return need->kind == min_load || has_tag(data.slots[data.edges[e].slot], data.quotas[need->quota].tag);
    };
    if (std::ranges::any_of(minima[data.edges[e].resource], served)) edges.push_back(e);
  }
  if (!std::ranges::is_sorted(edges)) std::ranges::stable_sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  for (const int e : edges) {
    slots[data.edges[e].slot] = true;
    resources[data.edges[e].resource] = true;
  }
  return {marked(slots), marked(resources), std::move(edges)};
}

Instance isolate(const Instance& instance, const Conflict& conflict, Limits limits) {
  using enum Requirement::Kind;
  const InstanceData& data = instance.data();
  const Scope scope = scope_of(instance, conflict);
  InstanceData part{.cyclic = data.cyclic, .per_window = data.per_window};
  if (data.cyclic) part.period = instance.period();
  for (const int s : scope.slots) {
    const auto position = limits.distance ? instance.position(s) : std::ssize(part.slots);
    part.slots.push_back({std::to_string(s), data.slots[s].demand, position});
    if (!data.quotas.empty()) part.slots.back().tags = data.slots[s].tags;
  }
  if (!limits.distance) part.period.reset();
  copy_resources(instance, scope, limits, part);

  std::vector<int> renumbered(data.resources.size());
  for (int r = 0; r < std::ssize(scope.resources); ++r) renumbered[scope.resources[r]] = r;
  int at = 0;
  for (const int e : scope.edges) {
    while (scope.slots[at] != data.edges[e].slot) ++at;
    part.edges.push_back({at, renumbered[data.edges[e].resource]});
  }
  std::vector<bool> required(part.slots.size());
  for (const Requirement& need : conflict) {
    const int slot = index_in(scope.slots, need.slot);
    const int resource = index_in(scope.resources, need.resource);
    if (need.kind == demand) {
      required[slot] = part.perfect = true;
    } else if (need.kind == pin) {
      part.pinned.push_back({slot, resource});
    } else if (need.kind == min_load) {
      part.resources[resource].min_load = data.resources[need.resource].min_load;
    } else {
      part.quotas.push_back({data.quotas[need.quota].tag, data.quotas[need.quota].min, {}, resource});
    }
  }
  if (part.perfect) add_stand_ins(required, part);
  return Instance(std::move(part));
}

}  // namespace distmatch::explain
