// What it means when a grid names the same thing twice. Labels of slots on both sides make each block one
// resource's timetable. A name on several lines has one for each shift, or has answered again. Blocks with
// the same slots and names are different weeks or shifts.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/grid/grid_roles.hpp"

namespace distmatch::table {
namespace {

bool names_shifts(const GridView& view, const Line& line) {
  std::size_t filled = 0;
  for (const Line* resource : view.resources) {
    const Cell* cell = view.at(line, *resource);
    if (cell != nullptr && !sounds_like_slot(cell->text) && line.topic != Topic::shift) return false;
    filled += cell != nullptr ? 1 : 0;
  }
  return filled > 0 && filled == view.resources.size();
}

// "09:00" or "Morning", and no more: not "Early team".
bool is_time_of_day(std::string_view text) {
  return sounds_like_slot(text) &&
         (text.find(' ') == std::string_view::npos || (text[0] >= '0' && text[0] <= '9'));
}

void find_timetable(Proposal& proposal, Block& block) {
  const GridView view(proposal.sheet, block);
  const auto days = std::ranges::count_if(view.slots, [](const Line* slot) {
    return slot->name != nullptr && (weekday_in(slot->name->text) || find_date(slot->name->text));
  });
  std::vector<std::string> names = view.names();
  std::erase_if(names,
                [](const std::string& name) { return name.empty() || topic_of(name) >= Topic::demand; });
  if (view.resource_names.size() == 1 && !view.resource_names[0]->is_given() &&
      2 * days > std::ssize(view.slots) && !names.empty() && std::ranges::all_of(names, is_time_of_day)) {
    Line& line = line_at(block.on(view.slot_axis), view.resource_names[0]->number);
    line.set(Role::shift, "it names times of day");
    if (proposal.reading.blocks.size() == 1) {
      proposal.doubt(view.slot_axis, {&line}, say("both sides name times, and neither names {resources}"),
                     {{Role::shift, say("this is the timetable of one {resource}")},
                      {Role::resource, say("these are {resources}")}});
    }
  }
  if (block.with(view.slot_axis, Role::resource).empty() && !block.with(view.slot_axis, Role::shift).empty())
    block.title_role = Role::resource;
}

// "Ann, early" over "Ann, late".
void find_line_for_each_shift(const Proposal& proposal, Block& block) {
  const GridView view(proposal.sheet, block);
  const std::vector<std::string> names = view.names();
  if (view.resource_names.empty() || std::set(names.begin(), names.end()).size() == names.size()) return;
  for (Line& line : block.on(view.slot_axis)) {
    if (line.role != Role::attribute || line.is_given() || !names_shifts(view, line)) continue;
    line.set(Role::shift, "it tells apart the lines of one name");
    return;
  }
}

// Blocks that begin with the same label have the same slots.
std::string first_label(const Proposal& proposal, const Block& block) {
  LabelReader reader(false, block.month);
  const std::vector<Label> labels = GridView(proposal.sheet, block).labels(reader);
  if (labels.empty()) return "";
  return fold(labels[0].text) + (labels[0].date ? fmt::format("|{}", labels[0].date->readings[0].month) : "");
}

void part_blocks(Proposal& proposal) {
  auto& blocks = proposal.reading.blocks;
  std::map<std::string, std::set<std::string>> names_by_label;
  for (Block& block : blocks) {
    if (block.title_role != Role::skipped) return;
    const GridView view(proposal.sheet, block);
    const std::string label = first_label(proposal, block);
    std::set<std::string>& earlier = names_by_label[label];
    const auto again = std::ranges::count_if(
        view.names(), [&](auto& name) { return !earlier.insert(name_key(name)).second; });
    if (earlier.size() + again == view.resources.size() || 2 * again <= std::ssize(view.resources) ||
        view.slot_names.empty())
      continue;
    std::set<std::string_view> titles;
    for (const Block& other : blocks) {
      if (other.title != nullptr) titles.insert(other.title->text);
    }
    const bool has_titles = titles.size() == blocks.size();
    const bool is_told = has_titles && std::ranges::all_of(titles, [](auto title) {
                           return sounds_like_slot(title) || parse_month(title);
                         });
    if (!is_told && label.find('|') != std::string::npos && !view.slot_names[0]->is_given()) {
      const Axis axis = block.columns.empty() || block.columns[0].number == blocks[0].columns[0].number
                            ? Axis::row
                            : Axis::column;
      std::vector<int> lines;
      for (const Line& line : block.on(axis)) lines.push_back(line.number);
      proposal.reading.doubts.push_back(
          {place_of(axis, lines[0]),
           "a block begins here with the dates and names of an earlier one",
           {{proposal.given.flag(view.resource_axis, {view.slot_names[0]->number}, Role::slot),
             "each block is a shift of its own"},
            {proposal.given.flag(axis, lines, Role::skipped), "this one can be left out"}}});
    }
    for (Block& each : blocks) {
      each.title_role = Role::shift;
      if (!has_titles) each.title = nullptr;
    }
    return;
  }
}

// People answer a form or a poll again to change their answer.
bool is_form_or_poll(const Block& block) {
  const auto shows_it = [](const Line& line) {
    const bool is_link =
        line.role == Role::skipped && line.name != nullptr && line.name->text.starts_with("http");
    return is_link || line.topic == Topic::timestamp;
  };
  return std::ranges::any_of(block.rows, shows_it) || std::ranges::any_of(block.columns, shows_it);
}

void settle_repeated_names(Proposal& proposal) {
  auto& blocks = proposal.reading.blocks;
  std::map<std::string, Line*> seen;
  std::vector<Line*> upper;
  std::vector<Line*> lower;
  std::string first_name;
  for (Block& block : blocks) {
    const GridView view(proposal.sheet, block);
    if (block.title_role == Role::shift) seen.clear();
    const std::string label = blocks.size() > 1 ? first_label(proposal, block) : "";
    const bool is_form = is_form_or_poll(block);
    const std::vector<std::string> names = view.names();
    for (std::size_t i = 0; i < names.size(); ++i) {
      Line& line = line_at(block.on(view.resource_axis), view.resources[i]->number);
      if (names[i].empty()) continue;
      Line* earlier =
          std::exchange(seen[label + '\n' + name_key(names[i]) + '\n' + fold(view.shift_of(line))], &line);
      // Those who gave no name are different people.
      const bool is_placeholder = names[i].find_first_not_of("0123456789-?._*#") == std::string::npos ||
                                  is_only(names[i], Noun::nobody);
      if (earlier == nullptr || earlier->is_given() || line.is_given() || (is_form && is_placeholder))
        continue;
      earlier->set(Role::skipped, is_form ? reason_superseded : reason_doubt);
      if (is_form) continue;
      if (upper.empty()) first_name = names[i];
      upper.push_back(earlier);
      lower.push_back(&line);
    }
  }
  if (upper.empty()) return;
  const Axis axis = crossing(blocks[0].slot_axis);
  const auto flag = [&](const std::vector<Line*>& lines, Role role) {
    std::set<int> numbers;
    for (const Line* line : lines) numbers.insert(line->number);
    return proposal.given.flag(axis, {numbers.begin(), numbers.end()}, role);
  };
  proposal.reading.doubts.push_back(
      {lower[0]->name != nullptr ? place_of(*lower[0]->name) : Location{},
       fmt::format("{} repeats {}", quote(first_name), line_name(axis, upper[0]->number, nullptr)),
       {{flag(upper, Role::skipped), "the last answer counts"},
        {flag(lower, Role::skipped), command_only("the first does")},
        {flag(lower, Role::resource), "they are namesakes"}}});
}

}  // namespace

void find_shift_lines(Proposal& proposal, Block& block) {
  find_timetable(proposal, block);
  find_line_for_each_shift(proposal, block);
}

void judge_repeats(Proposal& proposal) {
  if (proposal.reading.blocks.size() > 1) part_blocks(proposal);
  settle_repeated_names(proposal);
  for (Block& block : proposal.reading.blocks) {
    if (block.title_role == Role::skipped || block.title == nullptr) continue;
    Line& row = line_at(block.rows, block.title->row);
    if (row.role != Role::skipped) continue;
    row.set(Role::heading, block.title_role == Role::shift ? "it tells this block's {slots} from the others'"
                                                           : "it names this block's {resource}");
  }
}

}  // namespace distmatch::table
