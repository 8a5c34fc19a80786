#include "explain/reason.hpp"

#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

class Narrator {
 public:
  explicit Narrator(const Constraints& given) : given_(given), words_(*given.instance) {}

  [[nodiscard]] Message short_of_resources(const Scope& scope, const Shortage& shortage) const {
    const bool one = scope.slots.size() == 1;
    const Message slots = named(scope.slots);
    const bool as_one = with_followers(given_, scope.slots).size() > scope.slots.size();
    const bool plainly_too_few = !shortage.counts_whole_blocks && std::ssize(scope.resources) < shortage.need;
    if (scope.resources.empty() || (one && plainly_too_few)) {
      return say("{} need{} {}, but {}.", slots, one && !as_one ? "s" : "", words_.heads(shortage.need),
                 only(scope.resources));
    }
    const auto once_each = [](const Tally::Share& share) {
      return share.most == 1 && !share.history && share.limit < 0;
    };
    const auto rules = rules_of(shortage.shares, scope.slots);
    if (given_.per_window == 1 && !shortage.counts_whole_blocks && !rules.empty() && all_too_close(scope) &&
        std::ranges::all_of(shortage.shares, once_each)) {
      return say("{} need {}, since {}, but {}.", slots, words_.heads(shortage.need), list_of(rules),
                 only(scope.resources));
    }
    return say("{} {} {} to fill{}, but {} and can take {}{}.", slots, one && !as_one ? "has" : "have",
               counted(shortage.need, "place"),
               as_one && !shortage.counts_whole_blocks ? " (a block counts once)" : "", only(scope.resources),
               at_most(shortage.supply), since(rules));
  }

  [[nodiscard]] Message short_of_slots(const Conflict& minima, const Scope& scope,
                                       const Shortage& shortage) const {
    if (minima.front().resource < 0) return short_of_members(minima, scope, shortage);
    const Message asked = list_of(minimum_clauses(minima));
    const Message where = scope.slots.empty() ? "" : say(" ({})", named(scope.slots));
    if (!shortage.shares.empty()) {
      return say("{}, but can take {} of those available{}{}.", asked, at_most(shortage.supply), where,
                 since(rules_of(shortage.shares, scope.slots)));
    }
    const Message open = shortage.supply == 0 ? "none" : say("only {}", shortage.supply);
    if (scope.resources.size() == 1) {
      return say("{}, but is available for {}{}.", asked, open,
                 shortage.supply == 0 ? stretch_of(minima.front()) : where);
    }
    return say("{}, {} in all, but the {slots} open to them{} have room for {}.", asked, shortage.need, where,
               open);
  }

  [[nodiscard]] Message listed(const Conflict& conflict, const Scope& scope, const Waivers& waived) const {
    std::vector<int> slots;
    std::map<int, std::vector<int>> pins;
    Conflict minima;
    for (const Requirement& need : conflict) {
      if (need.slot < 0) minima.push_back(need);
      if (need.kind == Requirement::Kind::demand) slots.push_back(need.slot);
    }
    for (const auto [slot, resource] : pins_of(given_, conflict)) pins[resource].push_back(slot);
    const Message absent = set_aside_absences(minima);
    std::vector<Message> facts;
    for (const auto& [r, pinned] : pins) {
      facts.push_back(say("{} is pinned to {}", words_.resource(r), words_.stretches(pinned)));
    }
    for (auto& clause : minimum_clauses(minima)) facts.push_back(std::move(clause));
    std::vector<Tally::Share> shares;
    for (const int r : scope.resources)
      shares.push_back({.resource = r, .distance = !waived.distance, .history = !waived.history});
    for_upper_limits(given_, scope, [&](int index, int r) {
      if (!waived.cover(given_.limits[index])) shares.push_back({.resource = r, .limit = index});
    });
    const auto rules = rules_of(shares, scope.slots);
    if (slots.empty() && !absent.empty()) {
      return facts.empty() ? absent
                           : say("{} Yet {}{}.", absent, list_of(facts),
                                 rules.empty() ? "" : ", and " + list_of(rules));
    }
    if (slots.empty() && pins.empty() &&
        std::ranges::all_of(minima, [](auto& need) { return need.resource < 0; })) {
      return say("{}, but for {} {}{}.", list_of(facts), named(scope.slots), only(serving(scope)),
                 rules.empty() ? "" : ", and " + list_of(rules))
          .capitalised();
    }
    if (slots.empty()) {
      return say("{}, but {} cannot hold all that{}.", list_of(facts), named(scope.slots), since(rules))
          .capitalised();
    }
    if (const auto& row = given_.slots[slots.front()]; slots.size() == 1 && row.least > row.demand) {
      return say("{} must go to the same people, but need from {} to {}.", named(slots), row.demand,
                 words_.heads(row.least));
    }
    std::set<int> offered;
    for (const int slot : slots) {
      for (const Edge& edge : given_.edges_of(slot)) offered.insert(edge.resource);
    }
    facts = {only({offered.begin(), offered.end()}), list_of(facts), list_of(rules)};
    return say("{} cannot {}be filled: {}.{}", named(slots),
               with_followers(given_, slots).size() > 1 ? "all " : "", joined(facts, "; "),
               absent.empty() ? "" : " " + absent);
  }

