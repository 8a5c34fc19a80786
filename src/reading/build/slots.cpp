#include "reading/build/slots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "model/shift_times.hpp"

namespace distmatch::table {
namespace {

// A spreadsheet that expects the month first converts 01/02 wrongly and leaves 13/02 as text.
void refuse_half_converted(const std::vector<Label>& labels, const std::vector<Day>& days) {
  std::vector<Day> swapped = days;
  const Cell* converted = nullptr;
  bool any_text = false;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const Date date = to_date(days[i]);
    const bool is_iso = parse_iso(labels[i].cell->text.substr(0, 10)).has_value();
    if (is_iso != (date.day <= 12)) return;
    any_text = any_text || !is_iso;
    if (is_iso) swapped[i] = to_day({date.year, date.day, date.month}).value_or(days[i]);
    if (converted == nullptr && swapped[i] != days[i]) converted = labels[i].cell;
  }
  const auto span = [](const std::vector<Day>& all) { return std::ranges::max(all) - std::ranges::min(all); };
  if (any_text && converted != nullptr && span(swapped) < span(days)) {
    fail(*converted,
         fmt::format("{} seems to have had its day and month swapped by a spreadsheet that left the "
                     "other dates as text; write them all as YYYY-MM-DD",
                     quote(converted->text)));
  }
}

std::vector<Day> days_of(const std::vector<Label>& labels, bool in_order, Account& account) {
  std::vector<WrittenDate> dates;
  for (const Label& label : labels) {
    if (!label.date) {
      account.offer_to_skip(*label.cell, Axis::row,
                            quote(name_in(*label.cell)) + say(" is not a date like the other {slots}"));
    }
    dates.push_back({*label.date, place_of(*label.cell), label.text});
  }
  DateHints hints = account.reading.hints;
  hints.ascending = in_order;
  std::vector<Day> days = settle(dates, hints, account.remarks);
  if (hints.range) refuse_last_year(dates, days, *hints.range);
  if (!account.sheet.name.empty()) refuse_half_converted(labels, days);
  if (dates[0].date.weak) {
    const bool is_unix_time = date_in_label(dates[0].text) && !find_date(dates[0].text, true);
    account.remarks.push_back(say("{} read as {}{}", quote(dates[0].text), slot_name(iso(days[0])),
                                  is_unix_time ? ", with times in UTC" : ""));
  }
  return days;
}

// What tells the labels of one day apart: their parts, but for those that all of them have.
std::vector<std::vector<std::string>> telling_parts(const std::vector<Label>& labels,
                                                    const std::vector<int>& members) {
  std::unordered_map<std::string, std::size_t> uses;
  for (const int member : members) {
    std::set<std::string> parts;
    for (const auto& part : labels[member].shift) parts.insert(fold(part));
    for (const auto& part : parts) ++uses[part];
  }
  std::vector<std::vector<std::string>> telling;
  for (const int member : members) {
    std::erase_if(telling.emplace_back(labels[member].shift),
                  [&](const std::string& part) { return uses[fold(part)] == members.size(); });
  }
  return telling;
}

// A day's only shift is named by its last `depth` parts, as those of the other days are.
std::vector<std::string> shifts_of(const std::vector<Label>& labels, const std::vector<int>& members,
                                   std::size_t depth) {
  auto telling = telling_parts(labels, members);
  if (std::ranges::all_of(telling, [](const auto& parts) { return parts.empty(); })) {
    const auto& all = labels[members[0]].shift;
    telling.assign(members.size(),
                   {all.end() - static_cast<std::ptrdiff_t>(std::min(depth, all.size())), all.end()});
  }
  return mapped(telling, [](const auto& parts) { return joined(parts, " "); });
}

// A shift is a tag too, and so is each part of its label that names one. So are its times, which a
// calendar needs even if the slot's name does without them.
void tag_shifts(const std::vector<Label>& labels, const std::vector<int>& slot_of, std::vector<Slot>& slots) {
  std::set<std::string> known;
  for (const Slot& slot : slots) known.insert(fold(std::string_view(slot.name).substr(10)));
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (slot_of[i] < 0) continue;
    Slot& slot = slots[slot_of[i]];
    std::vector<std::string> candidates = labels[i].shift;
    candidates.push_back(slot.name.substr(10));
    for (const auto& candidate : candidates) {
      const std::string tag = fold(candidate);
      if (tag.empty() || std::ranges::count(slot.tags, tag) > 0) continue;
      if (known.contains(tag) || shift_times(tag).named()) slot.tags.push_back(tag);
    }
  }
}

// Appends one slot for each distinct name and returns each name's slot.
std::vector<int> add_named(const std::vector<std::string>& names, bool in_order, const Slot& pattern,
                           std::vector<Slot>& slots) {
  std::unordered_map<std::string, int> index;
  std::vector<std::string> distinct;
  std::vector<int> slot_of;
  for (const auto& name : names) {
    slot_of.push_back(index.emplace(fold(name), distinct.size()).first->second);
    if (slot_of.back() == std::ssize(distinct)) distinct.push_back(name);
  }
  const std::vector<int> order = in_order ? ascending_indices(distinct.size()) : evident_order(distinct);
  std::vector<int> place(distinct.size());
  for (const int i : order) {
    place[i] = static_cast<int>(slots.size());
    slots.push_back(pattern);
    slots.back().name += (pattern.name.empty() || distinct[i].empty() ? "" : " ") + distinct[i];
  }
  for (int& slot : slot_of) slot = place[slot];
  return slot_of;
}

