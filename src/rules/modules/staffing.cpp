// A slot may have a range around its demand. Each resource below the demand is a *gap*, and each above it an
// *extra*. Either may have a cost, and is then lowered to a wish on the slot's edges. In a perfect instance,
// the gaps without a cost make up the *shortage*, which is each slot's gaps, squared and summed.
//
// The square of g gaps is 1 + 3 + 5 + ..., which equals g + 2 max(g - 1, 0) + 2 max(g - 2, 0) + ... So a slot
// gets one wish for each gap that it may have, the first counted once and the others twice. The range itself
// is kept by the `demand` rule.
#include "model/staffing.hpp"

#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

constexpr int most_gaps = 10'000;  // of a slot, so that the shortage of all slots fits a double exactly

// `staff` is a limit on the slot's edges.
void lower_shortage(const InstanceData& data, const Slot& slot, Limit staff, Constraints& constraints) {
  // The wishes for more resources than are free are all missed alike, so the highest that can be met stands
  // for them. That changes the shortage by a constant.
  const int highest = std::min(slot.demand, static_cast<int>(staff.team.size()));
  staff.cost = 0;
  staff.is_shortage = true;
  for (staff.least = highest; staff.least > fewest_at(data, slot); --staff.least) {
    staff.copies = staff.least == highest ? 2 * (slot.demand - highest) + 1 : 2;
    constraints.add(staff);
  }
}

struct StaffingRule : Rule {
  StaffingRule() : Rule("staffing ranges", "staff") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override {
    return std::ranges::any_of(data.slots, [](const Slot& slot) {
      return slot.min_demand || slot.max_demand || slot.gap_cost || slot.extra_cost;
    });
  }

  void slot_fields(Slot& slot, Fields& out) const override {
    out.push_back({"min_demand", Field::Kind::whole, &slot.min_demand});
    out.push_back({"max_demand", Field::Kind::whole, &slot.max_demand});
    out.push_back({"gap_cost", Field::Kind::cost, &slot.gap_cost});
    out.push_back({"extra_cost", Field::Kind::cost, &slot.extra_cost});
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.slots.size(); ++i) {
      const Slot& slot = data.slots[i];
      if (slot.min_demand > slot.demand)
        refuse("slots", i, "min_demand", say("must not be above the demand, which is {}", slot.demand));
      if (most_at(slot) < slot.demand)
        refuse("slots", i, "max_demand", say("must not be below the demand, which is {}", slot.demand));
      if (can_be_short(data, slot) && slot.demand - fewest_at(data, slot) > most_gaps)
        refuse("slots", i, "min_demand", say("may be at most {} below the demand", most_gaps));
    }
  }

  void check(Review& review) const override {
    const Wording& words = review.words;
    for (int index = 0; index < review.slot_count(); ++index) {
      const Slot& slot = review.data.slots[index];
      if (!slot.min_demand && !slot.gap_cost && !slot.extra_cost) continue;
      const auto staff = std::ssize(std::ranges::equal_range(review.pairs, index, {}, &Assignment::slot));
      const std::int64_t gaps = slot.demand - staff;
      const auto counted_gaps = std::clamp<std::int64_t>(gaps, 0, most_gaps);  // more break the minimum
      if (review.data.perfect && !slot.gap_cost && slot.min_demand.value_or(slot.demand) < slot.demand)
        review.findings.shortage = review.findings.shortage.value_or(0) + counted_gaps * counted_gaps;
      const std::optional<double> cost = gaps > 0 ? slot.gap_cost : slot.extra_cost;
      if (gaps == 0 || !cost) continue;
      review.report(
          {.rule = name, .slots = {index}, .amount = staff, .cost = cost, .units = std::abs(gaps)}, [&] {
            return say("{} has {}, but should have {}.", words.slot(index), words.heads(staff), slot.demand);
          });
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    for (int index = 0; index < instance.slot_count(); ++index) {
      const Slot& slot = data.slots[index];
      const bool pays_for_gaps = slot.gap_cost && fewest_at(data, slot) < slot.demand;
      const bool pays_for_extras = slot.extra_cost && most_at(slot) > slot.demand;
      if (!pays_for_gaps && !pays_for_extras && !can_be_short(data, slot)) continue;
      Limit staff{this, index, constraints.set_of({{index}}), Limit::of_team};
      staff.slot = index;
      for (const Edge& edge : instance.edges_of(index)) staff.team.push_back({edge.resource});
      const auto wish = [&](int least, int most, std::optional<double> cost) {
        Limit limit = staff;
        std::tie(limit.least, limit.most, limit.cost) = std::tie(least, most, cost);
        constraints.add(std::move(limit));
      };
      if (pays_for_gaps) wish(slot.demand, Limit::none, slot.gap_cost);
      if (pays_for_extras) wish(0, slot.demand, slot.extra_cost);
      if (can_be_short(data, slot)) lower_shortage(data, slot, staff, constraints);
    }
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings all;
    for (const int index : blame.slots) {
      const Slot& slot = blame.instance.data().slots[index];
      if (slot.min_demand.value_or(0) == 0 || all.size() == most_single_easings) continue;
      const int least = slot.min_demand.value_or(0);
      all.push_back({least,
                     [index, least](InstanceData& data, std::int64_t by) {
                       data.slots[index].min_demand = static_cast<int>(least - by);
                     },
                     [&blame, index, least](std::int64_t by) {
                       return say("{} needs at least {} instead of {}", blame.words.stretches({index}),
                                  least - by, least);
                     }});
    }
    return {all};
  }
};

}  // namespace

const Rule& staffing() { return only_instance<StaffingRule>(); }

}  // namespace distmatch::rules
