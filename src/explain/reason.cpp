#include "explain/reason.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "model/wording.hpp"

namespace distmatch::explain {
namespace {

std::string joined(const std::vector<std::string>& items) { return Wording::list(items, items.size()); }

class Narrator {
 public:
  explicit Narrator(const Instance& instance)
      : instance_(instance), data_(instance.data()), words_(instance) {}

  [[nodiscard]] std::string short_of_resources(const Scope& scope, const Shortage& shortage) const {
    const bool one = scope.slots.size() == 1;
    const std::string slots = words_.stretches(scope.slots);
    const bool plainly_too_few = std::ssize(scope.resources) < shortage.need;
    if (scope.resources.empty() || (one && plainly_too_few)) {
      return fmt::format("{} need{} {}, but {}.", slots, one ? "s" : "", words_.heads(shortage.need),
                         only(scope.resources));
    }
    const auto once_each = [](const Tally::Share& share) {
      return share.most == 1 && !share.limits.history && !share.limits.max_load && !share.limits.quota_max;
    };
    const auto rules = rules_of(shortage.shares, scope.slots);
    if (data_.per_window == 1 && !rules.empty() && all_too_close(scope) &&
        std::ranges::all_of(shortage.shares, once_each)) {
      return fmt::format("{} need {}, since {}, but {}.", slots, words_.heads(shortage.need), joined(rules),
                         only(scope.resources));
    }
    return fmt::format("{} {} {} to fill, but {} and can take {}{}.", slots, one ? "has" : "have",
                       Wording::count(shortage.need, "place"), only(scope.resources),
                       at_most(shortage.supply), since(rules));
  }

  [[nodiscard]] std::string short_of_slots(const Conflict& minima, const Scope& scope,
                                           const Shortage& shortage) const {
    const std::string asked = joined(minimum_clauses(minima));
    const std::string where = scope.slots.empty() ? "" : fmt::format(" ({})", words_.stretches(scope.slots));
    if (!shortage.shares.empty()) {
      return fmt::format("{}, but can take {} of those available{}{}.", asked, at_most(shortage.supply),
                         where, since(rules_of(shortage.shares, scope.slots)));
    }
    const std::string open = shortage.supply == 0 ? "none" : fmt::format("only {}", shortage.supply);
    if (scope.resources.size() == 1) {
      return fmt::format("{}, but is available for {}{}.", asked, open, shortage.supply == 0 ? "" : where);
    }
    return fmt::format("{}, {} in all, but the slots open to them{} have room for {}.", asked, shortage.need,
                       where, open);
  }

  [[nodiscard]] std::string listed(const Conflict& conflict, const Scope& scope, Limits limits) const {
    std::vector<int> slots;
    std::map<int, std::vector<int>> pins;
    Conflict minima;
    for (const Requirement& need : conflict) {
      if (need.slot < 0) {
        minima.push_back(need);
      } else {
        (need.resource < 0 ? slots : pins[need.resource]).push_back(need.slot);
      }
    }
    std::vector<std::string> facts;
    for (const auto& [r, pinned] : pins) {
      facts.push_back(fmt::format("{} is pinned to {}", words_.resource(r), words_.stretches(pinned)));
    }
    for (auto& clause : minimum_clauses(minima)) facts.push_back(std::move(clause));
    std::vector<Tally::Share> shares;
    for (const int r : scope.resources) shares.push_back({.resource = r, .limits = limits});
    const auto rules = rules_of(shares, scope.slots, false);
    if (slots.empty()) {
      return fmt::format("{}, but {} cannot hold all that{}.", joined(facts), words_.stretches(scope.slots),
                         since(rules));
    }
    std::set<int> offered;
    for (const int slot : slots) {
      for (const Edge& edge : instance_.edges_of(slot)) offered.insert(edge.resource);
    }
    facts = {only({offered.begin(), offered.end()}), joined(facts), joined(rules)};
    std::erase(facts, "");
    std::string text =
        fmt::format("{} cannot {}be filled", words_.stretches(slots), slots.size() > 1 ? "all " : "");
    for (std::size_t i = 0; i < facts.size(); ++i) text.append(i == 0 ? ": " : "; ").append(facts[i]);
    return text + '.';
  }

 private:
  // Whether none of the resources could take two of the slots, even if it were available for all.
  [[nodiscard]] bool all_too_close(const Scope& scope) const {
    auto span = instance_.position(scope.slots.back()) - instance_.position(scope.slots.front());
    for (std::size_t i = 1; data_.cyclic && i < scope.slots.size(); ++i) {
      const auto hole = instance_.position(scope.slots[i]) - instance_.position(scope.slots[i - 1]);
      span = std::min({span, instance_.period() - hole, instance_.period() / 2});
    }
    return std::ranges::all_of(scope.resources, [&](int r) { return span < instance_.distance(r); });
  }

  static std::string at_most(std::int64_t count) {
    return count == 0 ? "none" : fmt::format("at most {}", count);
  }

  static std::string since(const std::vector<std::string>& rules) {
    return rules.empty() ? "" : ", since " + joined(rules);
  }

  [[nodiscard]] std::string only(const std::vector<int>& resources) const {
    if (resources.empty()) return words_.dated() ? "nobody is available" : "none is available";
    if (resources.size() > Wording::longest_list) {
      const bool all = std::ssize(resources) == instance_.resource_count();
      return fmt::format("only {}{} are available", words_.heads(std::ssize(resources)),
                         all ? "" : " (" + words_.resources(resources) + ")");
    }
    return fmt::format("only {} {} available", words_.resources(resources),
                       resources.size() == 1 ? "is" : "are");
  }

