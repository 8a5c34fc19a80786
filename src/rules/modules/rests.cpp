// `rests`: after a slot with one tag, a resource takes none with another for a while.
#include <map>

#include "rules/cliques.hpp"
#include "rules/rule.hpp"

namespace distmatch::rules {
namespace {

Message rest_name(const Wording& words, const Rest& rest) {
  return say("the rest{}{}{}", rest.resource ? " of " + words.resource(*rest.resource) : "",
             rest.after.empty() ? "" : " after " + quote(rest.after),
             rest.before.empty() ? "" : " before " + quote(rest.before));
}

void check_rest(Review& review, int entry, int resource) {
  const Rest& rest = review.data.rests[entry];
  const Wording& words = review.words;
  const std::vector<int>& mine = review.slots_of[resource];
  const auto count = std::ssize(mine);
  for (std::ptrdiff_t i = 0, first = 0; i < count; ++i) {
    if (review.position(mine[first]) < review.position(mine[i])) first = i;
    if (!review.is_tagged(mine[i], rest.after)) continue;
    for (auto j = first; j < (review.data.cyclic ? first + count : count); ++j) {
      const int next = mine[j % count];
      const std::int64_t ahead =
          review.position(next) + (j < count ? 0 : review.period()) - review.position(mine[i]);
      if (ahead >= rest.distance) break;
      if (j == i || !review.is_tagged(next, rest.before) || review.in_one_block(mine[i], next)) continue;
      review.report({.rule = "rests", .entry = entry, .slots = {mine[i], next}, .resource = resource}, [&] {
        return say("{} has {} and then {}, {} apart, but {} is {}.", words.resource(resource),
                   words.slot(mine[i]), words.slot(next), words.span(ahead), rest_name(words, rest),
                   words.span(rest.distance));
      });
      break;
    }
  }
}

struct RestsRule : Rule {
  RestsRule() : Rule("rests", "rest") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.rests.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("rests", data.rests, [](Rest& rest) {
      using enum Field::Kind;
      return Field{"", record,
                   Fields{{"distance", whole, &rest.distance, {1, limits::position}, 0, true},
                          {"after", text, &rest.after},
                          {"before", text, &rest.before},
                          {"resource", resource, &rest.resource}}};
    }));
  }

  void check(Review& review) const override {
    for (int entry = 0; entry < std::ssize(review.data.rests); ++entry) {
      const Rest& rest = review.data.rests[entry];
      const int last = rest.resource.value_or(review.resource_count() - 1);
      for (int r = rest.resource.value_or(0); r <= last; ++r) check_rest(review, entry, r);
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    if (data.rests.empty()) return;
    std::vector<int> common;
    std::vector<std::vector<int>> own(data.resources.size());
    for (int entry = 0; entry < std::ssize(data.rests); ++entry) {
      const auto resource = data.rests[entry].resource;
      (resource ? own[*resource] : common).push_back(entry);
    }
    std::map<std::pair<std::int64_t, std::vector<int>>, std::vector<int>> alike;
    for (int r = 0; r < instance.resource_count(); ++r) alike[{instance.distance(r), own[r]}].push_back(r);
    for (const auto& [kind, resources] : alike) {
      Exclusions exclusions(instance, kind.first);
      std::vector<int> entries = common;
      entries.insert(entries.end(), kind.second.begin(), kind.second.end());
      for (const int entry : entries) {
        const Rest& rest = data.rests[entry];
        for (const Term after : slots_tagged(data, rest.after, false)) {
          for_slots_ahead(instance, after.index, rest.distance, [&](int other, std::int64_t) {
            if (has_tag(data.slots[other], rest.before)) exclusions.add(after.index, other, entry);
          });
        }
      }
      exclusions.lower(this, resources, constraints);
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool /*upper*/) const override {
    const Rest& rest = words.data().rests[limit.entry];
    return say("{} less than {} after {} (a rest)",
               rest.before.empty() ? "serve again" : "take " + quote(rest.before), words.span(rest.distance),
               rest.after.empty() ? "serving" : quote(rest.after));
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings all;
    for (const int entry : blame.entries(this, true)) {
      const Rest& rest = blame.instance.data().rests[entry];
      all.push_back({rest.distance,
                     [entry](InstanceData& data, std::int64_t by) {
                       if ((data.rests[entry].distance -= by) == 0)
                         data.rests.erase(data.rests.begin() + entry);
                     },
                     [&](std::int64_t by) {
                       const Message what = rest_name(blame.words, rest);
                       if (by == rest.distance) return what + " is dropped";
                       return say("{} is {} instead of {}", what, blame.words.span(rest.distance - by),
                                  rest.distance);
                     }});
    }
    return {all};
  }
};

}  // namespace

const Rule& rests() { return only_instance<RestsRule>(); }

}  // namespace distmatch::rules
