#include "explain/counting.hpp"

#include <map>
#include <set>

#include "base/vectors.hpp"
#include "explain/hall.hpp"
#include "rules/checker.hpp"

namespace distmatch::explain {
namespace {

// The flows are a bet that must cost a feasible instance little.
constexpr std::int64_t flow_steps = 100'000;
constexpr std::int64_t flow_steps_per_edge = 12;

// The commonest distance, then the shortest and the longest.
std::vector<std::int64_t> window_widths(const Constraints& given) {
  std::map<std::int64_t, int> users;
  for (int r = 0; r < given.resource_count(); ++r) ++users[given.distance(r)];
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
  Conflict others;
  std::map<int, Conflict> minima;  // by set of slots
  for (const Requirement& need : requirements_of(given_)) {
    if (need.slot < 0) {
      (is_countable(need) ? minima[set_of(need)] : others).push_back(need);
    } else {
      (need.kind == Requirement::Kind::pin ? pins : demands).push_back(need);
    }
  }
  for (const Requirement& need : demands) {
    if (std::ssize(given_.edges_of(need.slot)) < given_.slots[need.slot].least) return {need};
  }
  if (refute(pins)) return pins;
  for (const Requirement& need : others) {
    if (refute_alone(need)) return {need};
  }
  for (const auto& [set, group] : minima) {
    if (Conflict found = among_minima(group); !found.empty()) return found;
    if (budget_.exhausted()) break;
  }
  return demands.empty() ? Conflict{} : among_demands(demands);
}

Conflict Counter::among_demands(const Conflict& demands) {
  const std::int64_t steps = flow_steps + flow_steps_per_edge * given_.edge_count();
  for (const auto width : window_widths(given_)) {
    Budget bet(budget_, steps);
    if (Conflict found = if_refuted(overtaxed_window(given_, width, bet)); !found.empty()) return found;
  }
  std::set<int> sets = {Limit::all_slots};
  for (const Limit& limit : given_.limits) {
    if (limit.most < Limit::none && limit.is_plain() && !limit.is_clash()) sets.insert(limit.slots);
  }
  Budget bet(budget_, 2 * steps);
  for (const int set : sets) {
    std::vector<int> slots = mapped(demands, &Requirement::slot);
    std::erase_if(slots, [&](int slot) { return !given_.counts({.slots = set}, slot); });
    std::vector<int> capacity(given_.resource_count(), 0);
    std::int64_t spare = 0;
    bool capped = false;
    for (const int slot : slots) spare -= given_.slots[slot].least;
    for (const Tally::Share& share : tally_.count(slots)) {
      spare += capacity[share.resource] = share.most;
      capped = capped || share.limit >= 0;
    }
    if (spare < 0 || !given_.ties.empty()) {
      if (Conflict found = if_refuted(slots); !found.empty()) return found;
    }
    if (capped) {
      Conflict found = if_refuted(overtaxed_slots(given_, slots, std::move(capacity), bet));
      if (!found.empty()) return found;
    }
    bet.spend(std::ssize(demands) + given_.resource_count());
    if (bet.exhausted()) break;
  }
  return {};
}

Conflict Counter::among_minima(const Conflict& minima) {
  std::vector<int> most(given_.resource_count(), 0);
  for (const Tally::Share& share : tally_.count(open_slots(set_of(minima.front()))))
    most[share.resource] = share.most;
  for (const Requirement& need : minima) {
    if (most[need.resource] < given_.limits[need.index].least) return {need};
  }
  return refute_minima(minima) ? minima : Conflict{};
}

Conflict Counter::if_refuted(const std::vector<int>& slots) {
  if (!refute_demands(slots)) return {};
  Conflict conflict;
  for (const int slot : slots) {
    if (given_.slots[slot].least > 0) conflict.push_back({Requirement::Kind::demand, slot});
  }
  return conflict;
}

std::optional<Shortage> Counter::refute(const Conflict& conflict) {
  if (conflict.empty()) return std::nullopt;
  const Requirement& first = conflict.front();
  if (conflict.size() == 1 && first.slot < 0 && !is_countable(first)) return refute_alone(first);
  const auto alike = [&](const Requirement& need) {
    return need.kind == first.kind && set_of(need) == set_of(first) && (need.slot >= 0 || is_countable(need));
  };
  if (!std::ranges::all_of(conflict, alike)) return std::nullopt;
  if (first.kind == Requirement::Kind::demand) return refute_demands(mapped(conflict, &Requirement::slot));
  if (first.kind != Requirement::Kind::pin) return refute_minima(conflict);
  if (given_.instance == nullptr) return std::nullopt;  // the engine sees that at once
  const std::vector<Assignment> pins = pins_of(given_, conflict);
  budget_.spend(given_.slot_count() + given_.resource_count() + 10 * std::ssize(pins));
  if (faults_of(*given_.instance, pins, Rules::upper_limits).empty()) return std::nullopt;
  return Shortage{};
}

std::optional<Shortage> Counter::refute_demands(const std::vector<int>& slots) {
  // The distance counts a block once, but a load counts each of its slots. Either may decide.
  for (const bool whole_blocks : {false, true}) {
    if (whole_blocks && given_.ties.empty()) break;
    Shortage shortage{.shares = tally_.count(slots, whole_blocks), .counts_whole_blocks = whole_blocks};
    for (const int slot : slots)
      shortage.need += std::int64_t{given_.slots[slot].least} * (whole_blocks ? tally_.length(slot) : 1);
    for (const Tally::Share& share : shortage.shares) shortage.supply += share.most;
    if (shortage.supply < shortage.need) return shortage;
  }
  return std::nullopt;
}

std::optional<Shortage> Counter::refute_minima(const Conflict& minima) {
  std::vector<int> least(given_.resource_count(), 0);
  for (const Requirement& need : minima)
    least[need.resource] = std::max(least[need.resource], given_.limits[need.index].least);
  Shortage shortage;
  for (const int count : least) shortage.need += count;
  const std::vector<int> slots = open_slots(set_of(minima.front()));
  for (const int slot : slots) {
    const auto edges = given_.edges_of(slot);
    const auto takers =
        std::ranges::count_if(edges, [&](const Edge& edge) { return least[edge.resource] > 0; });
    shortage.supply += std::min<std::int64_t>(takers, given_.slots[slot].demand);
  }
  budget_.spend(given_.edge_count() + given_.resource_count());
  if (shortage.supply < shortage.need) return shortage;
  if (minima.size() > 1) return std::nullopt;
  for (const Tally::Share& share : tally_.count(slots)) {
    if (least[share.resource] > share.most) return Shortage{shortage.need, share.most, {share}};
  }
  return std::nullopt;
}

std::optional<Shortage> Counter::refute_alone(const Requirement& minimum) {
  const Limit& limit = given_.limits[minimum.index];
  if (limit.is_signed()) return std::nullopt;
  const std::vector<int> members = members_of(given_, minimum);
  Shortage shortage{.need = limit.least};
  for (const int slot : given_.slots_in(limit.slots)) {
    const auto is_free = [&](int resource) {
      return std::ranges::binary_search(given_.edges_of(slot), resource, {}, &Edge::resource);
    };
    budget_.spend(std::ssize(members));
    shortage.supply +=
        given_.times(limit.slots, slot) *
        std::min<std::int64_t>(std::ranges::count_if(members, is_free), given_.slots[slot].demand);
    if (shortage.supply >= shortage.need) return std::nullopt;
  }
  return shortage;
}

bool Counter::is_countable(const Requirement& minimum) const {
  return minimum.resource >= 0 &&
         std::ranges::all_of(given_.sets[set_of(minimum)], [](Term term) { return term.times == 1; });
}

std::vector<int> Counter::open_slots(int set) {
  std::vector<int> slots;
  for (int slot = 0; slot < given_.slot_count(); ++slot) {
    if (given_.slots[slot].demand > 0 && given_.counts({.slots = set}, slot)) slots.push_back(slot);
  }
  budget_.spend(given_.slot_count());
  return slots;
}

}  // namespace distmatch::explain
