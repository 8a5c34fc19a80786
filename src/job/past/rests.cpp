// Rests after the duties of earlier rotas. Each that reaches an open slot becomes a quota of none until it
// ends.
#include <algorithm>
#include <map>
#include <tuple>

#include "job/draft.hpp"
#include "job/shift_hours.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

// Those that the instance has, and those that a rest in hours asks for after this very slot.
std::vector<Rest> rests_after(const Draft& draft, const Slot& slot) {
  const InstanceData& data = draft.data;
  std::vector<Rest> rests = draft.past.rests;
  rests.insert(rests.end(), data.rests.begin(), data.rests.end());
  std::erase_if(rests, [&](const Rest& rest) { return !rules::has_tag(slot, rest.after); });
  const int seconds = draft.past.rest_seconds;
  const auto earlier = seconds > 0 ? shift_hours(slot, data) : std::nullopt;
  for (std::size_t next = 0; earlier && next < data.slots.size(); ++next) {
    // A shift may begin on the day before its date in UTC.
    if (draft.position(next) - slot.position.value_or(0) > days_between(*earlier, {}, seconds)) break;
    if (const auto later = shift_hours(data.slots[next], data))
      rests.push_back({"", later->tag(), days_between(*earlier, *later, seconds)});
  }
  return rests;
}

}  // namespace

void join_rests_to_past(Draft& draft) {
  if (draft.data.slots.empty()) return;
  const std::int64_t open = draft.past.open_from.value_or(draft.position(0));
  const std::int64_t last = draft.position(draft.data.slots.size() - 1);
  std::map<std::tuple<int, std::string, std::int64_t>, std::int64_t> until;  // by resource, tag and start
  for (const Duty& duty : draft.past.duties) {
    if (duty.slot.position >= 0) continue;  // a settled slot is in the instance, where its rests hold
    const std::int64_t from = duty.block_ends ? std::max(open, *duty.block_ends + 1) : open;
    for (const Rest& rest : rests_after(draft, duty.slot)) {
      const std::int64_t end = std::min(duty.slot.position.value_or(0) + rest.distance - 1, last);
      if (end < from || rest.resource.value_or(duty.resource) != duty.resource) continue;
      std::int64_t& latest = until.try_emplace({duty.resource, rest.before, from}, end).first->second;
      latest = std::max(latest, end);
    }
  }
  for (const auto& [key, end] : until) {
    const auto& [resource, tag, from] = key;
    draft.data.quotas.push_back({.tag = tag, .max = 0, .resource = resource, .from = from, .to = end});
  }
}

}  // namespace distmatch::job
