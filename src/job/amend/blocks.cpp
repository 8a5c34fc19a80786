// --block: the chosen weekdays of each week, or the chosen dates once, for each shift or role by itself.
#include <algorithm>
#include <map>
#include <utility>

#include "distmatch/error.hpp"
#include "formats/text/words.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "rules/checker.hpp"

namespace distmatch::table {
namespace {

// The weekday after the longest gap, so that "sunday,friday" is a weekend. Of equal ones, the first written.
int opening_weekday(unsigned weekdays, std::string_view text) {
  const int written = weekday_of(fold(ends_of(text.substr(0, text.find(','))).first)).value_or(0);
  const auto has = [&](int day) { return (weekdays >> (day + 7) % 7 & 1U) != 0; };
  std::pair best(0, written);
  for (int day = written; day < written + 7; ++day) {
    int gap = 1;
    while (gap < 7 && !has(day - gap)) ++gap;
    if (has(day) && gap > best.first) best = {gap, day % 7};
  }
  return best.second;
}

// Equal for the slots of one block: its first day, and its shift or role.
using BlockKey = std::pair<std::int64_t, std::string>;

BlockKey block_key(const RotaDraft& draft, const BlockRule& rule, const Slot& slot, std::int64_t position) {
  const auto dated = parse_slot_name(slot.name);
  std::string shift = dated && rule.days.names.empty() ? fold(dated->shift) : "";
  for (const std::string& role : draft.roles) {
    if (!dated && role.size() > shift.size() && slot.name.ends_with(' ' + role)) shift = role;
  }
  if (rule.days.weekdays == 0) return {0, shift};
  return {(dated ? dated->day : position) - (weekday_of_slot(slot).value_or(0) - rule.opening + 7) % 7,
          shift};
}

std::map<BlockKey, std::vector<int>> blocks_by(const RotaDraft& draft, const BlockRule& rule) {
  std::map<BlockKey, std::vector<int>> blocks;
  for (int index = 0; index < std::ssize(draft.data.slots); ++index) {
    const Slot& slot = draft.data.slots[index];
    if (slot.demand > 0 && rule.days.has(slot))
      blocks[block_key(draft, rule, slot, draft.position(index))].push_back(index);
  }
  return blocks;
}

bool pins_keep_maximums(const RotaDraft& draft, InstanceData data, std::vector<Duty> past) {
  RotaDraft trial{.data = data,
                  .rest_seconds = draft.rest_seconds,
                  .past = std::move(past),
                  .past_begins = draft.past_begins};
  join_to_past(trial);
  const Instance instance(std::move(data));
  return broken_rules(instance, instance.data().pinned, std::nullopt, Rules::upper_limits).empty();
}

// `begun` indexes the block's earlier duties. Those who had the last of them get the slots, unless that
// breaks a rule or changes the rota under repair.
void go_on_with(RotaDraft& draft, const std::vector<std::size_t>& begun, const std::vector<int>& slots) {
  InstanceData data = draft.data;
  std::vector<Duty> past = draft.past;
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
  draft.remarks.push_back(
      fmt::format("a block goes on from the earlier rota: {} pinned to {}",
                  enumerate(mapped(team, [&](int resource) { return quote(data.resources[resource].name); })),
                  enumerate(mapped(slots, [&](int slot) { return quote(data.slots[slot].name); }))));
  draft.data = std::move(data);
  draft.past = std::move(past);
}

}  // namespace

void add_blocks(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  if (data.per_window > 1) throw Error("blocks cannot go with --per-window");
  const Selection selection = parse_selection(text, data, draft.options);
  const bool weekly = selection.weekdays != 0;
  if (weekly && !(selection.days.empty() && selection.names.empty()))
    throw Error("a block has either weekdays or dates");
  const BlockRule rule{selection, opening_weekday(selection.weekdays, text)};
  if (selection.names.empty())
    draft.block_rules.push_back(rule);  // in an earlier rota, a name is another slot
  std::set<int> taken;
  for (const std::vector<int>& block : data.blocks) taken.insert(block.begin(), block.end());
  auto blocks = blocks_by(draft, rule);
  for (const auto& [key, slots] : blocks) {
    for (const int slot : slots) {
      if (taken.contains(slot)) throw Error(quote(data.slots[slot].name) + " is in another block already");
    }
  }
  std::erase_if(blocks, [](const auto& entry) { return entry.second.size() < 2; });
  if (blocks.empty() && selection.days.empty()) throw Error("this joins no two slots");
  for (auto& entry : blocks) data.blocks.push_back(std::move(entry.second));
}

void continue_blocks(RotaDraft& draft) {
  for (const BlockRule& rule : std::exchange(draft.block_rules, {})) {
    std::map<BlockKey, std::vector<std::size_t>> begun;
    for (std::size_t i = 0; i < draft.past.size(); ++i) {
      const Slot& slot = draft.past[i].slot;
      if (rule.days.has(slot)) begun[block_key(draft, rule, slot, slot.position.value_or(0))].push_back(i);
    }
    for (const auto& [key, slots] : blocks_by(draft, rule)) {
      if (begun.contains(key)) go_on_with(draft, begun.at(key), slots);
    }
  }
}

}  // namespace distmatch::table
