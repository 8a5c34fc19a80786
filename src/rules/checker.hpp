// Judges an assignment by the rules' definitions. It shares no logic with any search, so a fault in one
// cannot hide here. Costs a sort of the assignments, and a pass over them for each rule.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"
#include "model/wording.hpp"

namespace distmatch {

enum class Rules {
  all,
  upper_limits,  // leaves out what asks for more, which the empty assignment may break
};

struct Findings {
  struct Site {  // what a sentence is about
    std::vector<int> slots;
    std::vector<int> resources;
  };

  struct Miss {
    std::string text;  // empty for the cost of a place, which is no wish
    double cost;       // of a unit
    std::int64_t units;
    Site site;
  };

  std::vector<std::string> broken;     // one plain sentence for each broken rule
  std::vector<Site> sites;             // one for each of them
  std::vector<Miss> missed;            // wishes
  std::optional<__int128> unevenness;  // exactly, in parts of which `unevenness_unit` make 1
  long double unevenness_unit = 1;
  std::optional<std::int64_t> changes;
  double objective = 0;  // of the pairs that are edges, with the costs

  // Sets the result's unevenness, changes and missed wishes.
  void describe(Result& result) const;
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
std::vector<int> edges_for(const Instance& instance, const std::vector<Assignment>& pairs);  // all are edges
std::vector<Unfilled> unfilled_by(const Instance& instance, const std::vector<int>& edges);

// An assignment, laid out for the rules' checks, and what they have found.
struct Review {
  const Instance& instance;
  const InstanceData& data;
  Wording words;
  bool minimums;                           // whether to check what asks for more
  std::vector<int> place;                  // by slot, under an order
  std::vector<Assignment> pairs;           // sorted and distinct
  std::vector<std::vector<int>> slots_of;  // by resource, in order of position
  std::vector<int> block_of;               // by slot, or -1
  Findings findings;
  Findings::Site site;  // of the next fault or miss

  [[nodiscard]] std::int64_t position(int slot) const {
    return place.empty() ? instance.position(slot) : place[slot];
  }
  [[nodiscard]] bool in_one_block(int slot, int other) const {
    return block_of[slot] >= 0 && block_of[slot] == block_of[other];
  }
  [[nodiscard]] std::int64_t period() const {
    return place.empty() ? instance.period() : data.period.value_or(std::ssize(place));
  }

  Review& at(std::vector<int> slots, std::vector<int> resources) {
    site = {std::move(slots), std::move(resources)};
    return *this;
  }

  // A rule that is missed by so many units: a fault, unless it has a cost.
  void miss(std::string text, std::optional<double> cost, std::int64_t units) {
    if (cost) return findings.missed.push_back({std::move(text), *cost, units, std::exchange(site, {})});
    findings.broken.push_back(std::move(text));
    findings.sites.push_back(std::exchange(site, {}));
  }

  template <class... Args>
  void fault(fmt::format_string<Args...> sentence, Args&&... args) {
    miss(fmt::format(sentence, std::forward<Args>(args)...), std::nullopt, 0);
  }
};

}  // namespace distmatch
