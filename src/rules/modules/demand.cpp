// This rule owns the fields of a slot: its position, tags, points and demand. A slot takes at most as many
// resources as its demand, and with `perfect` exactly so many, unless it has a range of its own.
#include "model/staffing.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

struct DemandRule : Rule {
  DemandRule() : Rule("demand") {}

  [[nodiscard]] bool is_used(const InstanceData& /*data*/) const override { return false; }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back({"perfect", Field::Kind::flag, &data.perfect});
    out.push_back({"minimize", Field::Kind::flag, &data.minimize});
  }

  void slot_fields(Slot& slot, Fields& out) const override {
    out.push_back({"demand", Field::Kind::whole, &slot.demand, {}, 1});
    out.push_back({"position", Field::Kind::whole, &slot.position, {0, limits::position}});
    out.push_back(Field::list(
        "tags", slot.tags, [](std::string& tag) { return Field{"", Field::Kind::text, &tag, {}, 0, true}; }));
    out.push_back({"points", Field::Kind::whole, &slot.points, {0, limits::points}, 1});
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    std::int64_t points = 0;
    for (int slot = 0; slot < instance.slot_count(); ++slot) {
      if ((points += data.slots[slot].points) <= limits::total_points) continue;
      refuse("slots", slot, "points",
             say("all points add up to over {}", Wording(instance).points(limits::total_points)));
    }
    for (int slot = 1; slot < instance.slot_count(); ++slot) {
      if (data.slots[slot].position.has_value() != data.slots[0].position.has_value()) {
        refuse("slots", slot, "position", say("must be given for all {slots} or for none"));
      }
      if (instance.position(slot) >= instance.position(slot - 1)) continue;
      refuse("slots", slot, "position",
             say("{} comes after {}; {positions} must not fall", instance.position(slot),
                 instance.position(slot - 1)));
    }
  }

  void check(Review& review) const override {
    const Wording& words = review.words;
    std::vector<int> staff;
    auto next = review.pairs.begin();
    for (int slot = 0; slot < review.slot_count(); ++slot) {
      staff.clear();
      for (; next != review.pairs.end() && next->slot == slot; ++next) staff.push_back(next->resource);
      const Slot& asked = review.data.slots[slot];
      const int least = asked.min_demand.value_or(review.data.perfect ? asked.demand : 0);
      const int most = asked.max_demand.value_or(asked.demand);
      const bool short_of = review.minimums && std::ssize(staff) < least;
      if (!short_of && std::ssize(staff) <= most) continue;
      review.report({.rule = name, .slots = {slot}, .amount = std::ssize(staff)}, [&] {
        const int limit = short_of ? least : most;
        const Message rule = limit == asked.demand
                                 ? say("{its demand is} {}", limit)
                                 : say("it must have at {} {}", short_of ? "least" : "most", limit);
        return say("{} has {}{}, but {}.", words.slot(slot), words.heads(std::ssize(staff)),
                   staff.empty() ? "" : say(" ({})", words.resources(staff)), rule);
      });
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    constraints.minimize = data.minimize;
    for (int slot = 0, end = 0; slot < instance.slot_count(); ++slot) {
      const Slot& asked = data.slots[slot];
      end += static_cast<int>(instance.edges_of(slot).size());
      constraints.slots[slot] = {instance.position(slot), fewest_at(data, asked), most_at(asked), end};
    }
  }
};

}  // namespace

const Rule& demand() { return only_instance<DemandRule>(); }

}  // namespace distmatch::rules
