// What every rule lowers to. The engine, the integer programme and the explanations see only this, so they
// cannot forget a rule. There is a choice of 0 or 1 for each edge, and these kinds of constraint:
//   slots      each takes from `least` to `demand` of its edges, and pins are taken;
//   timelines  a resource takes at most `per_window` edges in any window of its distance;
//   limits     a resource's edges into a set of slots add up to between two numbers.
// A limit may also have a curve, a convex cost of its sum. The curves are the first level of the objective,
// and the weights the last. Limits share their sets of slots, so the size does not grow with the edges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <span>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

namespace rules {
class Rule;
}

struct Curve {
  std::int64_t square = 0;
  std::int64_t linear = 0;

  [[nodiscard]] std::int64_t at(std::int64_t sum) const { return (square * sum + linear) * sum; }
};

struct Limit {
  static constexpr int none = std::numeric_limits<int>::max() / 2;
  static constexpr int all_slots = 0;
  static constexpr int each = -1;

  const rules::Rule* rule = nullptr;  // which can put it into words
  int entry = -1;                     // in that rule's list, if it has one
  int slots = all_slots;              // the number of a set
  int resource = each;                // or each resource by itself
  int least = 0;
  int most = none;
  Curve curve = {};
};

struct Constraints {
  struct SlotRow {
    std::int64_t position = 0;
    int least = 0;
    int demand = 0;
    int end = 0;  // of its edges
  };
  struct Timeline {
    std::int64_t distance = 1;
    std::span<const std::int64_t> history;  // ascending, and at most `per_window`
  };

  const Instance* instance = nullptr;  // null for a part of one
  std::span<const Edge> edges;         // by slot, then resource
  bool minimize = false;
  std::vector<SlotRow> slots;
  std::vector<int> pins;  // ascending edges
  int per_window = 1;
  std::int64_t period = 0;  // 0 on a line
  std::vector<Timeline> timelines;
  std::vector<std::vector<int>> sets = {{}};  // of ascending slots; the first stands for all
  std::vector<Limit> limits;

  // The number of the set, which is added if it is new.
  int set_of(const std::vector<int>& members) {
    if (members.size() == slots.size()) return Limit::all_slots;
    const auto [entry, is_new] = set_numbers_.try_emplace(members, sets.size());
    if (is_new) sets.push_back(members);
    return entry->second;
  }

  void add(const Limit& limit) {
    limits_by_resource_.resize(timelines.size() + 1);
    limits_by_resource_[limit.resource + 1].push_back(static_cast<int>(limits.size()));
    limits.push_back(limit);
  }

  // The limits that name the resource, or with Limit::each those for everyone.
  [[nodiscard]] std::span<const int> limits_naming(int resource) const {
    return limits.empty() ? std::span<const int>() : limits_by_resource_[resource + 1];
  }

  template <class Visit>
  void for_limits_of(int resource, Visit visit) const {
    for (const int whom : {resource, Limit::each}) {
      for (const int index : limits_naming(whom)) visit(index, limits[index]);
    }
  }

  [[nodiscard]] bool counts(const Limit& limit, int slot) const {
    return limit.slots == Limit::all_slots || std::ranges::binary_search(sets[limit.slots], slot);
  }

  [[nodiscard]] bool has_curves() const {
    return std::ranges::any_of(limits, [](const Limit& limit) { return limit.curve.square > 0; });
  }

  [[nodiscard]] int slot_count() const { return static_cast<int>(slots.size()); }
  [[nodiscard]] int resource_count() const { return static_cast<int>(timelines.size()); }
  [[nodiscard]] int edge_count() const { return static_cast<int>(edges.size()); }
  [[nodiscard]] std::int64_t position(int slot) const { return slots[slot].position; }
  [[nodiscard]] std::int64_t distance(int resource) const { return timelines[resource].distance; }
  [[nodiscard]] int index_of(const Edge& edge) const { return static_cast<int>(&edge - edges.data()); }
  [[nodiscard]] std::span<const Edge> edges_of(int slot) const {
    return edges.first(slots[slot].end).subspan(slot > 0 ? slots[slot - 1].end : 0);
  }

 private:
  std::map<std::vector<int>, int> set_numbers_;
  std::vector<std::vector<int>> limits_by_resource_;
};

}  // namespace distmatch
