// Blocks that reach back into the past. One that has begun goes on with the same people if they can finish
// it. Otherwise its open slots are a block by themselves.
#include <algorithm>
#include <map>
#include <utility>

#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "model/limits.hpp"
#include "rules/checker.hpp"

namespace distmatch::job {
namespace {

// Equal for the slots of one block: its first day, and its shift or role.
using BlockKey = std::pair<std::int64_t, std::string>;

BlockKey block_key(const Draft& draft, const BlockRule& rule, const Slot& slot, std::int64_t position) {
  std::string shift = draft.role_of(slot);
  if (slot.time) shift = rule.days.names.empty() ? table::fold(slot.time->shift) : "";
  if (rule.days.weekdays == 0) return {0, shift};
  const int days_in = (weekday_of_slot(slot).value_or(0) - rule.opening + 7) % 7;
  return {(slot.time ? slot.time->date : position) - days_in, shift};
}

std::map<BlockKey, std::vector<int>> blocks_by(const Draft& draft, const BlockRule& rule) {
  std::map<BlockKey, std::vector<int>> blocks;
  for (int index = 0; index < std::ssize(draft.data.slots); ++index) {
    const Slot& slot = draft.data.slots[index];
    if (slot.demand > 0 && rule.days.has(slot))
      blocks[block_key(draft, rule, slot, draft.position(index))].push_back(index);
  }
  return blocks;
}

bool pins_keep_maximums(const Draft& draft, InstanceData data, std::vector<Duty> duties) {
  Draft trial(draft.job, draft.options, {std::move(data)}, draft.is_table);
  trial.past = draft.past;
  trial.past.duties = std::move(duties);
  trial.past.leavers = 0;
  join_quotas_to_past(trial);
  join_rests_to_past(trial);
  const Instance instance(std::move(trial.data));
  return faults_of(instance, instance.data().pinned, Rules::upper_limits).empty();
}

// `begun` indexes the block's earlier duties. Those who had the last of them get the slots, unless that
// breaks a rule or changes the rota under repair.
void go_on_with(Draft& draft, const std::vector<std::size_t>& begun, const std::vector<int>& slots) {
  InstanceData data = draft.data;
  std::vector<Duty> past = draft.past.duties;
  const auto latest = std::ranges::max(mapped(begun, [&](std::size_t i) { return past[i].slot.position; }));
  const std::int64_t end = draft.position(slots.back());
  std::set<int> team;
  for (const std::size_t i : begun) {
    if (past[i].slot.position == latest) team.insert(past[i].resource);
  }
  for (const std::size_t i : begun) {
    if (team.contains(past[i].resource)) past[i].block_ends = end;
  }
  for (const int resource : team) {
    for (const int slot : slots) {
      const Assignment pin{slot, resource};
      const auto is_its = [&](const Edge& edge) { return edge.slot == slot && edge.resource == resource; };
      if (std::ranges::none_of(data.edges, is_its) ||
          (!data.previous.empty() && std::ranges::count(data.previous, pin) == 0))
        return;
      if (std::ranges::count(data.pinned, pin) == 0) data.pinned.push_back(pin);
    }
    // The distance now counts from the block's end, and until then there is no other duty.
    data.resources[resource].history.clear();
    if (draft.position(slots.front()) > draft.position(0))
      data.quotas.push_back({.max = static_cast<int>(slots.size()), .resource = resource, .to = end});
  }
  if (!pins_keep_maximums(draft, data, past)) return;
  draft.remarks.push_back(fmt::format(
      "a block goes on from the earlier rota: {} pinned to {}",
      table::enumerate(mapped(team, [&](int resource) { return quote(data.resources[resource].name); })),
      table::enumerate(mapped(slots, [&](int slot) { return quote(data.slots[slot].name); }))));
  draft.data = std::move(data);
  draft.past.duties = std::move(past);
}

// Those who had the settled slot, in ascending order.
std::vector<int> team_of(const Draft& draft, int slot) {
  const auto pins = std::ranges::equal_range(draft.past.settled, slot, {}, &Assignment::slot);
  return mapped(pins, &Assignment::resource);
}

// The hard maximums that these pairs exceed.
std::set<Finding> excesses(const InstanceData& data, const std::vector<Assignment>& pairs) {
  InstanceData alone{.per_window = limits::count, .slots = data.slots};
  for (const Resource& resource : data.resources)
    alone.resources.push_back({.name = resource.name, .max_load = resource.max_load});
  for (const auto [slot, resource] : pairs) alone.edges.push_back({slot, resource});
  for (const Quota& quota : data.quotas) {
    if (!quota.cost) alone.quotas.emplace_back(quota).min = 0;
  }
  for (const Group& group : data.groups) {
    if (!group.cost && !group.together) alone.groups.emplace_back(group).min = 0;
  }
  const auto found = faults_of(Instance(std::move(alone)), pairs);
  return {found.begin(), found.end()};
}

// Whether the team can take these open slots beside the `certain` pairs, without exceeding more. If so, they
// become certain too.
bool can_go_on(const InstanceData& data, std::vector<Assignment>& certain, const std::vector<int>& team,
               const std::vector<int>& slots) {
  if (slots.empty()) return true;
  std::vector<Assignment> more = certain;
  for (const int slot : slots) {
    for (const int resource : team) more.push_back({slot, resource});
  }
  if (!std::ranges::includes(excesses(data, certain), excesses(data, more))) return false;
  certain = std::move(more);
  return true;
}

}  // namespace

std::vector<std::vector<int>> blocks_of(const Draft& draft, const BlockRule& rule) {
  return mapped(blocks_by(draft, rule), [](const auto& block) { return block.second; });
}

void continue_blocks(Draft& draft) {
  for (const BlockRule& rule : std::exchange(draft.past.blocks, {})) {
    std::map<BlockKey, std::vector<std::size_t>> begun;
    for (std::size_t i = 0; i < draft.past.duties.size(); ++i) {
      const Slot& slot = draft.past.duties[i].slot;
      if (rule.days.has(slot)) begun[block_key(draft, rule, slot, slot.position.value_or(0))].push_back(i);
    }
    for (const auto& [key, slots] : blocks_by(draft, rule)) {
      if (begun.contains(key)) go_on_with(draft, begun.at(key), slots);
    }
  }
}

bool is_served_as_block(const Draft& draft, const std::vector<int>& slots, std::int64_t until) {
  const std::vector<int> team = team_of(draft, slots[0]);
  const std::int64_t from = draft.position(slots[0]);
  const auto meanwhile = [&](Assignment pair) {
    const std::int64_t position = draft.position(pair.slot);
    return position >= from && position <= until && std::ranges::binary_search(team, pair.resource);
  };
  return std::ranges::all_of(slots, [&](int slot) { return team_of(draft, slot) == team; }) &&
         std::ranges::count_if(draft.past.settled, meanwhile) == std::ssize(slots) * std::ssize(team);
}

void cut_blocks(Draft& draft, int settled) {
  InstanceData& data = draft.data;
  if (data.blocks.empty()) return;
  std::set<Assignment> edges;
  for (const Edge& edge : data.edges) edges.insert({edge.slot, edge.resource});
  std::vector<Assignment> certain = draft.past.settled;
  for (std::vector<int>& block : std::exchange(data.blocks, {})) {
    std::ranges::sort(block);
    const auto cut = std::ranges::lower_bound(block, settled);
    const std::vector<int> done(block.begin(), cut);
    const std::vector<int> open(cut, block.end());
    const std::vector<int> team = team_of(draft, block[0]);
    const auto team_can_take = [&](int slot) {
      const auto is_free = [&](int resource) { return edges.contains({slot, resource}); };
      return data.slots[slot].demand == std::ssize(team) && std::ranges::all_of(team, is_free);
    };
    if (done.empty() || (is_served_as_block(draft, done, draft.position(block.back())) &&
                         std::ranges::all_of(open, team_can_take) && can_go_on(data, certain, team, open))) {
      data.blocks.push_back(block);
      continue;
    }
    if (done.size() > 1 && is_served_as_block(draft, done, draft.position(done.back())))
      data.blocks.push_back(done);
    if (open.size() > 1) data.blocks.push_back(open);
  }
}

}  // namespace distmatch::job
