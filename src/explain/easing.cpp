#include "explain/easing.hpp"

#include <fmt/core.h>

#include <numeric>
#include <optional>

#include "base/text.hpp"

namespace distmatch::explain {
namespace {

constexpr std::size_t most_single_dials = 3;

// A number that each resource may have.
struct ResourceLimit {
  std::string_view name;
  bool raise;
  std::int64_t end;  // of its range
  std::function<std::optional<std::int64_t>(int)> get;
  void (*set)(Resource&, std::int64_t);

  [[nodiscard]] std::int64_t eased(int resource, std::int64_t by) const {
    const auto value = get(resource).value_or(end);
    return raise ? std::min(value + by, end) : std::max(value - by, end);
  }
  [[nodiscard]] std::int64_t room(int resource) const {
    return std::max<std::int64_t>((end - get(resource).value_or(end)) * (raise ? 1 : -1), 0);
  }
};

Dial dial_of(const ResourceLimit& limit, const std::vector<int>& who, const std::string& owner) {
  const int first = who.front();
  Dial dial{.most = 0};
  for (const int r : who) dial.most = std::max(dial.most, limit.room(r));
  dial.turn = [=](InstanceData& data, std::int64_t by) {
    for (const int r : who) {
      if (limit.room(r) > 0) limit.set(data.resources[r], limit.eased(r, by));
    }
  };
  const bool same = std::ranges::all_of(who, [&](int r) { return limit.get(r) == limit.get(first); });
  dial.say = [=](std::int64_t by) {
    if (!same) return fmt::format("every {} is {} by {}", limit.name, limit.raise ? "raised" : "lowered", by);
    return fmt::format("the {}{} is {} instead of {}", limit.name, owner, limit.eased(first, by),
                       limit.get(first).value_or(0));
  };
  return dial;
}

Dials dials_of(const ResourceLimit& limit, std::vector<int> suspects, int resources, const Wording& words) {
  std::erase_if(suspects, [&](int r) { return limit.room(r) == 0; });
  if (suspects.empty()) return {};
  std::vector<int> everyone(resources);
  std::iota(everyone.begin(), everyone.end(), 0);
  Dials dials;
  // A limit that all share is one setting, and is changed as one.
  if (std::ranges::any_of(everyone, [&](int r) { return limit.get(r) != limit.get(0); })) {
    suspects.resize(std::min(suspects.size(), most_single_dials));
    for (const int r : suspects) dials.push_back(dial_of(limit, {r}, " of " + words.resource(r)));
  }
  dials.push_back(dial_of(limit, everyone, ""));
  return dials;
}

Dial quota_dial(const Instance& instance, const Wording& words, int q, bool raise) {
  const Quota& quota = instance.data().quotas[q];
  const int value = raise ? quota.max.value_or(0) : quota.min;
  const auto eased = [=](std::int64_t by) { return static_cast<int>(raise ? value + by : value - by); };
  return {raise ? instance.slot_count() - value : value,
          [=](InstanceData& data, std::int64_t by) {
            if (raise) data.quotas[q].max = eased(by);
            if (!raise) data.quotas[q].min = eased(by);
          },
          [=, &words](std::int64_t by) {
            return fmt::format("the quota{} for {} is at {} {} instead of {}",
                               quota.resource ? " of " + words.resource(*quota.resource) : "",
                               quote(quota.tag), raise ? "most" : "least", eased(by), value);
          }};
}

Dials quota_dials(const Instance& instance, const Wording& words, const Conflict& conflict,
                  const Scope& scope) {
  const InstanceData& data = instance.data();
  Dials dials;
  int last = -1;
  for (const Requirement& need : conflict) {
    if (need.quota < 0 || need.quota == last || dials.size() == most_single_dials) continue;
    last = need.quota;
    dials.push_back(quota_dial(instance, words, last, false));
  }
  for (int q = 0; q < std::ssize(data.quotas) && dials.size() < 2 * most_single_dials; ++q) {
    const Quota& quota = data.quotas[q];
    if (!quota.max || *quota.max >= instance.slot_count()) continue;
    if (quota.resource && !std::ranges::binary_search(scope.resources, *quota.resource)) continue;
    if (std::ranges::any_of(scope.slots, [&](int s) { return has_tag(data.slots[s], quota.tag); })) {
      dials.push_back(quota_dial(instance, words, q, true));
    }
  }
  return dials;
}

Dials pin_dials(const Wording& words, const Conflict& conflict) {
  Dials dials;
  for (const Requirement& need : conflict) {
    if (need.kind != Requirement::Kind::pin || dials.size() == most_single_dials) continue;
    const Assignment pin{need.slot, need.resource};
    dials.push_back({1, [pin](InstanceData& data, std::int64_t) { std::erase(data.pinned, pin); },
                     [pin, &words](std::int64_t) { return without_pin(words, pin); }});
  }
  return dials;
}

}  // namespace

std::string without_pin(const Wording& words, Assignment pin) {
  return fmt::format("{} is not pinned to {}", words.resource(pin.resource), words.stretches({pin.slot}));
}

std::vector<Dials> dials_for(const Instance& instance, const Wording& words, const Conflict& conflict,
                             const Scope& scope) {
  const auto& resources = instance.data().resources;
  const ResourceLimit distance{"distance", false, 1, [&instance](int r) { return instance.distance(r); },
                               [](Resource& resource, std::int64_t to) { resource.distance = to; }};
  const ResourceLimit max_load{
      "maximum load", true, instance.slot_count(), [&resources](int r) { return resources[r].max_load; },
      [](Resource& resource, std::int64_t to) { resource.max_load = static_cast<int>(to); }};
  const ResourceLimit min_load{
      "minimum load", false, 0, [&resources](int r) { return resources[r].min_load; },
      [](Resource& resource, std::int64_t to) { resource.min_load = static_cast<int>(to); }};
  std::vector<int> underloaded;
  for (const Requirement& need : conflict) {
    if (need.kind == Requirement::Kind::min_load) underloaded.push_back(need.resource);
  }
  const int count = instance.resource_count();
  return {pin_dials(words, conflict), dials_of(min_load, underloaded, count, words),
          dials_of(distance, scope.resources, count, words),
          dials_of(max_load, scope.resources, count, words), quota_dials(instance, words, conflict, scope)};
}

}  // namespace distmatch::explain
