#include "adjust/cover.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "adjust/ledger.hpp"
#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch::adjust {
namespace {

class CoverSearch {
 public:
  CoverSearch(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty)
      : instance_(instance),
        rota_(rota),
        widened_(with_edges_for(instance, rota)),
        given_(rules::lower(widened_)),
        gains_(widened_),
        edges_(edges_for(widened_, rota)),
        holdings_(given_, edges_),
        ledger_(given_, gains_, holdings_),
        unclear_(unclear_resources()),
        giver_(duty.resource),
        duty_(leader_of(duty)),
        slots_(slots_of(duty_)) {
    for (const Limit& limit : given_.limits) curve_unit_ = std::max(curve_unit_, limit.curve.square);
    for (Finding& fault : faults_of(instance, rota)) standing_.insert(std::move(fault));
    for (Finding& fault : faults_of(instance, after(-1, {}))) of_leaving_.insert(std::move(fault));
  }

  Cover run() {
    Cover answer{slots_};
    std::vector<int> refused;
    for (int taker = 0; taker < given_.resource_count(); ++taker) {
      if (taker != giver_ && !find_options(taker)) refused.push_back(taker);
    }
    const std::map<int, Message> own_reasons = own_faults_of(refused);
    for (const int taker : refused)
      answer.refusals.push_back(
          {taker, own_reasons.contains(taker) ? own_reasons.at(taker) : reason_for(taker)});
    std::ranges::stable_sort(found_, [this](const Option& a, const Option& b) {
      return std::pair(b.effect.in_order(given_.priority), a.remoteness) <
             std::pair(a.effect.in_order(given_.priority), b.remoteness);
    });
    for (Option& option : found_) answer.options.push_back(std::move(option.swap));
    return answer;
  }

 private:
  struct Option {
    Effect effect;
    std::int64_t remoteness;  // of the duty in return; -1 without one
    Swap swap;
  };

  // Those who hold a part of a block; and everybody, if teams link them to one who does.
  [[nodiscard]] std::vector<bool> unclear_resources() const {
    std::vector<int> odd;
    std::ranges::set_symmetric_difference(edges_, holdings_.edges(), std::back_inserter(odd));
    std::vector<bool> unclear(given_.resource_count(),
                              !odd.empty() && !given_.limits_naming(Limit::of_team).empty());
    for (const int edge : odd) unclear[given_.edges[edge].resource] = true;
    return unclear;
  }

  [[nodiscard]] bool is_whole(int duty) const {
    return std::ranges::includes(edges_, holdings_.edges_of(duty));
  }

  [[nodiscard]] int leader_of(Assignment pair) const {
    int edge = widened_.find_edge(pair.slot, pair.resource).value_or(0);
    const auto tie = std::ranges::find(given_.ties, edge, &Constraints::Tie::edge);
    if (tie != given_.ties.end()) edge = tie->leader;
    if (holdings_.holds(edge) && is_whole(edge)) return edge;
    const Wording words(instance_);
    throw Fault(say("{} has {} but not the whole of its block; mend that first",
                    words.resource(pair.resource), words.slot(pair.slot)));
  }

  [[nodiscard]] std::vector<int> slots_of(int duty) const {
    return mapped(holdings_.edges_of(duty), [this](int edge) { return given_.edges[edge].slot; });
  }

  // The rota after the swap. A taker of -1 is nobody.
  [[nodiscard]] std::vector<Assignment> after(int taker, const std::vector<int>& in_return) const {
    std::vector<Assignment> pairs;
    for (Assignment pair : rota_) {
      if (pair.resource == giver_ && std::ranges::binary_search(slots_, pair.slot)) {
        pair.resource = taker;
      } else if (pair.resource == taker && std::ranges::binary_search(in_return, pair.slot)) {
        pair.resource = giver_;
      }
      if (pair.resource >= 0) pairs.push_back(pair);
    }
    return pairs;
  }

  bool find_options(int taker) {
    const int taken = holdings_.offer(duty_, taker);
    if (taken < 0) return false;
    const std::size_t before = found_.size();
    consider(std::array{Handover{duty_, taken}});
    for (const int theirs : std::vector(holdings_.duties(taker))) {
      const int returned = holdings_.offer(theirs, giver_);
      if (returned >= 0 && (!unclear_[taker] || is_whole(theirs)))
        consider(std::array{Handover{duty_, taken}, Handover{theirs, returned}});
    }
    return found_.size() > before;
  }

