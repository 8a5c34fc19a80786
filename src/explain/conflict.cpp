#include "explain/conflict.hpp"

#include <map>

#include "base/vectors.hpp"
#include "rules/rule.hpp"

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

// Wishes never conflict.
bool is_a_rule(const Limit& limit) { return !limit.cost && !limit.defines_an_extra(); }

// Those of a hard limit's extras, which go wherever it does.
std::vector<int> definitions_for(const Constraints& given, int index) {
  std::vector<int> found;
  for (const Term extra : given.limits[index].extras) {
    const std::vector<int>& own = given.definitions_of(extra.index);
    found.insert(found.end(), own.begin(), own.end());
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

std::vector<int> members_of(const Constraints& given, const Requirement& minimum) {
  if (minimum.resource >= 0) return {minimum.resource};
  std::set<int> members;
  for (const Term member : given.limits[minimum.index].team) members.insert(member.index);
  for (const int definition : definitions_for(given, minimum.index)) {
    for (const Term member : given.limits[definition].team) members.insert(member.index);
  }
  return {members.begin(), members.end()};
}

std::vector<int> with_followers(const Constraints& given, const std::vector<int>& slots) {
  std::vector<bool> marks(given.slot_count());
  const std::vector<int> leader = rules::leaders_of(given.instance->data());
  for (const int slot : slots) marks[leader[slot]] = true;
  for (int slot = 0; slot < given.slot_count(); ++slot) marks[slot] = marks[leader[slot]];
  return marked(marks);
}

std::vector<Assignment> stranded_edges(const Constraints& given, const Conflict& conflict) {
  const Instance& instance = *given.instance;
  std::set<Assignment> stranded;
  for (const Requirement& need : conflict) {
    if (need.slot >= 0 || instance.data().blocks.empty()) continue;
    const auto members = members_of(given, need);
    for (const std::vector<int>& block : instance.data().blocks) {
      if (!given.counts(given.limits[need.index], block.front())) continue;
      for (const int member : members) {
        const auto is_free = [&](int slot) { return instance.find_edge(slot, member).has_value(); };
        const auto first = std::ranges::find_if(block, is_free);
        if (first != block.begin() && first != block.end()) stranded.insert({*first, member});
      }
    }
  }
  return {stranded.begin(), stranded.end()};
}

std::vector<Assignment> pins_of(const Constraints& given, const Conflict& conflict) {
  const std::vector<int> leader = rules::leaders_of(given.instance->data());
  std::set<Assignment> wanted;
  for (const Requirement& need : conflict) {
    if (need.kind == Requirement::Kind::pin) wanted.insert({leader[need.slot], need.resource});
  }
  std::vector<Assignment> pins = given.instance->data().pinned;
  std::erase_if(pins, [&](Assignment pin) { return !wanted.contains({leader[pin.slot], pin.resource}); });
  return pins;
}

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
    if (is_a_rule(limit) && (limit.least > 0 || limit.is_signed())) all.push_back({minimum, -1, -1, index});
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
      for (const int member : members_of(given, need)) {
        minimums[member].push_back(need.index);
        resources[member] = true;
      }
      if (need.resource >= 0) continue;
      for (const int slot : given.slots_in(given.limits[need.index].slots)) slots[slot] = true;
    }
  }
  for (int e = 0; !minimums.empty() && e < given.edge_count(); ++e) {
    const auto served = [&](int index) { return given.counts(given.limits[index], given.edges[e].slot); };
    if (std::ranges::any_of(minimums[given.edges[e].resource], served)) edges.push_back(e);
  }
  sort_distinct(edges);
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
    return total->second * std::max<std::ptrdiff_t>(std::ssize(limit.team) + std::ssize(limit.extras), 1) >
           limit.most;
  };
  for (const int resource : scope.resources) {
    given.for_limits_of(resource, [&](int index, const Limit& limit) {
      if (could_bind(limit)) visit(index, resource);
    });
  }
  for (const int index : given.limits_naming(Limit::of_team)) {
    const Limit& limit = given.limits[index];
    if (is_a_rule(limit) && !limit.is_signed() && could_bind(limit)) visit(index, -1);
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
  std::map<int, int> extras;
  const auto copy = [&](Limit limit, int resource) {
    const auto [set, is_new] = sets.try_emplace(limit.slots);
    Terms members;
    for (int i = 0; is_new && i < part.slot_count(); ++i) {
      if (const int times = given.times(limit.slots, scope.slots[i]); times != 0)
        members.push_back({i, times});
    }
    limit.slots = set->second = is_new ? part.set_of(members) : set->second;
    if (resource >= 0) limit.resource = index_in(scope.resources, resource);
    std::erase_if(limit.team,
                  [&](Term member) { return !std::ranges::binary_search(scope.resources, member.index); });
    for (Term& member : limit.team) member.index = index_in(scope.resources, member.index);
    for (Term& extra : limit.extras)
      extra.index = extras.try_emplace(extra.index, extras.size()).first->second;
    part.extras = static_cast<int>(extras.size());
    limit.curve = {};
    part.add(limit);
  };
  std::set<int> defined;
  const auto add = [&](int index, int resource, bool upper) {
    for (const int definition : definitions_for(given, index)) {
      if (defined.insert(definition).second) copy(given.limits[definition], -1);
    }
    Limit limit = given.limits[index];
    if (!limit.is_signed()) (upper ? limit.least : limit.most) = upper ? 0 : Limit::none;
    copy(std::move(limit), resource);
  };
  for_upper_limits(given, scope, [&](int index, int resource) {
    if (!waived.cover(given.limits[index])) add(index, resource, true);
  });
  for (const Requirement& need : conflict) {
    using enum Requirement::Kind;
    if (need.kind == demand)
      part.slots[index_in(scope.slots, need.slot)].least = given.slots[need.slot].least;
    if (need.kind == pin) part.pins.push_back(index_in(scope.edges, need.index));
    if (need.kind == minimum) add(need.index, need.resource, false);
  }
  return part;
}

}  // namespace distmatch::explain
