#include "explain/remedy.hpp"

#include <map>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "explain/availability.hpp"
#include "explain/probe.hpp"
#include "model/staffing.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

constexpr std::int64_t most_new_availabilities = 6;
constexpr std::int64_t most_minimums_named = 4;
constexpr std::size_t most_remedies = 3;
constexpr std::int64_t steps_for_alternatives = 2'000'000;

class RemedySearch {
 public:
  RemedySearch(const Instance& instance, const std::vector<int>& fullest, Budget& budget, std::int64_t steps)
      : instance_(instance),
        words_(instance),
        fullest_(fullest),
        pairs_(pairs_of(instance, fullest)),
        gaps_(gaps_of(instance, fullest)),
        budget_(budget),
        steps_(steps) {}

  std::vector<Remedy> run(const Constraints& given, const Conflict& conflict, const Scope& scope,
                          const std::vector<int>& binding) {
    std::int64_t missing = 0;
    for (const Unfilled gap : gaps_) missing += gap.missing;
    const bool few = missing <= most_new_availabilities;
    std::vector<int> places;
    for (const Unfilled gap : gaps_) places.insert(places.end(), few ? gap.missing : 0, gap.slot);

    const Findings findings = judge(instance_, pairs_, std::nullopt, Rules::all, no_sentences);
    const auto is_gap_without_range = [&](const Finding& fault) {
      return fault.rule == "demand" && !instance_.data().slots[fault.slots.front()].min_demand;
    };
    const bool gaps_suffice = std::ranges::all_of(findings.broken, is_gap_without_range);

    const bool filled = few && offer_edges(fill_gaps(instance_, pairs_, places, budget_));
    rules::Blame blame{instance_, words_, with_followers(given, scope.slots), scope.resources,
                       pins_of(given, conflict)};
    for (const Requirement& need : conflict) {
      if (need.kind != Requirement::Kind::minimum) continue;
      blame.minimums.emplace_back(given.limits[need.index]).resource = need.resource;
    }
    for (const int index : binding) blame.maximums.push_back(given.limits[index]);
    for_upper_limits(given, scope, [&](int index, int) { blame.maximums.push_back(given.limits[index]); });
    for (const rules::Rule* rule : rules::all_rules()) {
      for (const rules::Easings& easings : rule->easings(blame)) offer_least(easings);
    }
    if (few && !filled && wants_more()) {
      Budget share(budget_, steps_);
      offer_edges(cheapest_new_edges(instance_, conflict, pairs_, places, share));
    }
    if (gaps_suffice)
      found_.insert(found_.begin(), {leaving_unfilled(missing) + command_only(", which --gaps allows")});
    if (found_.empty()) offer_fullest(missing);
    return std::move(found_);
  }

 private:
  bool wants_more() {
    if (budget_.exhausted()) return false;
    const bool cheap = budget_.spent() + 10 * size_in_steps(instance_) < steps_for_alternatives;
    return found_.empty() || (cheap && found_.size() < most_remedies);
  }

  bool offer_edges(const std::vector<Assignment>& added) {
    if (added.empty() || std::ssize(added) > most_new_availabilities) return false;
    std::map<int, std::vector<int>> slots_of;
    for (const auto [slot, resource] : added) slots_of[resource].push_back(slot);
    std::vector<Message> clauses;
    for (const auto& [resource, slots] : slots_of) {
      clauses.push_back(say("{} is also available {} {}", words_.resource(resource),
                            words_.dated() ? "on" : "for", words_.stretches(slots)));
    }
    found_.push_back({list_of(clauses), added});
    return true;
  }

  bool works(const rules::Easing& easing, std::int64_t by) {
    if (budget_.exhausted()) return false;
    InstanceData data = instance_.data();
    easing.apply(data, by);
    return is_valid(probe(Instance(std::move(data)), budget_, steps_, fullest_).status);
  }

  // The least step that is found to work, of the first easing that has one.
  void offer_least(const rules::Easings& easings) {
    for (const rules::Easing& easing : easings) {
      if (!wants_more() && !easing.is_wish) return;
      std::int64_t fails = 1;
      std::int64_t suffices = 1;
      if (!works(easing, 1)) {
        if (easing.most == 1 || !works(easing, easing.most)) continue;
        suffices = easing.most;
      }
      while (suffices - fails > 1) {
        const auto by = std::min(2 * fails, fails + (suffices - fails) / 2);
        (works(easing, by) ? suffices : fails) = by;
      }
      found_.push_back({easing.clause(suffices)});
      return;
    }
  }

  [[nodiscard]] Message leaving_unfilled(std::int64_t missing) const {
    return say("{} may stay unfilled ({})", counted(missing, "place"),
               words_.stretches(mapped(gaps_, &Unfilled::slot)));
  }

  // The last resort: ask for no more than the fullest assignment gives.
  void offer_fullest(std::int64_t missing) {
    if (budget_.expired() || (pairs_.empty() && budget_.exhausted())) return;
    std::vector<Message> clauses;
    if (missing > 0) clauses.push_back(leaving_unfilled(missing));
    for (const Assignment pin : instance_.data().pinned) {
      if (!std::ranges::binary_search(pairs_, pin)) clauses.push_back(words_.without_pin(pin));
    }
    std::int64_t missed = 0;
    const auto is_among_first_minimums = [&](const Finding& fault) {
      return !fault.cost && fault.rule != "demand" && fault.rule != "pinned" &&
             ++missed <= most_minimums_named;
    };
    Message details;
    for (const Finding& fault :
         judge(instance_, pairs_, std::nullopt, Rules::all, is_among_first_minimums).broken) {
      if (!fault.text.empty()) details += " " + fault.text;
    }
    if (missed > most_minimums_named) details += say(" It misses {} more.", missed - most_minimums_named);
    if (missed > 0) clauses.emplace_back("the minimums that this rota misses are lowered");
    if (!clauses.empty()) found_.push_back({list_of(clauses), {}, details});
  }

  const Instance& instance_;
  Wording words_;
  const std::vector<int>& fullest_;
  std::vector<Assignment> pairs_;
  std::vector<Unfilled> gaps_;
  Budget& budget_;
  std::int64_t steps_;
  std::vector<Remedy> found_;
};

}  // namespace

std::vector<Remedy> find_remedies(const Constraints& given, const Conflict& conflict, const Scope& scope,
                                  const std::vector<int>& binding, const std::vector<int>& fullest,
                                  Budget& budget, std::int64_t steps_a_probe) {
  return RemedySearch(*given.instance, fullest, budget, steps_a_probe).run(given, conflict, scope, binding);
}

std::vector<Unfilled> gaps_of(const Instance& instance, const std::vector<int>& edges) {
  std::vector<Unfilled> gaps = unfilled_by(instance, edges);
  for (Unfilled& gap : gaps) {
    const Slot& slot = instance.data().slots[gap.slot];
    gap.missing -= slot.demand - fewest_at(instance.data(), slot);
  }
  std::erase_if(gaps, [](Unfilled gap) { return gap.missing <= 0; });
  return gaps;
}

}  // namespace distmatch::explain
