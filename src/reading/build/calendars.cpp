#include "reading/build/calendars.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formats/text/numbers.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {
namespace {

constexpr int week = 7;

Day monday_of(Day day) { return day - weekday(day); }

// The month that a heading names, from that of the period's first day on.
std::optional<DayRange> month_named(std::string_view heading, DayRange period) {
  for (const Token& token : Scanner(without_question(heading)).tokens) {
    // Shorter words, and "may" in a question, are seldom months.
    const bool is_alone =
        bare(without_question(heading)).starts_with(token.text) && without_question(heading).size() < 10;
    const auto month = token.text.size() > 3 || is_alone ? month_of(token.text) : std::nullopt;
    if (!month) continue;
    const Date start = to_date(period.first);
    const int year = start.year + (*month < start.month ? 1 : 0);
    const auto first = to_day({year, *month, 1});
    const auto next = to_day({year + *month / 12, *month % 12 + 1, 1});
    if (first && next) return DayRange{*first, *next - 1};
  }
  return std::nullopt;
}

}  // namespace

Calendars::Calendars(Account& account, DayRange period, std::optional<Date> month)
    : account_(account), period_(period), month_(month), tags_(account.reading.named_days) {
  for (const Slot& slot : account.data.slots) {
    for (const std::string& tag : slot.tags) {
      if (!weekday_of(tag) && tag != "weekend") tags_.try_emplace(tag);
    }
  }
}

std::vector<Calendars::Days>& Calendars::set_of(int resource, Role sense) {
  if (resource >= std::ssize(sets_)) sets_.resize(resource + 1);
  return sets_[resource].at(static_cast<int>(sense) - static_cast<int>(Role::away));
}

DayList Calendars::parse(const Cell& cell, std::optional<Date> month) {
  DayList list = parse_day_list(cell, month, tags_);
  if (list.has_remark) account_.skipped.emplace_back("the words in brackets in cell " + address(cell));
  if (list.unknown.empty()) return list;
  if (!list.fault.empty()) fail(cell, quote(list.unknown) + ' ' + list.fault);
  if (cell.text.starts_with('#')) name_in(cell);
  if (account_.reading.values.is_word(cell.text) && !account_.reading.values.assents(cell.text)) return {};
  Doubt doubt{place_of(cell),
              fmt::format("cannot read {} as dates or weekdays, which are written like \"2027-01-12, "
                          "2027-01-18..2027-01-22, Fridays\"",
                          quote(list.unknown))};
  if (list.unknown == cell.text)
    doubt.answers.push_back({word_means(fold(cell.text), "no"), "it names no day"});
  doubt.answers.push_back(
      {account_.flag(Axis::column, {cell.column}, Role::skipped), "the column can be left out"});
  throw DoubtError(doubt);
}

// Weeks are counted from the start of the period if the sheet has a week 1, and else as in ISO 8601.
std::optional<DayRange> Calendars::numbered_week(const Cell& heading) const {
  const auto number = week_number(heading.text);
  if (!number) return std::nullopt;
  const bool from_one = std::ranges::any_of(account_.sheet.find(heading.row)->cells,
                                            [](const Cell& cell) { return week_number(cell.text) == 1; });
  const bool whole_weeks = (period_.last - period_.first + 1) % week == 0;
  Day first = (whole_weeks ? period_.first : monday_of(period_.first)) + week * (*number - 1);
  for (int ahead = -1; !from_one && ahead <= 1; ++ahead) {
    const Day fourth = to_day({to_date(period_.first).year + ahead, 1, 4}).value_or(0);  // always in week 1
    first = monday_of(fourth) + week * (*number - 1);
    if (first + week > period_.first) break;
  }
  if (!from_one && first > period_.last) {
    account_.offer_to_skip(heading, Axis::column,
                           say("week {} of the year lies outside {}", *number, rule_name("dates")));
  }
  return DayRange{first, first + week - 1};
}

