#include "rules/easing.hpp"

#include "base/vectors.hpp"

namespace distmatch::rules {

std::vector<int> Blame::entries(const Rule* rule, bool upper) const {
  std::vector<int> found;
  for (const Limit& limit : upper ? maximums : minimums) {
    if (limit.rule != rule || found.size() == most_single_easings) continue;
    if (std::ranges::count(found, limit.entry) == 0) found.push_back(limit.entry);
  }
  return found;
}

Easings ResourceNumber::easings(const Blame& blame, std::vector<int> suspects) const {
  const auto value = [*this, &blame](int resource) { return get(blame.instance, resource).value_or(end); };
  const auto room = [*this, value](int resource) {
    return std::max<std::int64_t>((end - value(resource)) * (raise ? 1 : -1), 0);
  };
  const auto eased = [*this, value, room](int resource, std::int64_t by) {
    return value(resource) + std::min(by, room(resource)) * (raise ? 1 : -1);
  };
  const auto alike = [&](const std::vector<int>& who) {
    return std::ranges::all_of(who, [&](int resource) { return value(resource) == value(who.front()); });
  };
  const auto easing_for = [&](const std::vector<int>& who, const Message& owner) -> Easing {
    return {room(std::ranges::max(who, {}, room)),
            [*this, who, room, eased](InstanceData& data, std::int64_t by) {
              for (const int resource : who) {
                if (room(resource) > 0) set(data.resources[resource], eased(resource, by));
              }
            },
            [*this, owner, value, eased, first = who.front(), same = alike(who)](std::int64_t by) {
              if (!same) return say("every {} is {} by {}", name, raise ? "raised" : "lowered", by);
              return say("the {}{} is {} instead of {}", name, owner, eased(first, by), value(first));
            }};
  };

  std::erase_if(suspects, [&](int resource) { return room(resource) == 0; });
  if (suspects.empty()) return {};
  const std::vector<int> everyone = ascending_indices(blame.instance.resource_count());
  // A number that all share is one setting, and is changed as one.
  suspects.resize(alike(everyone) ? 0 : std::min(suspects.size(), most_single_easings));
  Easings all;
  for (const int resource : suspects)
    all.push_back(easing_for({resource}, " of " + blame.words.resource(resource)));
  all.push_back(easing_for(everyone, ""));
  return all;
}

}  // namespace distmatch::rules
