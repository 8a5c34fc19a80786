#include "explain/counting.hpp"

#include <map>
#include <set>

#include "explain/hall.hpp"
#include "model/checker.hpp"

namespace distmatch::explain {
namespace {

// The flows are a bet that must cost a feasible instance little.
constexpr std::int64_t flow_steps = 100'000;
constexpr std::int64_t flow_steps_per_edge = 12;

std::vector<int> slots_in(const Conflict& conflict) {
  std::vector<int> slots;
  for (const Requirement& need : conflict) slots.push_back(need.slot);
  return slots;
}

// The commonest distance, then the shortest and the longest.
std::vector<std::int64_t> window_widths(const Instance& instance) {
  std::map<std::int64_t, int> users;
  for (int r = 0; r < instance.resource_count(); ++r) ++users[instance.distance(r)];
  if (users.empty()) return {};
  std::vector widths = {std::ranges::max_element(users, {}, [](auto& entry) { return entry.second; })->first};
  for (const auto width : {users.begin()->first, users.rbegin()->first}) {
    if (width != widths.front()) widths.push_back(width);
  }
  return widths;
}

}  // namespace

Conflict Counter::find() {
  Conflict demands;
  Conflict pins;
  std::map<std::string_view, Conflict> minima;  // by tag, the empty one for loads
  for (const Requirement& need : requirements_of(instance_)) {
    if (need.slot < 0) {
      minima[tag(need)].push_back(need);
    } else {
      (need.kind == Requirement::Kind::pin ? pins : demands).push_back(need);
    }
  }
  for (const Requirement& need : demands) {
    if (std::ssize(instance_.edges_of(need.slot)) < instance_.data().slots[need.slot].demand) return {need};
  }
  if (refute(pins)) return pins;
  for (const auto& [name, group] : minima) {
    if (Conflict found = among_minima(group); !found.empty()) return found;
    if (budget_.exhausted()) break;
  }
  return demands.empty() ? Conflict{} : among_demands(demands);
}

Conflict Counter::among_demands(const Conflict& demands) {
  const InstanceData& data = instance_.data();
  const std::int64_t steps = flow_steps + flow_steps_per_edge * instance_.edge_count();
  for (const auto width : window_widths(instance_)) {
    Budget bet(budget_, steps);
    if (Conflict found = if_refuted(overtaxed_window(instance_, width, bet)); !found.empty()) return found;
  }
  // An empty tag stands for all slots.
  std::set<std::string_view> tags = {""};
  for (const Quota& quota : data.quotas) {
    if (quota.max) tags.insert(quota.tag);
  }
  Budget bet(budget_, 2 * steps);
  for (const auto name : tags) {
    std::vector<int> slots = slots_in(demands);
    if (!name.empty()) std::erase_if(slots, [&](int s) { return !has_tag(data.slots[s], name); });
    std::vector<int> capacity(data.resources.size(), 0);
    std::int64_t spare = 0;
    bool capped = false;
    for (const int slot : slots) spare -= data.slots[slot].demand;
    for (const Tally::Share& share : tally_.count(slots)) {
      spare += capacity[share.resource] = share.most;
      capped = capped || share.limits.max_load || share.limits.quota_max;
    }
    if (spare < 0) return if_refuted(slots);
    if (capped) {
      Conflict found = if_refuted(overtaxed_slots(instance_, slots, std::move(capacity), bet));
      if (!found.empty()) return found;
    }
    bet.spend(std::ssize(demands) + std::ssize(data.resources));
    if (bet.exhausted()) break;
  }
  return {};
}

Conflict Counter::among_minima(const Conflict& minima) {
  std::vector<int> most(instance_.resource_count(), 0);
  for (const Tally::Share& share : tally_.count(open_slots(minima.front())))
    most[share.resource] = share.most;
  for (const Requirement& need : minima) {
    if (most[need.resource] < amount(need)) return {need};
  }
  return refute_minima(minima) ? minima : Conflict{};
}

Conflict Counter::if_refuted(const std::vector<int>& slots) {
  if (!refute_demands(slots)) return {};
  Conflict conflict;
  for (const int slot : slots) conflict.push_back({Requirement::Kind::demand, slot});
  return conflict;
}

std::optional<Shortage> Counter::refute(const Conflict& conflict) {
  if (conflict.empty()) return std::nullopt;
  const Requirement& first = conflict.front();
  const auto alike = [&](const Requirement& need) {
    return need.kind == first.kind && tag(need) == tag(first);
  };
  if (!std::ranges::all_of(conflict, alike)) return std::nullopt;
  if (first.kind == Requirement::Kind::demand) return refute_demands(slots_in(conflict));
  if (first.kind != Requirement::Kind::pin) return refute_minima(conflict);
  std::vector<Assignment> pins;
  for (const Requirement& need : conflict) pins.push_back({need.slot, need.resource});
  budget_.spend(instance_.slot_count() + instance_.resource_count() + 10 * std::ssize(pins));
  const auto faults = broken_rules(instance_, pins, std::nullopt, Rules::upper_limits);
  return faults.empty() ? std::nullopt : std::optional(Shortage{.broken_rule = faults.front()});
}

std::optional<Shortage> Counter::refute_demands(const std::vector<int>& slots) {
  Shortage shortage{.shares = tally_.count(slots)};
  for (const int slot : slots) shortage.need += instance_.data().slots[slot].demand;
  for (const Tally::Share& share : shortage.shares) shortage.supply += share.most;
  return shortage.supply < shortage.need ? std::optional(std::move(shortage)) : std::nullopt;
}

std::optional<Shortage> Counter::refute_minima(const Conflict& minima) {
  std::vector<int> least(instance_.resource_count(), 0);
  for (const Requirement& need : minima) least[need.resource] = std::max(least[need.resource], amount(need));
  Shortage shortage;
  for (const int count : least) shortage.need += count;
  const std::vector<int> slots = open_slots(minima.front());
  for (const int slot : slots) {
    const auto edges = instance_.edges_of(slot);
    const auto takers =
        std::ranges::count_if(edges, [&](const Edge& edge) { return least[edge.resource] > 0; });
    shortage.supply += std::min<std::int64_t>(takers, instance_.data().slots[slot].demand);
  }
  budget_.spend(instance_.edge_count() + instance_.resource_count());
  if (shortage.supply < shortage.need) return shortage;
  if (minima.size() > 1) return std::nullopt;
  for (const Tally::Share& share : tally_.count(slots)) {
    if (least[share.resource] > share.most) return Shortage{shortage.need, share.most, {share}};
  }
  return std::nullopt;
}

std::vector<int> Counter::open_slots(const Requirement& minimum) {
  std::vector<int> slots;
  for (int s = 0; s < instance_.slot_count(); ++s) {
    const Slot& slot = instance_.data().slots[s];
    if (slot.demand > 0 && (minimum.quota < 0 || has_tag(slot, tag(minimum)))) slots.push_back(s);
  }
  budget_.spend(instance_.slot_count());
  return slots;
}

int Counter::amount(const Requirement& minimum) const {
  const InstanceData& data = instance_.data();
  return minimum.quota < 0 ? data.resources[minimum.resource].min_load : data.quotas[minimum.quota].min;
}

std::string_view Counter::tag(const Requirement& minimum) const {
  return minimum.quota < 0 ? std::string_view() : instance_.data().quotas[minimum.quota].tag;
}

}  // namespace distmatch::explain
