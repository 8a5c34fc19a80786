// `min_load` and `max_load` limit how many slots a resource takes.
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

struct LoadsRule : Rule {
  LoadsRule() : Rule("loads", "load") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override {
    return std::ranges::any_of(data.resources,
                               [](const Resource& one) { return one.min_load > 0 || one.max_load; });
  }

  void resource_fields(Resource& resource, Fields& out) const override {
    out.push_back({"min_load", Field::Kind::whole, &resource.min_load});
    out.push_back({"max_load", Field::Kind::whole, &resource.max_load});
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.resources.size(); ++i) {
      const Resource& one = data.resources[i];
      if (!one.max_load || one.min_load <= *one.max_load) continue;
      refuse(
          "resources", i, "min_load",
          say("{} is above the max_load of {}, which is {}", one.min_load, quote(one.name), *one.max_load));
    }
  }

  void check(Review& review) const override {
    for (int r = 0; r < review.resource_count(); ++r) {
      const Resource& one = review.data.resources[r];
      const auto load = static_cast<int>(review.slots_of[r].size());
      const bool over = load > one.max_load.value_or(load);
      if (!over && (!review.minimums || load >= one.min_load)) continue;
      review.report({.rule = name, .resource = r, .amount = load}, [&] {
        return say("{} has {}, {} load of {}.", review.words.resource(r), review.words.duties(load),
                   over ? "above the maximum" : "below the minimum",
                   over ? one.max_load.value_or(0) : one.min_load);
      });
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    for (int r = 0; r < instance.resource_count(); ++r) {
      const Resource& one = instance.data().resources[r];
      if (one.min_load == 0 && !one.max_load) continue;
      constraints.add(
          {.rule = this, .resource = r, .least = one.min_load, .most = one.max_load.value_or(Limit::none)});
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool upper) const override {
    return upper ? say("take more than {} (the maximum load)", words.duties(limit.most))
                 : say("take at least {} (the minimum load)", words.duties(limit.least));
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    using Number = std::optional<std::int64_t>;
    const ResourceNumber least{
        "minimum load", false, 0,
        [](const Instance& in, int r) -> Number { return in.data().resources[r].min_load; },
        [](Resource& resource, std::int64_t to) { resource.min_load = static_cast<int>(to); }};
    const ResourceNumber most{
        "maximum load", true, blame.instance.slot_count(),
        [](const Instance& in, int r) -> Number { return in.data().resources[r].max_load; },
        [](Resource& resource, std::int64_t to) { resource.max_load = static_cast<int>(to); }};
    std::vector<int> underloaded;
    for (const Limit& limit : blame.minimums) {
      if (limit.rule == this) underloaded.push_back(limit.resource);
    }
    return {least.easings(blame, underloaded), most.easings(blame, blame.resources)};
  }
};

}  // namespace

const Rule& loads() { return only_instance<LoadsRule>(); }

}  // namespace distmatch::rules
