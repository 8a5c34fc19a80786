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
    : account_(account), period_(period), month_(month) {}

std::vector<Calendars::Days>& Calendars::set_of(int resource, Role sense) {
  if (resource >= std::ssize(sets_)) sets_.resize(resource + 1);
  return sets_[resource].at(static_cast<int>(sense) - static_cast<int>(Role::away));
}

DayList Calendars::parse(const Cell& cell, std::optional<Date> month) {
  DayList list = parse_day_list(cell, month);
  if (list.has_remark) account_.skipped.push_back("the words in brackets in cell " + address(cell));
  if (list.unknown.empty()) return list;
  if (cell.text.starts_with('#')) name_in(cell);
  if (account_.reading.values.is_word(cell.text) && !account_.reading.values.assents(cell.text)) return {};
  Doubt doubt{"cell " + address(cell),
              fmt::format("cannot read {} as dates or weekdays, which are written like \"2027-01-12, "
                          "2027-01-18..2027-01-22, Fridays\"",
                          quote(list.unknown))};
  if (list.unknown == cell.text)
    doubt.answers.push_back({"--word " + shell_word(fold(cell.text) + "=no"), "it names no day"});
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
                           fmt::format("week {} of the year lies outside --dates", *number));
  }
  return DayRange{first, first + week - 1};
}

void Calendars::add_list(int resource, Role sense, const Cell& cell, const Cell* heading) {
  const auto week_start = heading != nullptr ? find_date(heading->text) : std::nullopt;
  const auto month = heading != nullptr && !week_start ? month_named(heading->text, period_) : std::nullopt;
  DayList list = parse(cell, month ? to_date(month->first) : month_);
  if (list.unrestricted && sense == Role::available) list.weekdays = all_weekdays;
  for (auto& stretch : list.stretches) mentions_.push_back({std::move(stretch), &cell, resource, sense});
  if (list.weekdays == 0) return;
  if (week_start) {
    mentions_.push_back({{.first = week_start->date, .text = std::string(heading->text)},
                         heading,
                         resource,
                         sense,
                         week,
                         list.weekdays});
    return;
  }
  const auto scope = month || heading == nullptr ? month : numbered_week(*heading);
  set_of(resource, sense).push_back({scope.value_or(period_), list.weekdays});
}

DayList::Stretch Calendars::one_date(const Cell& cell) {
  const auto timed = find_date(cell.text);
  if (timed && timed->rest != "00:00" && parse_clock(timed->rest)) {
    any_time_of_day_ = true;
    return {.first = timed->date, .text = std::string(cell.text)};
  }
  DayList list = parse(cell, month_);
  if (list.stretches.size() != 1 || list.weekdays != 0)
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
  for (const Mention& mention : mentions_) {
    const DayList::Stretch& stretch = mention.stretch;
    dates.push_back({stretch.first, "cell " + address(*mention.cell), stretch.text});
    if (stretch.last) dates.push_back({*stretch.last, dates.back().place, stretch.text});
  }
  DateHints hints = account_.reading.hints;
  hints.range = period_;
  const std::vector<Day> days = settle(dates, hints, account_.remarks);
  refuse_last_year(dates, days, period_);
  std::size_t next = 0;
  std::size_t outside = 0;
  for (const auto& [stretch, cell, resource, sense, length, weekdays] : mentions_) {
    DayRange range{days[next], days[stretch.last ? next + 1 : next] + length - 1};
    next += stretch.last ? 2 : 1;
    if (range.last < range.first)
      account_.offer_to_skip(*cell, Axis::row, quote(stretch.text) + " ends before it begins");
    if (stretch.weekday_before && stretch.weekday_before != weekday(range.first))
      set_of(resource, sense).push_back({period_, 1U << *stretch.weekday_before});
    if (stretch.exclusive) range.first = range.last += stretch.open_after ? 1 : -1;
    if (stretch.open_before) range.first = std::min(range.first, period_.first);
    if (stretch.open_after) range.last = std::max(range.last, period_.last);
    outside += range.last < period_.first || range.first > period_.last ? 1 : 0;
    set_of(resource, sense).push_back({range, weekdays});
  }
  if (outside > 0) account_.skipped.push_back(counted(outside, "date") + " outside --dates");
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
    for (const auto& [range, weekdays] : set) {
      if ((weekdays >> day_of_week & 1U) == 0) continue;
      if (next < range.first) next += (range.first - next + week - 1) / week * week;
      for (; next <= std::min(range.last, period_.last); next += week) marks[next - period_.first] = true;
    }
  }
  return marks;
}

}  // namespace distmatch::table
