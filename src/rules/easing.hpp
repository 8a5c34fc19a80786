// An Easing is a change to a rule that might make an infeasible instance feasible, such as a lower minimum.
// It comes in steps from 1 to `most`. A further step never makes a valid assignment invalid, so the least
// step that works can be found by bisection. An easing never changes the edges, so an assignment of the old
// instance can start the search in the new one.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "model/constraints.hpp"
#include "model/wording.hpp"

namespace distmatch::rules {

struct Easing {
  std::int64_t most = 1;
  std::function<void(InstanceData&, std::int64_t)> apply;
  std::function<Message(std::int64_t)> clause;  // It completes "It works if ...".
  bool is_wish = false;  // it gives up no rule, so it is offered however many others are
};
using Easings = std::vector<Easing>;

inline constexpr std::size_t most_single_easings = 3;  // each costs a few searches

// A conflict, as one rule sees it. It must outlive the easings.
struct Blame {
  const Instance& instance;
  const Wording& words;
  std::vector<int> slots;  // ascending, as are the resources
  std::vector<int> resources;
  std::vector<Assignment> pins;
  std::vector<Limit> minimums;  // each with its resource
  std::vector<Limit> maximums;  // that could bind there

  // The first few entries of the rule's list that these limits come from.
  [[nodiscard]] std::vector<int> entries(const Rule* rule, bool upper) const;
};

// Turns these entries of a list of rules into wishes. `name` is what the sentence calls them.
template <class Entry>
Easing as_wish(std::vector<Entry> InstanceData::*list, const std::vector<int>& entries, const Message& name) {
  return {1,
          [=](InstanceData& data, std::int64_t) {
            for (const int entry : entries) (data.*list)[entry].cost = 1;
          },
          [=](std::int64_t) {
            return say("{} is only a wish{}", name, command_only(" (give it a cost, such as @1)"));
          },
          true};
}

// A number that each resource may have, and that is eased by moving it towards `end`.
struct ResourceNumber {
  std::string_view name;
  bool raise;
  std::int64_t end;
  std::optional<std::int64_t> (*get)(const Instance&, int);
  void (*set)(Resource&, std::int64_t);

  // Eases the number for each of a few suspects alone, and then for everyone.
  [[nodiscard]] Easings easings(const Blame& blame, std::vector<int> suspects) const;
};

}  // namespace distmatch::rules