void Calendars::add_list(int resource, Role sense, const Cell& cell, const Cell* heading) {
  const auto week_start = heading != nullptr ? find_date(heading->text) : std::nullopt;
  const auto month = heading != nullptr && !week_start ? month_named(heading->text, period_) : std::nullopt;
  DayList list = parse(cell, month ? to_date(month->first) : month_);
  if (list.unrestricted && sense == Role::available) list.weekdays = all_weekdays;
  for (auto& stretch : list.stretches) mentions_.push_back({std::move(stretch), &cell, resource, sense});
  std::vector<Days> undated;
  if (list.weekdays != 0) undated.push_back({period_, list.weekdays});
  for (const Recurrence& rule : list.rules) undated.push_back({period_, 0, rule});
  for (const std::string& tag : list.tags) {
    std::ranges::copy(days_tagged(tag, cell), std::back_inserter(undated));
    if (sense == Role::away) tags_away_.emplace(resource, tag);
  }
  if (undated.empty()) return;
  if (week_start) {
    if (list.weekdays == 0 || undated.size() > 1)
      fail(cell, "only weekdays and dates can stand under a week");
    mentions_.push_back({{.first = week_start->date, .text = std::string(heading->text)},
                         heading,
                         resource,
                         sense,
                         week,
                         list.weekdays});
    return;
  }
  const DayRange scope = (month || heading == nullptr ? month : numbered_week(*heading)).value_or(period_);
  for (Days& some : undated) {
    some.range = {std::max(some.range.first, scope.first), std::min(some.range.last, scope.last)};
    set_of(resource, sense).push_back(some);
  }
}

// `ends` has the days of the stretch's first and last date.
Calendars::Days Calendars::days_in(const DayList::Stretch& stretch, DayRange ends, unsigned weekdays) const {
  if (stretch.exclusive) ends.first = ends.last += stretch.open_after ? 1 : -1;
  if (stretch.open_before) ends.first = std::min(ends.first, period_.first);
  if (stretch.open_after) ends.last = std::max(ends.last, period_.last);
  Days days{ends, stretch.rule ? 0 : weekdays, stretch.rule};
  if (days.rule) days.rule->range = ends;
  return days;
}

// A tag's dates are the user's, not the table's, so they are settled by themselves. One tag may name another.
const std::vector<Calendars::Days>& Calendars::days_tagged(const std::string& tag, const Cell& cell) {
  const auto [entry, is_new] = days_by_tag_.try_emplace(tag);
  if (!is_new) return entry->second;
  DateHints hints = account_.reading.hints;
  hints.range = period_;
  std::vector<Days> found{{period_, parse_day_list({.text = tag, .original = tag}).weekdays}};
  for (const std::string& item : tags_.at(tag)) {
    const DayList list = parse_day_list({.text = item, .original = item}, {}, account_.reading.named_days);
    if (!list.unknown.empty())
      fail(cell, fmt::format("the tag {} has {}, which names no whole days", quote(tag), quote(item)));
    found[0].weekdays |= list.weekdays;
    for (const Recurrence& rule : list.rules) found.push_back({period_, 0, rule});
    for (const std::string& other : list.tags)
      std::ranges::copy(days_tagged(other, cell), std::back_inserter(found));
    for (const DayList::Stretch& stretch : list.stretches) {
      std::vector<Message> unused;
      const std::vector<Day> ends = settle({{.date = stretch.first, .text = item},
                                            {.date = stretch.last.value_or(stretch.first), .text = item}},
                                           hints, unused);
      found.push_back(days_in(stretch, {ends[0], ends[1]}, all_weekdays));
    }
  }
  return entry->second = std::move(found);
}

bool Calendars::rules_out_tag(int resource, const Slot& slot) const {
  return !tags_away_.empty() && std::ranges::any_of(slot.tags, [&](const std::string& tag) {
    return tags_away_.contains({resource, tag});
  });
}

DayList::Stretch Calendars::one_date(const Cell& cell) {
  const auto timed = find_date(cell.text);
  if (timed && timed->rest != "00:00" && parse_clock(timed->rest)) {
    any_time_of_day_ = true;
    return {.first = timed->date, .text = std::string(cell.text)};
  }
  DayList list = parse(cell, month_);
  if (list.stretches.size() != 1 || list.size() != 1)
    account_.offer_to_skip(cell, Axis::row, "one date must stand here");
  return std::move(list.stretches[0]);
}