 private:
  [[nodiscard]] Message named(const std::vector<int>& slots) const {
    return words_.stretches(with_followers(given_, slots));
  }

  [[nodiscard]] std::vector<int> serving(const Scope& scope) const {
    std::set<int> resources;
    for (const int edge : scope.edges) resources.insert(given_.edges[edge].resource);
    return {resources.begin(), resources.end()};
  }

  // Which of a rule's many limits it is, if it counts one run of slots.
  [[nodiscard]] Message stretch_of(const Requirement& minimum) const {
    const Limit& limit = given_.limits[minimum.index];
    const Terms& set = given_.sets[limit.slots];
    const auto is_sibling = [&](const Limit& other) {
      return other.rule == limit.rule && other.entry == limit.entry && other.slots != limit.slots;
    };
    if (set.empty() || std::ranges::none_of(given_.limits, is_sibling)) return {};
    return " of " + named(given_.slots_in(limit.slots));
  }

  [[nodiscard]] Message short_of_members(Conflict minimum, const Scope& scope,
                                         const Shortage& shortage) const {
    if (Message absent = set_aside_absences(minimum); !absent.empty()) return absent;
    return say("{}, but there is room for only {} of them in {}.", list_of(minimum_clauses(minimum)),
               shortage.supply, named(scope.slots))
        .capitalised();
  }

  // Takes out the minimums of teams that their rule puts down to who is not free, and returns its sentences.
  Message set_aside_absences(Conflict& minima) const {
    std::map<std::pair<std::string_view, int>, std::pair<const rules::Rule*, std::set<int>>> places;
    for (const Requirement& need : minima) {
      if (need.resource >= 0) continue;
      const Limit& limit = given_.limits[need.index];
      auto& [rule, slots] = places[{limit.rule->name, limit.entry}];
      rule = limit.rule;
      slots.insert(limit.slot);
    }
    std::vector<Message> sentences;
    for (const auto& [key, place] : places) {
      const rules::Rule* const rule = place.first;
      const int entry = key.second;
      const Message sentence =
          rule->absence(*given_.instance, entry, {place.second.begin(), place.second.end()});
      if (sentence.empty()) continue;
      sentences.push_back(sentence);
      std::erase_if(minima, [&](const Requirement& need) {
        return given_.limits[need.index].rule == rule && given_.limits[need.index].entry == entry;
      });
    }
    return joined(sentences, " ");
  }

  // Whether none of the resources could take two of the slots, even if it were available for all.
  [[nodiscard]] bool all_too_close(const Scope& scope) const {
    auto span = given_.position(scope.slots.back()) - given_.position(scope.slots.front());
    for (std::size_t i = 1; given_.period > 0 && i < scope.slots.size(); ++i) {
      const auto hole = given_.position(scope.slots[i]) - given_.position(scope.slots[i - 1]);
      span = std::min({span, given_.period - hole, given_.period / 2});
    }
    return std::ranges::all_of(scope.resources, [&](int r) { return span < given_.distance(r); });
  }

  static Message at_most(std::int64_t count) { return count == 0 ? "none" : say("at most {}", count); }

  static Message since(const std::vector<Message>& rules) {
    return rules.empty() ? "" : ", since " + list_of(rules);
  }

  [[nodiscard]] Message only(const std::vector<int>& resources) const {
    if (resources.empty()) return words_.dated() ? "nobody is available" : "none is available";
    if (resources.size() > longest_list) {
      const bool all = std::ssize(resources) == given_.resource_count();
      return say("only {}{} are available", words_.heads(std::ssize(resources)),
                 all ? "" : " (" + words_.resources(resources) + ")");
    }
    return say("only {} {} available", words_.resources(resources), resources.size() == 1 ? "is" : "are");
  }

  [[nodiscard]] Message anyone(const std::vector<int>& resources, bool holds_for_all) const {
    if (holds_for_all) return words_.dated() ? "nobody may" : say("no {resource} may");
    return words_.resources(resources) + " may not";
  }

