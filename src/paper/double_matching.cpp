#include "paper/double_matching.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "base/random.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "rules/rule.hpp"

namespace distmatch::paper {
namespace {

void refuse_spacing_rules(const InstanceData& graph) {
  const auto refuse_if = [](bool present, std::string_view field, std::size_t index = 0) {
    if (!present) return;
    throw Error(fmt::format(fmt::runtime(field), index) + ": has no meaning in a double matching");
  };
  const auto* rule = rules::unknown_rule(graph, {"loads", "pinned", "quotas", "balance"});
  refuse_if(rule != nullptr, rule != nullptr ? rule->name : "");
  for (std::size_t q = 0; q < graph.quotas.size(); ++q) {
    refuse_if(graph.quotas[q].from || graph.quotas[q].to || graph.quotas[q].window || graph.quotas[q].step,
              "quotas[{}]: a span or window", q);
  }
  refuse_if(graph.cyclic, "cyclic");
  refuse_if(graph.period.has_value(), "period");
  refuse_if(graph.per_window != 1, "per_window");
  for (std::size_t s = 0; s < graph.slots.size(); ++s) {
    refuse_if(graph.slots[s].demand != 1, "slots[{}].demand", s);
    refuse_if(graph.slots[s].position.has_value(), "slots[{}].position", s);
  }
  for (std::size_t r = 0; r < graph.resources.size(); ++r) {
    refuse_if(graph.resources[r].distance.has_value(), "resources[{}].distance", r);
    refuse_if(!graph.resources[r].history.empty(), "resources[{}].history", r);
  }
}

std::vector<bool> members_of(const InstanceData& graph, const std::vector<int>& set, std::string_view name) {
  std::vector<bool> members(graph.slots.size(), false);
  for (const int slot : set) {
    if (members[slot]) {
      throw Error(fmt::format("double_matching.{}: lists {} twice", name, quote(graph.slots[slot].name)));
    }
    members[slot] = true;
  }
  return members;
}

}  // namespace

DoubleMatching make_double_matching(InstanceData graph, const std::vector<int>& first,
                                    const std::vector<int>& second) {
  refuse_spacing_rules(graph);
  const std::vector<bool> in_first = members_of(graph, first, "first");
  const std::vector<bool> in_second = members_of(graph, second, "second");
  std::vector<Membership> sets(graph.slots.size(), Membership::both);
  for (std::size_t s = 0; s < sets.size(); ++s) {
    if (!in_first[s] && !in_second[s]) {
      throw Error(fmt::format("double_matching: the slot {} is in neither set", quote(graph.slots[s].name)));
    }
    if (in_first[s] != in_second[s]) sets[s] = in_first[s] ? Membership::first : Membership::second;
  }
  return {std::move(graph), std::move(sets)};
}

DoubleMatching with_random_sets(InstanceData graph, std::uint64_t seed) {
  Random random(~seed);
  std::vector<Membership> sets(graph.slots.size());
  for (Membership& membership : sets) membership = static_cast<Membership>(random.below(3));
  return {std::move(graph), std::move(sets)};
}

InstanceData to_distance_matching(DoubleMatching problem) {
  InstanceData data = std::move(problem.graph);
  const auto count = std::ssize(problem.sets);
  const auto only_first = std::ranges::count(problem.sets, Membership::first);
  const auto in_both = std::ranges::count(problem.sets, Membership::both);
  std::vector<Slot> sorted;
  std::vector<int> new_index(count);
  for (auto [membership, position] : {std::pair<Membership, std::int64_t>{Membership::first, 0},
                                      {Membership::both, count - in_both},
                                      {Membership::second, count + only_first}}) {
    for (int s = 0; s < count; ++s) {
      if (problem.sets[s] != membership) continue;
      new_index[s] = static_cast<int>(sorted.size());
      sorted.push_back(std::move(data.slots[s]));
      sorted.back().position = position++;
    }
  }
  data.slots = std::move(sorted);
  data.distance = std::max<std::int64_t>(count, 1);
  rules::renumber_slots(data, new_index);
  return data;
}

bool is_double_matching(const InstanceData& data) {
  const auto count = std::ssize(data.slots);
  if (data.distance != count) return false;
  const auto position = [&](std::int64_t s) { return data.slots[s].position.value_or(s); };
  std::int64_t only_first = 0;
  while (only_first < count && position(only_first) == only_first) ++only_first;
  const std::int64_t only_second =
      std::ranges::count_if(data.slots, [&](const Slot& slot) { return slot.position >= count; });
  for (std::int64_t s = only_first; s < count; ++s) {
    if (position(s) != s + only_second + (s < count - only_second ? 0 : only_first)) return false;
  }
  return only_second > 0;
}

InstanceData with_holes_filled(InstanceData data) {
  std::unordered_set<std::string> names;
  for (const Slot& slot : data.slots) names.insert(slot.name);
  std::vector<Slot> filled;
  std::vector<int> new_index;
  for (Slot& slot : data.slots) {
    while (std::ssize(filled) < slot.position.value_or(0)) {
      std::string name = fmt::format("gap {}", filled.size());
      while (names.contains(name)) name += '\'';
      filled.push_back({std::move(name), data.perfect ? 0 : 1});
    }
    new_index.push_back(static_cast<int>(filled.size()));
    slot.position.reset();
    filled.push_back(std::move(slot));
  }
  data.slots = std::move(filled);
  rules::renumber_slots(data, new_index);
  return data;
}

}  // namespace distmatch::paper
