// Blocks: the chosen weekdays of each week, or the chosen dates once, for each shift or role by itself.
#include <algorithm>
#include <utility>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::job {
namespace {

// The weekday after the longest gap, so that "sunday,friday" is a weekend. Of equal ones, the first written.
int opening_weekday(unsigned weekdays, const std::string& first_item) {
  const int written = table::weekday_of(table::fold(first_item.substr(0, first_item.find("..")))).value_or(0);
  const auto has = [&](int day) { return (weekdays >> (day + 7) % 7 & 1U) != 0; };
  std::pair best(0, written);
  for (int day = written; day < written + 7; ++day) {
    int gap = 1;
    while (gap < 7 && !has(day - gap)) ++gap;
    if (has(day) && gap > best.first) best = {gap, day % 7};
  }
  return best.second;
}

void add_blocks(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  if (data.per_window > 1) throw Fault(say("blocks cannot go with {}", rule_name("per-window")));
  const Texts items =
      rule.has("dates") ? rule.list("dates") : Texts{rule.text("from") + ".." + rule.text("to")};
  const Selection days = draft.days(items);
  if (days.weekdays != 0 && !(days.dates.empty() && days.names.empty() && days.tests.empty()))
    throw Error("a block has either weekdays or dates");
  const BlockRule block_rule{days, opening_weekday(days.weekdays, items[0])};
  std::set<int> taken;
  for (const std::vector<int>& block : data.blocks) taken.insert(block.begin(), block.end());
  std::vector<std::vector<int>> blocks = blocks_of(draft, block_rule);
  for (const std::vector<int>& slots : blocks) {
    for (const int slot : slots) {
      if (taken.contains(slot)) throw Error(quote(data.slots[slot].name) + " is in another block already");
    }
  }
  std::erase_if(blocks, [](const std::vector<int>& slots) { return slots.size() < 2; });
  if (blocks.empty() && days.dates.empty() && days.tests.empty())
    throw Fault(say("this joins no two {slots}"));
  data.blocks.insert(data.blocks.end(), blocks.begin(), blocks.end());
  // In an earlier rota, the same name is another slot.
  if (days.names.empty()) draft.past.blocks.push_back(block_rule);
}

}  // namespace

std::vector<Kind> block_kinds() {
  return {
      {.name = "block",
       .value = "DAYS",
       .help = "Days that go to one resource each week, such as friday..sunday",
       .forms = {{"block-days", "{dates}", "One person takes all of {dates}", "Staffing",
                  "Days that go together once", "", eased},
                 {"block", "{from}..{to}", "Each week, one person takes {from} to {to}.", "Staffing",
                  "Days that go together each week", "", eased | dated}},
       .shape = add_blocks},
  };
}

}  // namespace distmatch::job
