// --block: the chosen weekdays of each week, or the chosen dates once, for each shift or role by itself.
#include <algorithm>
#include <map>

#include "distmatch/error.hpp"
#include "io/amend/steps.hpp"
#include "io/amend/syntax.hpp"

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

}  // namespace

void add_blocks(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  if (data.per_window > 1) throw Error("blocks cannot go with --per-window");
  const Selection selection = parse_selection(text, data, draft.options);
  const bool weekly = selection.weekdays != 0;
  if (weekly && !(selection.days.empty() && selection.names.empty()))
    throw Error("a block has either weekdays or dates");
  const int opening = opening_weekday(selection.weekdays, text);
  std::set<int> taken;
  for (const std::vector<int>& block : data.blocks) taken.insert(block.begin(), block.end());
  std::map<std::pair<std::int64_t, std::string>, std::vector<int>> blocks;  // by first day and shift
  for (int index = 0; index < std::ssize(data.slots); ++index) {
    const Slot& slot = data.slots[index];
    if (slot.demand == 0 || !selection.has(slot)) continue;
    if (taken.contains(index)) throw Error(quote(slot.name) + " is in another block already");
    const auto dated = parse_slot_name(slot.name);
    std::string shift;
    if (dated && selection.names.empty()) shift = fold(dated->shift);
    if (!dated && !draft.roles.empty()) shift = draft.roles[index % draft.roles.size()];
    const std::int64_t day = dated ? dated->day : draft.position(index);
    const std::int64_t start = weekly ? day - (weekday_of_slot(slot).value_or(0) - opening + 7) % 7 : 0;
    blocks[{start, shift}].push_back(index);
  }
  std::erase_if(blocks, [](const auto& entry) { return entry.second.size() < 2; });
  if (blocks.empty() && selection.days.empty()) throw Error("this joins no two slots");
  for (auto& entry : blocks) data.blocks.push_back(std::move(entry.second));
}

}  // namespace distmatch::table
