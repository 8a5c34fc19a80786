// `position_costs`: putting a slot at a place of the order costs so much. Only `order` chooses places, so
// the rule lowers to nothing, and whatever works on a fixed order refuses it.
#include "distmatch/error.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

struct PositionCostsRule : Rule {
  PositionCostsRule() : Rule("position_costs") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.position_costs.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list(name, data.position_costs, [](PositionCost& entry) {
      using enum Field::Kind;
      return Field{"", tuple,
                   Fields{{"slot", slot, &entry.slot},
                          {"place", whole, &entry.place},
                          {"cost", cost, &entry.cost, {.least = -limits::count}}}};
    }));
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.position_costs.size(); ++i) {
      const int place = data.position_costs[i].place;
      if (place < instance.slot_count()) continue;
      refuse(name, i, "place",
             say("places count from 0, so the last is {}, not {}", instance.slot_count() - 1, place));
    }
  }

  void check(Review& review) const override {
    for (const auto [slot, place, cost] : review.data.position_costs) {
      if (review.position(slot) == place)
        review.findings.missed.push_back({.rule = name, .slots = {slot}, .cost = cost, .units = 1});
    }
  }

  void lower(const Instance& instance, Constraints& /*constraints*/) const override {
    if (is_used(instance.data()))
      throw Error("position_costs: applies only to order, which chooses the places");
  }
};

}  // namespace

const Rule& position_costs() { return only_instance<PositionCostsRule>(); }

}  // namespace distmatch::rules