  bool keeps_distance(Move move) {
    for (const Handover one : move) holdings_.drop(one.from);
    for (const Handover one : move) holdings_.add(one.to);
    const bool keeps =
        std::ranges::none_of(move, [this](Handover one) { return holdings_.is_crowded(one.to); });
    for (const Handover one : move) holdings_.drop(one.to);
    for (const Handover one : move) holdings_.add(one.from);
    return keeps;
  }

  void consider(Move move) {
    const std::optional<Effect> effect = keeps_distance(move) ? ledger_.effect_of(move) : std::nullopt;
    if (!effect) return;
    Swap swap{.resource = given_.edges[move[0].to].resource,
              .unevenness = static_cast<double>(-effect->evenness) / static_cast<double>(curve_unit_),
              .changes = -effect->kept,
              .objective = gains_.to_weight(effect->gain)};
    std::int64_t remoteness = -1;
    if (move.size() > 1) {
      swap.in_return = slots_of(move[1].from);
      remoteness = std::abs(given_.position(swap.in_return.front()) - given_.position(slots_.front()));
    }
    const auto is_known = [this](const Finding& fault) {
      return standing_.contains(fault) || of_leaving_.contains(fault);
    };
    if ((!unclear_[giver_] && !unclear_[swap.resource]) ||
        std::ranges::all_of(faults_of(instance_, after(swap.resource, swap.in_return)), is_known))
      found_.push_back({*effect, remoteness, std::move(swap)});
  }

  // The rules on one resource do not depend on the others, so one check finds them for all takers at once.
  [[nodiscard]] std::map<int, Message> own_faults_of(const std::vector<int>& takers) const {
    std::vector<Assignment> pairs = after(-1, {});
    for (const int taker : takers) {
      if (std::ranges::binary_search(rota_, Assignment{slots_.front(), taker})) continue;
      for (const int slot : slots_) pairs.push_back({slot, taker});
    }
    const auto is_new = [this](const Finding& fault) {
      return !fault.cost && fault.resource && fault.resource != giver_ && !standing_.contains(fault);
    };
    std::map<int, Message> first;
    for (const Finding& fault : judge(instance_, pairs, std::nullopt, Rules::all, is_new).broken) {
      if (is_new(fault)) first.try_emplace(fault.resource.value_or(giver_), fault.text);
    }
    return first;
  }

  // What the taker brings about comes before what the giver's leaving does, which may be an old fault made
  // smaller.
  [[nodiscard]] Message reason_for(int taker) const {
    if (std::ranges::binary_search(rota_, Assignment{slots_.front(), taker})) {
      const Wording words(instance_);
      return say("{} already has {}.", words.resource(taker), words.slots(slots_));
    }
    const auto is_new = [this](const Finding& fault) { return !fault.cost && !standing_.contains(fault); };
    std::vector<Finding> faults = judge(instance_, after(taker, {}), std::nullopt, Rules::all, is_new).broken;
    std::erase_if(faults, std::not_fn(is_new));
    if (faults.empty()) return "That would add to a fault that the rota already has.";
    const auto comes_of_leaving = [this](const Finding& fault) { return of_leaving_.contains(fault); };
    return std::ranges::min_element(faults, {}, comes_of_leaving)->text;
  }

  const Instance& instance_;
  const std::vector<Assignment>& rota_;
  Instance widened_;
  Constraints given_;
  Gains gains_;
  std::vector<int> edges_;
  Holdings holdings_;
  Ledger ledger_;
  std::vector<bool> unclear_;  // by resource: the ledger may miss a fault
  int giver_;
  int duty_;
  std::vector<int> slots_;
  std::int64_t curve_unit_ = 1;   // what one squared point counts
  std::set<Finding> standing_;    // the rota's faults
  std::set<Finding> of_leaving_;  // and those with the duty left empty
  std::vector<Option> found_;
};

}  // namespace

Cover cover_for(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty) {
  return CoverSearch(instance, rota, duty).run();
}

}  // namespace distmatch::adjust