std::vector<int> make_dated_slots(const std::vector<Label>& labels, bool in_order, Account& account) {
  const std::vector<Day> days = days_of(labels, in_order, account);
  std::map<Day, std::vector<int>> members_by_day;
  std::set<Day> outside;
  for (int i = 0; i < std::ssize(labels); ++i) {
    if (!account.reading.hints.includes(days[i])) {
      outside.insert(days[i]);
    } else {
      members_by_day[days[i]].push_back(i);
    }
  }
  if (members_by_day.empty()) {
    throw DoubtError({in_setting("dates"),
                      say("none of the {table}'s dates lies in this period"),
                      {{setting("dates", iso(*outside.begin()) + ".." + iso(*outside.rbegin()))}}});
  }
  if (!outside.empty())
    account.skipped.emplace_back(counted(outside.size(), "date") + " outside " + rule_name("dates"));
  const Day first = members_by_day.begin()->first;
  const Day last = members_by_day.rbegin()->first;
  std::size_t depth = 0;
  for (const auto& [day, members] : members_by_day) {
    for (const auto& parts : telling_parts(labels, members)) depth = std::max(depth, parts.size());
  }
  std::vector<int> slot_of(labels.size(), -1);
  for (const auto& [day, members] : members_by_day) {
    const auto added =
        add_named(shifts_of(labels, members, depth), in_order, dated_slot(day, first), account.data.slots);
    for (std::size_t i = 0; i < members.size(); ++i) slot_of[members[i]] = added[i];
  }
  tag_shifts(labels, slot_of, account.data.slots);
  account.note_days({first, last}, members_by_day.size());
  return slot_of;
}

// A name's words, and the numbers between them; a weekday or a time of day counts as a number.
std::pair<std::string, std::vector<int>> words_and_numbers(const std::string& name, int first_weekday) {
  std::pair<std::string, std::vector<int>> key;
  for (const Token& token : Scanner(name).tokens) {
    if (const auto day = weekday_of(token.text)) {
      key.first += '@';
      key.second.push_back((*day - first_weekday + 7) % 7);
    } else {
      key.first += token.digits > 0 ? "#" : token.text;
      if (token.digits > 0) key.second.push_back(token.value);
    }
  }
  // "Mon late" and "Tue early" differ in nothing that orders them but the weekday.
  if (const std::size_t last = key.first.find_last_of("@#");
      last != std::string::npos && key.first[last] == '@') {
    key.first.resize(last + 1);
  }
  return key;
}

}  // namespace

Slot dated_slot(Day day, Day first) {
  Slot slot{.name = iso(day), .position = day - first, .tags = {fold(weekday_name(weekday(day)))}};
  if (weekday(day) >= 5) slot.tags.emplace_back("weekend");
  return slot;
}

std::vector<int> evident_order(const std::vector<std::string>& names) {
  std::vector<int> order = ascending_indices(names.size());
  if (names.size() < 2) return order;
  // Weekdays that already follow each other may begin with any; others are sorted from Monday.
  std::vector<std::vector<int>> numbers;
  for (const int first_weekday : {weekday_of(bare(names[0])).value_or(0), 0}) {
    numbers.clear();
    const std::string pattern = words_and_numbers(names[0], 0).first;
    for (const auto& name : names) {
      auto key = words_and_numbers(name, first_weekday);
      if (key.first != pattern) return order;
      numbers.push_back(std::move(key.second));
    }
    const bool gapless = numbers.back().empty() || numbers.back()[0] < std::ssize(names);
    if (std::ranges::is_sorted(numbers) && (gapless || first_weekday == 0)) return order;
  }
  std::ranges::stable_sort(order, [&](int a, int b) { return numbers[a] < numbers[b]; });
  return order;
}

std::vector<int> make_slots(const std::vector<Label>& labels, bool in_order, Account& account) {
  if (is_calendar(labels)) return make_dated_slots(labels, in_order, account);
  if (account.reading.hints.range)
    fail(*labels[0].cell,
         say("{} is not a date, so {} does not apply", quote(labels[0].text), rule_name("dates")));
  std::vector<std::string> names;
  for (const Label& label : labels) {
    name_in(*label.cell);
    names.push_back(label.text);
  }
  auto& slots = account.data.slots;
  std::vector<int> slot_of = add_named(names, in_order, {}, slots);
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (i < 2 || i + 1 == slots.size()) shown.push_back((i > 2 ? "... " : "") + quote(slots[i].name));
  }
  account.span = "undated: " + joined(shown, ", ");
  return slot_of;
}

}  // namespace distmatch::table
