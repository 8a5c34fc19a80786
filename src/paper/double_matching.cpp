#include "paper/double_matching.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace distmatch::paper {
namespace {

void renumber_slots(InstanceData& data, const std::vector<int>& new_index) {
  for (Edge& edge : data.edges) edge.slot = new_index[edge.slot];
  for (Assignment& pin : data.pinned) pin.slot = new_index[pin.slot];
}

}  // namespace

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
      sorted.push_back({std::move(data.slots[s].name), 1, position++});
    }
  }
  data.slots = std::move(sorted);
  data.distance = std::max<std::int64_t>(count, 1);
  renumber_slots(data, new_index);
  return data;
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
  renumber_slots(data, new_index);
  return data;
}

}  // namespace distmatch::paper
