#include "adjust/gaps.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "adjust/ledger.hpp"
#include "base/vectors.hpp"
#include "model/staffing.hpp"
#include "rules/rule.hpp"

namespace distmatch::adjust {
namespace {

class GapFinder {
 public:
  GapFinder(const Instance& instance, const std::vector<Assignment>& rota)
      : instance_(with_edges_for(instance, rota)),
        words_(instance_),
        given_(rules::lower(instance_)),
        gains_(instance_),
        edges_(edges_for(instance_, rota)),
        holdings_(given_, edges_),
        ledger_(given_, gains_, holdings_) {}

  std::vector<Gap> run() {
    std::vector<Gap> gaps;
    std::vector<std::vector<int>> blocks(given_.slot_count());
    const std::vector<int> leaders = rules::leaders_of(instance_.data());
    for (int slot = 0; slot < given_.slot_count(); ++slot) blocks[leaders[slot]].push_back(slot);
    for (const Unfilled place : unfilled_by(instance_, edges_)) {
      if (std::ssize(gaps) == most_gaps_explained) break;
      const std::vector<int> block = std::exchange(blocks[leaders[place.slot]], {});
      if (!block.empty()) gaps.push_back(explain(place, block));
    }
    return gaps;
  }

 private:
  Gap explain(Unfilled place, const std::vector<int>& slots) {
    const int leader = slots.front();
    const auto demand_of = [this](int slot) { return instance_.data().slots[slot].demand; };
    const auto most_of = [this](int slot) { return most_at(instance_.data().slots[slot]); };
    Gap gap{leader};
    if (const int fullest = std::ranges::min(slots, {}, most_of);
        most_of(fullest) <= demand_of(place.slot) - place.missing) {
      gap.text = say("{} is {} short: it is in one block with {}, which is full.",
                     words_.stretches({place.slot}), place.missing, words_.stretches({fullest}));
      return gap;
    }
    std::map<Message, std::vector<int>> hindered;  // by what follows their names
    for (const Edge& edge : given_.edges_of(leader)) {
      const int duty = given_.index_of(edge);
      if (holdings_.holds(duty)) continue;
      const Message why = hindrance(duty);
      if (why.empty()) {
        gap.free.push_back(edge.resource);
      } else if (!is_busy(edge)) {
        hindered[why].push_back(edge.resource);
      }
    }
    std::vector<Message> clauses;
    if (!gap.free.empty()) clauses.push_back(words_.resources(gap.free) + " could take it");
    for (const auto& [why, who] : hindered) clauses.push_back(say("{} {}", words_.resources(who), why));
    if (clauses.empty()) clauses.emplace_back("nobody else is free then");
    gap.text = say("{}{} is {} short: {}.", slots.size() > 1 ? "The block " : "", words_.stretches(slots),
                   place.missing, joined(clauses, "; "));
    return gap;
  }

  // Whether the resource has another duty at that very position, which is too plain a reason to be told.
  [[nodiscard]] bool is_busy(const Edge& edge) const {
    const auto position_of = [this](int duty) { return given_.position(given_.edges[duty].slot); };
    return given_.per_window == 1 && std::ranges::binary_search(holdings_.duties(edge.resource),
                                                                given_.position(edge.slot), {}, position_of);
  }

  // Completes a sentence that begins with the resource's name. It is empty if nothing is in the way.
  Message hindrance(int duty) {
    const int resource = given_.edges[duty].resource;
    holdings_.add(duty);
    const bool is_crowded = holdings_.is_crowded(duty);
    holdings_.drop(duty);
    if (is_crowded) return "may not serve " + words_.too_often(given_.distance(resource));
    const auto obstacle = ledger_.obstacle_to(duty);
    if (!obstacle) return {};
    const auto [limit, is_upper] = *obstacle;
    // One clash stands for several rules, so it is told by the other duty in it.
    for (const int held : limit->is_clash() ? holdings_.duties(resource) : std::vector<int>()) {
      const int slot = given_.edges[held].slot;
      if (given_.counts(*limit, slot)) return "would have too little rest beside " + words_.stretches({slot});
    }
    Limit told = *limit;
    if (is_upper && limit->owner >= 0) told.resource = limit->owner;
    const Message rule = limit->rule->phrase(words_, told, is_upper);
    return (told.resource == Limit::of_team ? "cannot, as " : "may not ") + rule;
  }

  Instance instance_;
  Wording words_;
  Constraints given_;
  Gains gains_;
  std::vector<int> edges_;
  Holdings holdings_;
  Ledger ledger_;
};

}  // namespace

std::vector<Gap> explain_gaps(const Instance& instance, const std::vector<Assignment>& rota) {
  if (instance.edge_count() > most_edges_for_gaps) return {};
  return GapFinder(instance, rota).run();
}

void add_gap_reasons(const Instance& instance, Result& result) {
  const InstanceData& data = instance.data();
  const auto has_gap_cost = [](const Slot& slot) { return slot.gap_cost.has_value(); };
  if (result.unfilled.empty() || result.order ||
      !(data.perfect || Wording(instance).dated() || std::ranges::any_of(data.slots, has_gap_cost)))
    return;
  result.gap_reasons =
      mapped(explain_gaps(instance, result.assignments), [](const Gap& gap) { return gap.text.text(); });
}

}  // namespace distmatch::adjust