  // The resources to which each clause of a rule applies, so that it is said once for all of them.
  using Clauses = std::map<std::pair<std::string_view, Message>, std::vector<int>>;

  void add_clause(Clauses& clauses, int index, int resource, bool upper) const {
    const Limit& limit = given_.limits[index];
    std::vector<int>& who = clauses[{limit.rule->name, limit.rule->phrase(words_, limit, upper)}];
    if (who.empty() || who.back() != resource) who.push_back(resource);
  }

  // The hard limits on single resources. An entry of a rule may have thousands, so each is worded only once.
  [[nodiscard]] Clauses all_maximums() const {
    Clauses all;
    std::map<std::tuple<const rules::Rule*, int, int>, std::vector<int>*> worded;
    for (const Limit& limit : given_.limits) {
      if (!limit.is_plain()) continue;
      std::vector<int>*& who = worded[{limit.rule, limit.entry, limit.most}];
      if (who == nullptr) who = &all[{limit.rule->name, limit.rule->phrase(words_, limit, true)}];
      if (who->empty() || who->back() != limit.resource) who->push_back(limit.resource);
    }
    return all;
  }

  // The binding limits, each said once for all who share it.
  [[nodiscard]] std::vector<Message> rules_of(const std::vector<Tally::Share>& shares,
                                              const std::vector<int>& slots) const {
    std::map<std::int64_t, std::vector<int>> by_distance;
    std::vector<int> resting;
    Clauses binding;
    for (const Tally::Share& share : shares) {
      const int r = share.resource;
      if (share.limit >= 0) add_clause(binding, share.limit, r, true);
      if (r < 0) continue;
      const auto [distance, history] = given_.timelines[r];
      if (share.distance) by_distance[distance].push_back(r);
      if (share.history && !history.empty() && !slots.empty() &&
          history.back() + distance > given_.position(slots.front())) {
        resting.push_back(r);
      }
    }
    std::vector<Message> rules;
    for (const auto& [distance, who] : by_distance) {
      const auto sharing = std::ranges::count(given_.timelines, distance, &Constraints::Timeline::distance);
      rules.push_back(say("{} serve {}{}", anyone(who, sharing == given_.resource_count()),
                          words_.too_often(distance), given_.period > 0 ? " of the cycle" : ""));
    }
    if (!resting.empty())
      rules.push_back("the history has " + words_.resources(resting) + " serving just before");
    const Clauses all = binding.empty() ? Clauses() : all_maximums();
    // A long list is cut at its end, so the rules that have the fewest clauses go first.
    std::map<std::string_view, int> clauses_of;
    for (const auto& [what, who] : binding) ++clauses_of[what.first];
    std::vector<std::pair<Clauses::key_type, std::vector<int>>> sorted(binding.begin(), binding.end());
    std::ranges::stable_sort(sorted, {}, [&](const auto& one) { return clauses_of[one.first.first]; });
    for (const auto& [what, who] : sorted) {
      const auto bound = all.find(what);
      const bool everyone = bound != all.end() && (std::ssize(bound->second) == given_.resource_count() ||
                                                   std::ranges::count(bound->second, Limit::each) > 0);
      rules.push_back(who.front() < 0 ? what.second : anyone(who, everyone) + " " + what.second);
    }
    return rules;
  }

  [[nodiscard]] std::vector<Message> minimum_clauses(const Conflict& minima) const {
    Clauses asked;
    for (const Requirement& need : minima) add_clause(asked, need.index, need.resource, false);
    std::vector<Message> clauses;
    for (const auto& [what, who] : asked) {
      clauses.push_back(who.front() < 0 ? what.second
                                        : say("{} must {}{}", words_.resources(who),
                                              who.size() > 1 ? "each " : "", what.second));
    }
    return clauses;
  }

  const Constraints& given_;
  Wording words_;
};

}  // namespace

Message counted_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                       const Shortage& shortage) {
  if (conflict.front().kind == Requirement::Kind::pin) {
    const Findings findings =
        judge(*given.instance, pins_of(given, conflict), std::nullopt, Rules::upper_limits);
    return say("The pins alone break a rule: {}", findings.broken.at(0).text);
  }
  const Narrator narrator(given);
  return conflict.front().slot >= 0 ? narrator.short_of_resources(scope, shortage)
                                    : narrator.short_of_slots(conflict, scope, shortage);
}

Message listed_reason(const Constraints& given, const Conflict& conflict, const Scope& scope,
                      const Waivers& waived) {
  return Narrator(given).listed(conflict, scope, waived);
}

}  // namespace distmatch::explain
