#include "reading/build/grid_slots.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "base/text.hpp"

namespace distmatch::table {

GridSlots::GridSlots(const std::vector<GridView>& views, Account& account)
    : views_(views), account_(account) {
  const Reading& reading = account.reading;
  // Day numbers run on from one block to the next, unless that names its month.
  LabelReader reader(reading.hints.range.has_value());
  for (std::size_t block = 0; block < views.size(); ++block) {
    if (const auto& month = reading.blocks[block].month)
      reader = LabelReader(reading.hints.range.has_value(), month);
    add_labels(block, own_labels(block, reader));
  }
  if (labels_.empty())
    throw Fault(say("the {table} has no {slots}") +
                command_only("; --layout, --slots, --row or --column tells its shape"));
  drop_dates_beside_others();
  Account before = account;
  table_.emplace(labels_, true, account);
  if (!number_repeats()) return;
  account.data.slots.clear();
  account.remarks = std::move(before.remarks);
  account.skipped = std::move(before.skipped);
  table_.emplace(labels_, true, account);
  account.remarks.emplace_back(say("repeated labels are separate {slots}, numbered #1, #2"));
}

std::vector<Label> GridSlots::own_labels(std::size_t block, LabelReader& reader) const {
  const GridView& view = views_[block];
  const Block& own = account_.reading.blocks[block];
  std::vector<Label> labels = view.labels(reader, own.title_role == Role::shift ? own.title : nullptr);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    Label& label = labels[i];
    if (label.cell == nullptr) {
      label.cell = account_.sheet.rows[0].cells.data();
      label.text = view.slot_names.empty() ? std::to_string(i + 1)
                                           : line_name(view.slot_axis, view.slots[i]->number, nullptr);
    }
    // "Mon start" stands for the day.
    if (view.end_of(*view.slots[i]) != nullptr) {
      label.text.resize(std::min(label.text.size(), label.text.find_last_of(" _")));
      label.shift.clear();
    }
    if (own.title_role == Role::shift && own.title == nullptr) label.add_shift(fmt::format("#{}", block + 1));
  }
  return labels;
}

void GridSlots::add_labels(std::size_t block, const std::vector<Label>& labels) {
  const GridView& view = views_[block];
  BlockLabels& own = blocks_.emplace_back(BlockLabels{labels_.size()});
  std::vector<std::string> shifts;
  std::map<std::string, std::size_t> index;
  for (const Line* resource : view.resources) {
    const std::string shift = view.shift_of(*resource);
    const auto [found, is_new] = index.try_emplace(fold(shift), shifts.size());
    if (is_new) shifts.push_back(shift);
    own.shift_of.push_back(found->second);
  }
  if (shifts.empty()) shifts.emplace_back();
  own.shifts = shifts.size();
  if (own.shifts > 1) require_room_for(labels_.size() + labels.size() * own.shifts);
  for (std::size_t line = 0; line < labels.size(); ++line) {
    for (const std::string& shift : shifts) {
      Label& label = labels_.emplace_back(labels[line]);
      // Where each resource has a line for each date, the slots' lines are the shifts.
      if (const auto found = label.date ? std::nullopt : find_date(shift);
          found && found->date.has_year() && found->rest.empty()) {
        label.date = found->date;
        label.text = shift;
      } else if (!shift.empty()) {
        label.add_shift(shift);
      }
      origins_.push_back({block, view.slots[line]});
    }
  }
}

// Only the user can make a slot of a line that is no day among days. The slots then keep their labels.
void GridSlots::drop_dates_beside_others() {
  if (!is_calendar(labels_)) return;
  bool any = false;
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    const Line& line = *origins_[i].line;
    if (labels_[i].date) continue;
    any = true;
    if (line.is_given()) continue;
    const Axis axis = views_[origins_[i].block].slot_axis;
    throw DoubtError({place_of(axis, line.number, line.name),
                      say("it is no day, unlike the other {slots}"),
                      {{account_.flag(axis, {line.number}, Role::skipped), "it can be left out"},
                       {account_.flag(axis, {line.number}, Role::slot), say("it is a {slot}")}}});
  }
  if (!any) return;
  for (Label& label : labels_) label.date.reset();
  account_.remarks.emplace_back(
      say("not all {slots} are dates, so the distance counts {slots} and not days"));
}

// Labels that stand more than once in a block are numbered, as two shifts of each date or Monday of each week
// are. A single one is more likely a slip.
bool GridSlots::number_repeats() {
  std::map<std::pair<std::size_t, int>, std::vector<std::size_t>> uses;
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    if (const int slot = table().first(i); slot >= 0) uses[{origins_[i].block, slot}].push_back(i);
  }
  std::erase_if(uses, [](const auto& entry) { return entry.second.size() < 2; });
  std::set<int> repeating_lines;
  for (const auto& [key, same] : uses) repeating_lines.insert(origins_[same[0]].line->number);
  for (const auto& [key, same] : uses) {
    const Label& second = labels_[same[1]];
    const Line& line = *origins_[same[1]].line;
    if (!line.is_given() && (repeating_lines.size() < 2 || !(second.date || sounds_like_slot(second.text)))) {
      const Axis axis = views_[key.first].slot_axis;
      const Line& earlier = *origins_[same[0]].line;
      throw DoubtError(
          {place_of(line.name != nullptr ? *line.name : *second.cell),
           say("the {slot} {} repeats {}", quote(account_.data.slots[key.second].name),
               line_name(axis, earlier.number, nullptr)),
           {{account_.flag(axis, {line.number}, Role::slot), say("they are two {slots}")},
            {account_.flag(axis, {earlier.number}, Role::skipped), "the later one counts"},
            {account_.flag(axis, {line.number}, Role::skipped), command_only("the earlier one does")}}});
    }
    for (std::size_t k = 0; k < same.size(); ++k) labels_[same[k]].add_shift(fmt::format("#{}", k + 1));
  }
  return !uses.empty();
}

}  // namespace distmatch::table
