// This rule owns the fields of a slot: its position, tags, points and demand. A slot takes at most as many
// resources as its demand, and with `perfect` exactly so many.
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
      const int demand = review.data.slots[slot].demand;
      const bool short_of = review.minimums && review.data.perfect && std::ssize(staff) < demand;
      if (!short_of && std::ssize(staff) <= demand) continue;
      review.report({.rule = name, .slots = {slot}, .amount = std::ssize(staff)}, [&] {
        return say("{} has {}{}, but {its demand is} {}.", words.slot(slot), words.heads(std::ssize(staff)),
                   staff.empty() ? "" : say(" ({})", words.resources(staff)), demand);
      });
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    constraints.minimize = data.minimize;
    for (int slot = 0, end = 0; slot < instance.slot_count(); ++slot) {
      const int demand = data.slots[slot].demand;
      end += static_cast<int>(instance.edges_of(slot).size());
      constraints.slots[slot] = {instance.position(slot), data.perfect ? demand : 0, demand, end};
    }
  }
};

}  // namespace

const Rule& demand() { return only_instance<DemandRule>(); }

}  // namespace distmatch::rules
