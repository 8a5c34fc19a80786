// `quotas`: how many slots with a tag a resource takes.
#include <map>

#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

Easing quota_easing(const Blame& blame, int entry, bool upper) {
  const Quota& quota = blame.instance.data().quotas[entry];
  const int value = upper ? quota.max.value_or(0) : quota.min;
  const auto eased = [=](std::int64_t by) { return static_cast<int>(upper ? value + by : value - by); };
  return {upper ? blame.instance.slot_count() - value : value,
          [=](InstanceData& data, std::int64_t by) {
            if (upper) data.quotas[entry].max = eased(by);
            if (!upper) data.quotas[entry].min = eased(by);
          },
          [=, &blame](std::int64_t by) {
            return fmt::format("the quota{} for {} is at {} {} instead of {}",
                               quota.resource ? " of " + blame.words.resource(*quota.resource) : "",
                               quote(quota.tag), upper ? "most" : "least", eased(by), value);
          }};
}

struct QuotasRule : Rule {
  QuotasRule() : Rule("quotas", "quota") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.quotas.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("quotas", data.quotas, [](Quota& quota) {
      using enum Field::Kind;
      return Field{"", record,
                   Fields{{"tag", text, &quota.tag, {}, 0, true},
                          {"min", whole, &quota.min},
                          {"max", whole, &quota.max, {quota.min}},
                          {"resource", resource, &quota.resource}}};
    }));
  }

  void check(Review& review) const override {
    for (const Quota& quota : review.data.quotas) {
      const int last = quota.resource.value_or(review.instance.resource_count() - 1);
      for (int r = quota.resource.value_or(0); r <= last; ++r) {
        const auto count = static_cast<int>(std::ranges::count_if(
            review.slots_of[r], [&](int slot) { return has_tag(review.data.slots[slot], quota.tag); }));
        const bool over = count > quota.max.value_or(count);
        if (!over && (!review.minimums || count >= quota.min)) continue;
        review.fault("{} has {} tagged {}, but the quota is at {} {}.", review.words.resource(r),
                     review.words.duties(count), quote(quota.tag), over ? "most" : "least",
                     over ? quota.max.value_or(0) : quota.min);
      }
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    std::map<std::string_view, std::vector<int>> tagged;
    for (int slot = 0; !data.quotas.empty() && slot < instance.slot_count(); ++slot) {
      for (const std::string& tag : data.slots[slot].tags) {
        if (auto& slots = tagged[tag]; slots.empty() || slots.back() != slot) slots.push_back(slot);
      }
    }
    for (int entry = 0; entry < std::ssize(data.quotas); ++entry) {
      const Quota& quota = data.quotas[entry];
      constraints.add({this, entry, constraints.set_of(tagged[quota.tag]), quota.resource.value_or(Limit::each),
                       quota.min, quota.max.value_or(Limit::none)});
    }
  }

  [[nodiscard]] std::string phrase(const Wording& words, const Limit& limit, bool upper) const override {
    return fmt::format("take {} {} tagged {} (a quota)", upper ? "more than" : "at least",
                       words.duties(upper ? limit.most : limit.least), quote(words.data().quotas[limit.entry].tag));
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    const InstanceData& data = blame.instance.data();
    Easings all;
    int last = -1;
    for (const Limit& limit : blame.minimums) {
      if (limit.rule != this || limit.entry == last || all.size() == most_single_easings) continue;
      all.push_back(quota_easing(blame, last = limit.entry, false));
    }
    for (int entry = 0; entry < std::ssize(data.quotas) && all.size() < 2 * most_single_easings; ++entry) {
      const Quota& quota = data.quotas[entry];
      if (!quota.max || *quota.max >= blame.instance.slot_count()) continue;
      if (quota.resource && !std::ranges::binary_search(blame.resources, *quota.resource)) continue;
      if (std::ranges::any_of(blame.slots, [&](int slot) { return has_tag(data.slots[slot], quota.tag); })) {
        all.push_back(quota_easing(blame, entry, true));
      }
    }
    return {all};
  }
};

}  // namespace

const Rule& quotas() {
  static const QuotasRule rule;
  return rule;
}

}  // namespace distmatch::rules
