// Judges an assignment by the rules' definitions. It shares no logic with any search, so a fault in one
// cannot hide here. Costs a sort of the assignments, and a pass over them for each rule.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "model/wording.hpp"

namespace distmatch {

enum class Rules {
  all,
  upper_limits,  // leaves out what asks for more, which the empty assignment may break
};

struct Findings {
  std::vector<std::string> broken;  // one plain sentence for each broken rule
  __int128 unevenness = 0;          // with `balance`, in a unit that depends on the instance alone
};

// With an order, a slot's position is its place in it.
Findings judge(const Instance& instance, const std::vector<Assignment>& assignments,
               const std::optional<std::vector<int>>& order = std::nullopt, Rules rules = Rules::all);

inline std::vector<std::string> broken_rules(const Instance& instance,
                                             const std::vector<Assignment>& assignments,
                                             const std::optional<std::vector<int>>& order = std::nullopt,
                                             Rules rules = Rules::all) {
  return judge(instance, assignments, order, rules).broken;
}

std::vector<Assignment> pairs_of(const Instance& instance, const std::vector<int>& edges);

// An assignment, laid out for the rules' checks, and what they have found.
struct Review {
  const Instance& instance;
  const InstanceData& data;
  Wording words;
  bool minimums;                          // whether to check what asks for more
  std::vector<int> place;                 // by slot, under an order
  std::vector<Assignment> pairs;          // sorted and distinct
  std::vector<std::vector<int>> slots_of;  // by resource, in order of position
  Findings findings;

  [[nodiscard]] std::int64_t position(int slot) const {
    return place.empty() ? instance.position(slot) : place[slot];
  }
  [[nodiscard]] std::int64_t period() const {
    return place.empty() ? instance.period() : data.period.value_or(std::ssize(place));
  }

  template <class... Args>
  void fault(fmt::format_string<Args...> sentence, Args&&... args) {
    findings.broken.push_back(fmt::format(sentence, std::forward<Args>(args)...));
  }
};

}  // namespace distmatch
