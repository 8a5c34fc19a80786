// `pinned` lists the edges that must be used.
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

struct PinnedRule : Rule {
  PinnedRule() : Rule("pinned") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.pinned.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(pairs_field("pinned", data.pinned));
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    for (const Assignment pin : data.pinned) {
      if (!instance.find_edge(pin.slot, pin.resource))
        refuse_pair(data, data.pinned, name, pin, say("is not {an edge}"));
    }
    std::vector<Assignment> pins = data.pinned;
    std::ranges::sort(pins);
    const auto twin = std::ranges::adjacent_find(pins);
    if (twin != pins.end()) refuse_pair(data, data.pinned, name, *twin, "is repeated");
    data.pinned = std::move(pins);
  }

  void check(Review& review) const override {
    for (const Assignment pin : review.data.pinned) {
      if (!review.minimums || std::ranges::binary_search(review.pairs, pin)) continue;
      review.report({.rule = name, .slots = {pin.slot}, .resource = pin.resource}, [&] {
        return say("{} is pinned to {} but does not have it.", review.words.resource(pin.resource),
                   review.words.slot(pin.slot));
      });
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    constraints.pins = edges_for(instance, instance.data().pinned);
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings all;
    for (const Assignment pin : blame.pins) {
      if (all.size() == most_single_easings) break;
      all.push_back({1, [pin](InstanceData& data, std::int64_t) { std::erase(data.pinned, pin); },
                     [pin, &blame](std::int64_t) { return blame.words.without_pin(pin); }});
    }
    return {all};
  }
};

}  // namespace

const Rule& pinned() { return only_instance<PinnedRule>(); }

}  // namespace distmatch::rules