void Calendars::add_period(int resource, Role sense, const Cell* first, const Cell* last, bool is_length) {
  const Cell* cell = first != nullptr ? first : last;
  Mention mention{one_date(*cell), cell, resource, sense};
  mention.stretch.open_before = first == nullptr;
  mention.stretch.open_after = last == nullptr;
  if (is_length && last != nullptr && last != first) {
    constexpr double longest = 36'600;
    const double length = parse_number(last->text).value_or(Number{}).value;
    if (length <= 0 || length > longest)
      account_.offer_to_skip(*last, Axis::row, "a number of days must stand here");
    mention.length = static_cast<int>(std::ceil(length));
  } else if (last != nullptr && last != cell) {
    const DayList::Stretch end = one_date(*last);
    mention.stretch.last = end.first;
    mention.stretch.text += " to " + end.text;
  }
  mentions_.push_back(std::move(mention));
}

std::optional<DayRange> Calendars::place_dates() {
  std::vector<WrittenDate> dates;
  dates.reserve(2 * mentions_.size());
  for (const Mention& mention : mentions_) {
    const DayList::Stretch& stretch = mention.stretch;
    dates.push_back({stretch.first, place_of(*mention.cell), stretch.text, stretch.rule.has_value()});
    if (stretch.last) dates.push_back({*stretch.last, dates.back().place, stretch.text});
  }
  DateHints hints = account_.reading.hints;
  hints.range = period_;
  const std::vector<Day> days = settle(dates, hints, account_.remarks);
  refuse_last_year(dates, days, period_);
  std::size_t next = 0;
  std::size_t outside = 0;
  for (const auto& [stretch, cell, resource, sense, length, weekdays] : mentions_) {
    const DayRange range{days[next], days[stretch.last ? next + 1 : next] + length - 1};
    next += stretch.last ? 2 : 1;
    if (range.last < range.first)
      account_.offer_to_skip(*cell, Axis::row, quote(stretch.text) + " ends before it begins");
    if (stretch.weekday_before && stretch.weekday_before != weekday(range.first))
      set_of(resource, sense).push_back({period_, 1U << *stretch.weekday_before});
    const Days& added = set_of(resource, sense).emplace_back(days_in(stretch, range, weekdays));
    outside += hints.includes(added.range) ? 0 : 1;
  }
  if (outside > 0) account_.skipped.emplace_back(counted(outside, "date") + " outside " + rule_name("dates"));
  if (any_time_of_day_) account_.remarks.emplace_back("a part of a day counts as the whole day");
  const auto is_wish = [](const Mention& mention) { return mention.sense == Role::wish; };
  if (outside < mentions_.size() || std::ranges::all_of(mentions_, is_wish)) return std::nullopt;
  return DayRange{std::ranges::min(days), std::ranges::max(days)};
}

std::vector<bool> Calendars::days(int resource, Role sense) {
  std::vector<bool> marks(period_.last - period_.first + 1);
  std::vector<Days>& set = set_of(resource, sense);
  std::ranges::sort(set, {}, [](const Days& some) { return some.range.first; });
  for (int day_of_week = 0; day_of_week < week; ++day_of_week) {
    // Ranges may overlap; `next` only moves on, so no day is visited twice.
    Day next = period_.first + (day_of_week - weekday(period_.first) + week) % week;
    for (const auto& [range, weekdays, rule] : set) {
      if ((weekdays >> day_of_week & 1U) == 0) continue;
      if (next < range.first) next += (range.first - next + week - 1) / week * week;
      for (; next <= std::min(range.last, period_.last); next += week) marks[next - period_.first] = true;
    }
  }
  for (const auto& [range, weekdays, rule] : set) {
    for (Day day = std::max(range.first, period_.first); rule && day <= std::min(range.last, period_.last);
         ++day) {
      if (rule->contains(day)) marks[day - period_.first] = true;
    }
  }
  return marks;
}

}  // namespace distmatch::table
