#include "reading/build/grid_slots.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "base/text.hpp"
#include "reading/build/slots.hpp"

namespace distmatch::table {
namespace {

// One line can stand for many slots, so a small file could ask for very many.
constexpr std::size_t most_implied_slots = 2'000'000;

void require_room(std::size_t slots) {
  if (slots > most_implied_slots)
    throw Fault(say("the grid stands for more than {} {slots}", most_implied_slots));
}

}  // namespace

GridSlots::GridSlots(const std::vector<GridView>& views, Account& account)
    : views_(views), account_(account), blocks_(views.size()) {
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
  if (reading.hints.range) repeat_weekly(*reading.hints.range);
  drop_dates_beside_others();
  Account before = account;
  slot_of_ = make_slots(labels_, true, account);
  if (!number_repeats()) return;
  account.data.slots.clear();
  account.remarks = std::move(before.remarks);
  account.skipped = std::move(before.skipped);
  slot_of_ = make_slots(labels_, true, account);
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
    if (own.title_role == Role::shift && own.title == nullptr) label.add_shift(fmt::format("#{}", block + 1));
  }
  return labels;
}

// The shifts that the resources' lines name, or one without a name.
std::vector<std::string> GridSlots::find_shifts(std::size_t block) {
  const GridView& view = views_[block];
  std::vector<std::string> shifts;
  std::map<std::string, int> index;
  for (const Line* resource : view.resources) {
    const std::string shift = view.shift_of(*resource);
    const auto [found, is_new] = index.try_emplace(fold(shift), shifts.size());
    if (is_new) shifts.push_back(shift);
    blocks_[block].shift_of.push_back(found->second);
  }
  if (shifts.empty()) shifts.emplace_back();
  return shifts;
}

void GridSlots::add_labels(std::size_t block, const std::vector<Label>& labels) {
  const std::vector<std::string> shifts = find_shifts(block);
  std::vector<std::string> listed = account_.reading.shifts;
  if (listed.empty()) listed.emplace_back();
  if (shifts.size() * listed.size() > 1)
    require_room(labels_.size() + labels.size() * shifts.size() * listed.size());
  for (std::size_t line = 0; line < labels.size(); ++line) {
    blocks_[block].starts.push_back(labels_.size());
    for (int s = 0; s < std::ssize(shifts); ++s) {
      for (int l = 0; l < std::ssize(listed); ++l) {
        Label& label = labels_.emplace_back(labels[line]);
        // Where each resource has a line for each date, the slots' lines are the shifts.
        if (const auto found = label.date ? std::nullopt : find_date(shifts[s]);
            found && found->date.has_year() && found->rest.empty()) {
          label.date = found->date;
          label.text = shifts[s];
        } else if (!shifts[s].empty()) {
          label.add_shift(shifts[s]);
        }
        if (!listed[l].empty()) label.add_shift(listed[l]);
        origins_.push_back({block, views_[block].slots[line], s, l});
      }
    }
  }
  blocks_[block].starts.push_back(labels_.size());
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

void GridSlots::repeat_weekly(DayRange period) {
  std::set<std::pair<std::size_t, std::string>> seen;
  const auto is_weekly = [&](const Label& label) {
    const std::size_t block = origins_[&label - labels_.data()].block;
    return !label.date && weekday_in(label.text) && !week_number(label.text) &&
           !is_day_of_month(label.text) && label.text.find('#') == std::string::npos &&
           seen.emplace(block, fold(label.text)).second;
  };
  if (!std::ranges::all_of(labels_, is_weekly)) return;
  require_room(labels_.size() * ((period.last - period.first) / 7 + 1));
  std::vector<Label> dated;
  std::vector<Origin> origins;
  std::vector<std::size_t> moved_to;
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    moved_to.push_back(dated.size());
    const auto [day_of_week, rest] = *weekday_in(labels_[i].text);
    for (Day day = period.first + (day_of_week - weekday(period.first) + 7) % 7; day <= period.last;
         day += 7) {
      if (!account_.reading.hints.includes(day)) continue;
      dated.push_back({labels_[i].cell, iso(day), DateText::of(to_date(day))});
      if (!rest.empty()) dated.back().add_shift(rest);
      origins.push_back(origins_[i]);
    }
  }
  if (dated.empty()) throw bad_setting("dates", say("none of the {table}'s weekdays lies in this period"));
  moved_to.push_back(dated.size());
  for (BlockSlots& block : blocks_) {
    for (std::size_t& start : block.starts) start = moved_to[start];
  }
  labels_ = std::move(dated);
  origins_ = std::move(origins);
  account_.remarks.emplace_back("each weekday repeats in every week of " + rule_name("dates"));
}

// Labels that stand more than once in a block are numbered, as two shifts of each date or Monday of each week
// are. A single one is more likely a slip.
bool GridSlots::number_repeats() {
  std::map<std::pair<std::size_t, int>, std::vector<std::size_t>> uses;
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    if (slot_of_[i] >= 0) uses[{origins_[i].block, slot_of_[i]}].push_back(i);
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
