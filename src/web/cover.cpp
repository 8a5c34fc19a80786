// Who can take a duty, as buttons. A filled one is a matter for `swaps`. For an empty place, each resource
// is tried with the checker.
#include <fmt/core.h>

#include "api/instrumented.hpp"
#include "rules/checker.hpp"
#include "rules/rule.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

constexpr int most_trades_offered = 3;  // of one resource
constexpr double no_difference = 1e-9;

std::string effect_of(const Swap& swap, bool minimize) {
  const double gain = minimize ? -swap.objective : swap.objective;
  std::string text;
  if (std::abs(swap.unevenness) > no_difference) text = swap.unevenness < 0 ? "fairer" : "less fair";
  if (std::abs(gain) > no_difference)
    add_part(text, ", ", gain > 0 ? "suits preferences better" : "suits preferences less");
  return text.empty() ? "Just as good" : Message(text).capitalised().text();
}

// One slot, or a block by its ends.
std::string duties_in_words(const Instance& instance, const std::vector<int>& slots) {
  const Texts names = mapped(slot_names(instance, slots), duty_in_words);
  return names.size() <= 2 ? joined(names, " and ") : names.front() + " to " + names.back();
}

// Without a giver, the duty goes on top of the rota. Rules that are broken already do not count.
adjust::Cover takers_of(const Work& work, const std::vector<int>& slots, std::optional<int> giver) {
  const Instance& instance = work.rota_instance();
  std::vector<Assignment> rest = work.rota;
  std::erase_if(rest, [&](Assignment pair) {
    return pair.resource == giver && std::ranges::count(slots, pair.slot) > 0;
  });
  const std::vector<Finding> before = faults_of(instance, work.rota, Rules::upper_limits);
  const std::set<Finding> known(before.begin(), before.end());
  adjust::Cover found{slots};
  for (int resource = 0; resource < instance.resource_count(); ++resource) {
    if (std::ranges::binary_search(work.rota, Assignment{slots[0], resource})) continue;
    std::vector<Assignment> pairs = rest;
    for (const int slot : slots) pairs.push_back({slot, resource});
    sort_distinct(pairs);
    std::vector<Finding> faults = judge(instance, pairs, std::nullopt, Rules::upper_limits).broken;
    std::erase_if(faults, [&](const Finding& fault) { return known.contains(fault); });
    // Once the duty is full, its minimums must hold too.
    if (faults.empty() &&
        std::ranges::count(pairs, slots[0], &Assignment::slot) == instance.data().slots[slots[0]].demand) {
      for (const Finding& fault : judge(instance, pairs).broken) {
        if (fault.slots == std::vector{slots[0]} && !known.contains(fault)) faults.push_back(fault);
      }
    }
    faults.empty() ? found.options.push_back({resource})
                   : found.refusals.push_back({resource, faults[0].text});
  }
  return found;
}

}  // namespace

Json cover(const Work& work, const std::string& duty, const std::string& person) {
  const Instance& instance = work.rota_instance();
  const std::vector<int> leaders = rules::leaders_of(instance.data());
  const int slot = work.slot(duty);
  std::vector<int> slots = ascending_indices(leaders.size());
  std::erase_if(slots, [&](int other) { return leaders[other] != leaders[slot]; });
  const auto giver = person.empty() ? std::nullopt : std::optional(work.resource(person));
  const bool has_all = giver && std::ranges::all_of(slots, [&](int one) {
                         return std::ranges::binary_search(work.rota, Assignment{one, *giver});
                       });
  adjust::Cover found =
      has_all ? api::cover(instance, work.rota, {slot, *giver}) : takers_of(work, slots, giver);
  std::erase_if(found.refusals, [&](const adjust::Cover::Refusal& one) {
    return std::ranges::binary_search(work.rota, Assignment{slot, one.resource});
  });

  const auto hand_over = [&](List& changes, const std::vector<int>& duties, const std::string& from,
                             const std::string& to) {
    for (const std::string& name : slot_names(instance, duties))
      changes.push_back(
          object({{"type", "assign"}, {"duty", name}, {"from", null_if_empty(from)}, {"to", to}}));
  };
  List options;
  std::vector<int> trades(instance.resource_count());
  for (const Swap& swap : found.options) {
    const bool is_trade = !swap.in_return.empty();
    if (is_trade && ++trades[swap.resource] > most_trades_offered) continue;
    const std::string& name = instance.data().resources[swap.resource].name;
    List changes;
    hand_over(changes, slots, person, name);
    hand_over(changes, swap.in_return, name, person);
    const std::string label =
        name + (is_trade ? " swaps for " + duties_in_words(instance, swap.in_return) : " takes it");
    options.push_back(action(label, changes)
                          .add({{"person", name},
                                {"swap", is_trade},
                                {"effect", has_all ? effect_of(swap, instance.data().minimize) : ""}}));
  }
  const auto refusal = [&](const adjust::Cover::Refusal& one) {
    const std::string& name = instance.data().resources[one.resource].name;
    List changes;
    hand_over(changes, slots, person, name);
    return object({{"person", name}, {"reason", plain(one.reason)}, {"changes", changes}});
  };
  return object({{"heading", fmt::format("Who can {} {}{}", giver ? "cover" : "take",
                                         duties_in_words(instance, slots), giver ? " for " + person : "")},
                 {"options", options},
                 {"refusals", mapped(found.refusals, refusal)}});
}

}  // namespace distmatch::web