  [[nodiscard]] std::string anyone(const std::vector<int>& resources, bool holds_for_all) const {
    if (holds_for_all) return words_.dated() ? "nobody may" : "no resource may";
    return words_.resources(resources) + " may not";
  }

  // Whether every resource has the same value as `like`.
  template <class Value>
  [[nodiscard]] bool uniform(int like, Value value) const {
    for (int r = 0; r < instance_.resource_count(); ++r) {
      if (value(r) != value(like)) return false;
    }
    return true;
  }

  // The binding limits, each said once for all who share it.
  [[nodiscard]] std::vector<std::string> rules_of(const std::vector<Tally::Share>& shares,
                                                  const std::vector<int>& slots, bool counted = true) const {
    std::map<std::int64_t, std::vector<int>> by_distance;
    std::map<int, std::vector<int>> by_load;
    std::vector<int> resting;
    std::vector<int> under_quota;
    for (const Tally::Share& share : shares) {
      const int r = share.resource;
      const Resource& resource = data_.resources[r];
      if (share.limits.distance) by_distance[instance_.distance(r)].push_back(r);
      if (share.limits.max_load && resource.max_load && *resource.max_load < std::ssize(slots))
        by_load[*resource.max_load].push_back(r);
      if (share.limits.quota_max) under_quota.push_back(r);
      if (share.limits.history && !resource.history.empty() && !slots.empty() &&
          resource.history.back() + instance_.distance(r) > instance_.position(slots.front())) {
        resting.push_back(r);
      }
    }
    std::vector<std::string> rules;
    for (const auto& [distance, who] : by_distance) {
      const bool all = uniform(who.front(), [&](int r) { return instance_.distance(r); });
      rules.push_back(fmt::format("{} serve {}{}", anyone(who, all), words_.too_often(distance),
                                  data_.cyclic ? " of the cycle" : ""));
    }
    if (!resting.empty())
      rules.push_back("the history has " + words_.resources(resting) + " serving just before");
    for (const auto& [load, who] : by_load) {
      const bool all = uniform(who.front(), [&](int r) { return data_.resources[r].max_load; });
      rules.push_back(
          fmt::format("{} take more than {} (the maximum load)", anyone(who, all), words_.duties(load)));
    }
    add_quota_rules(under_quota, slots, counted, rules);
    rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
    return rules;
  }

  // A count uses only quotas that cover all of its slots.
  void add_quota_rules(const std::vector<int>& resources, const std::vector<int>& slots, bool counted,
                       std::vector<std::string>& rules) const {
    std::map<std::string_view, std::size_t> tagged;
    for (const Quota& quota : data_.quotas) {
      if (resources.empty() || !quota.max) continue;
      if (quota.resource && !std::ranges::binary_search(resources, *quota.resource)) continue;
      const auto [count, fresh] = tagged.emplace(quota.tag, 0);
      if (fresh) {
        count->second =
            std::ranges::count_if(slots, [&](int s) { return has_tag(data_.slots[s], quota.tag); });
      }
      if (std::cmp_less_equal(count->second, *quota.max)) continue;
      if (counted && std::ranges::any_of(slots, [&](int s) {
            return data_.slots[s].demand > 0 && !has_tag(data_.slots[s], quota.tag);
          })) {
        continue;
      }
      rules.push_back(fmt::format("{} take more than {} tagged {} (a quota)",
                                  anyone({quota.resource.value_or(0)}, !quota.resource),
                                  words_.duties(*quota.max), quote(quota.tag)));
    }
  }

  [[nodiscard]] std::vector<std::string> minimum_clauses(const Conflict& minima) const {
    std::map<std::pair<std::string_view, int>, std::vector<int>> groups;
    for (const Requirement& need : minima) {
      auto& who = need.quota < 0 ? groups[{"", data_.resources[need.resource].min_load}]
                                 : groups[{data_.quotas[need.quota].tag, data_.quotas[need.quota].min}];
      if (who.empty() || who.back() != need.resource) who.push_back(need.resource);
    }
    std::vector<std::string> clauses;
    for (const auto& [what, who] : groups) {
      const auto& [tag, least] = what;
      clauses.push_back(fmt::format(
          "{} must {}take at least {} {}", words_.resources(who), who.size() > 1 ? "each " : "",
          words_.duties(least), tag.empty() ? "(the minimum load)" : "tagged " + quote(tag) + " (a quota)"));
    }
    return clauses;
  }

  const Instance& instance_;
  const InstanceData& data_;
  Wording words_;
};

}  // namespace

std::string counted_reason(const Instance& instance, const Conflict& conflict, const Scope& scope,
                           const Shortage& shortage) {
  if (!shortage.broken_rule.empty()) return "The pins alone break a rule: " + shortage.broken_rule;
  const Narrator narrator(instance);
  return conflict.front().slot >= 0 ? narrator.short_of_resources(scope, shortage)
                                    : narrator.short_of_slots(conflict, scope, shortage);
}

std::string listed_reason(const Instance& instance, const Conflict& conflict, const Scope& scope,
                          Limits limits) {
  return Narrator(instance).listed(conflict, scope, limits);
}

}  // namespace distmatch::explain
