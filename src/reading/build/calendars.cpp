#include "reading/build/calendars.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/text.hpp"
#include "formats/text/numbers.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/day_parts.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"
#include "reading/dates/weeks.hpp"

namespace distmatch::table {
namespace {

constexpr int week = days_a_week;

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

ShiftSet shift_set(const std::vector<bool>& shifts) {
  constexpr std::size_t most = std::numeric_limits<ShiftSet>::digits;
  if (shifts.size() > most)
    throw bad_setting("shifts", say("requests can be about {} shifts a day at most", most));
  ShiftSet set = shifts.empty() ? every_shift : 0;
  for (std::size_t i = 0; i < shifts.size(); ++i) set |= shifts[i] ? ShiftSet{1} << i : 0;
  return set;
}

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

void Calendars::add(const Claim& claim, Days days) {
  days.shifts = claim.shifts;
  speaks_of_shifts_ = speaks_of_shifts_ || claim.shifts != every_shift;
  set_of(claim.resource, claim.sense).push_back(days);
}

DayList Calendars::parse(const Cell& cell, std::optional<Date> month) {
  DayList list = parse_day_list(cell, month, tags_);
  if (list.has_remark) account_.skipped.emplace_back("the words in brackets in cell " + address(cell));
  if (!list.misspelt.empty()) {
    const Message remark = quote(list.misspelt) + " taken for the weekday that it nearly spells";
    if (std::ranges::count(account_.remarks, remark) == 0) account_.remarks.push_back(remark);
  }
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

// Returns false, and adds nothing, unless some entry is about a part of a day and all others are days.
bool Calendars::add_entries(const Claim& claim, const Cell& cell, const Cell* heading, DayRange scope,
                            std::optional<Date> month) {
  const Values& values = account_.reading.values;
  std::vector<std::pair<DayList, std::string>> parts;
  std::string others;
  for (const std::string& entry : entries_of(cell, true)) {
    const DayList whole = parse_day_list({.text = entry, .original = entry}, month, tags_);
    auto split =
        whole.unknown.empty() && !whole.has_remark ? std::nullopt : with_part_apart(entry, month, values);
    if (split) parts.push_back(std::move(*split));
    if (!split) add_part(others, ", ", entry);
  }
  DayList rest = parse_day_list({.text = others, .original = others}, month, tags_);
  if (parts.empty() || !rest.unknown.empty()) return false;
  add_days(claim, std::move(rest), cell, heading, scope);
  for (auto& [days, part] : parts) {
    Request request = parse_request(part);
    const bool is_away = claim.sense == Role::away || claim.sense == Role::avoid;
    const bool is_exception = is_away && sense_of(part) == Sense::available;  // "12 Jan (can do night)"
    if (is_away && !is_exception) request.sense = Sense::absent;
    std::vector<bool> shifts = shifts_meant(request, values.shifts());
    if (is_exception) shifts.flip();
    if (shifts.empty() && values.classify(part).kind != Answer::yes) {
      if (first_with_shift_ == nullptr) first_with_shift_ = &cell;
      if (std::ranges::count(unknown_shifts_, fold(part), fold) == 0) unknown_shifts_.push_back(part);
    }
    add_days({claim.resource, claim.sense, claim.shifts & shift_set(shifts)}, std::move(days), cell, heading,
             scope);
  }
  return true;
}

void Calendars::add_list(Claim claim, const Cell& cell, const Cell* heading) {
  const std::string_view title = heading != nullptr ? heading->text : "";
  const auto named = find_date(title) ? std::nullopt : month_named(title, period_);
  const std::optional<Date> month = named ? to_date(named->first) : month_;
  const bool numbers_weeks = mentions(title, Noun::weeks) && !mentions(title, Noun::days) &&
                             !week_number(title) && !find_date(title) &&
                             cell.text.find_first_not_of("0123456789,;- ") == std::string_view::npos &&
                             !parse_iso(cell.text.substr(0, 10)) && cell.text != "0" && cell.text != "-";
  const std::string weeks = "weeks " + std::string(cell.text);
  const Cell listed = numbers_weeks ? Cell{cell.row, cell.column, weeks, weeks} : cell;
  DayList list = parse_day_list(listed, month, tags_);
  const bool may_name_shifts =
      list.has_remark ? !account_.reading.values.shifts().empty() : !list.unknown.empty();
  if (may_name_shifts && add_entries(claim, cell, heading, named.value_or(period_), month)) return;
  if (list.has_remark || !list.unknown.empty() || !list.misspelt.empty()) list = parse(listed, month);
  add_days(claim, std::move(list), cell, heading, named.value_or(period_));
}

void Calendars::add_days(const Claim& claim, DayList list, const Cell& cell, const Cell* heading,
                         DayRange scope) {
  if (list.unrestricted && claim.sense == Role::available) list.weekdays = all_weekdays;
  for (auto& stretch : list.stretches) mentions_.push_back({std::move(stretch), &cell, claim});
  for (const int number : list.weeks) weeks_.push_back({number, &cell, claim, {period_}});
  std::vector<Days> undated;
  if (list.weekdays != 0) undated.push_back({period_, list.weekdays});
  for (const Recurrence& rule : list.rules) undated.push_back({period_, 0, rule});
  for (const std::string& tag : list.tags) {
    std::ranges::copy(days_tagged(tag, cell), std::back_inserter(undated));
    if (claim.sense == Role::away) tags_away_.emplace(claim.resource, tag);
  }
  if (undated.empty()) return;
  if (const auto week_start = heading != nullptr ? find_date(heading->text) : std::nullopt) {
    if (list.weekdays == 0 || undated.size() > 1)
      fail(cell, "only weekdays and dates can stand under a week");
    mentions_.push_back({{.first = week_start->date, .text = std::string(heading->text)},
                         heading,
                         claim,
                         week,
                         list.weekdays});
    return;
  }
  const auto number = heading != nullptr ? week_number(heading->text) : std::nullopt;
  for (Days& some : undated) {
    some.range = {std::max(some.range.first, scope.first), std::min(some.range.last, scope.last)};
    if (number) weeks_.push_back({*number, heading, claim, some, true});
    if (!number) add(claim, some);
  }
}

void Calendars::place_weeks() {
  if (weeks_.empty()) return;
  std::set<int> numbers;
  for (const WeekMention& mention : weeks_) numbers.insert(mention.week);
  for (const Cell& cell : account_.sheet.find(weeks_[0].cell->row)->cells) {
    if (const auto number = week_number(cell.text); number && weeks_[0].is_heading) numbers.insert(*number);
  }
  const auto numbering = WeekNumbering::of(numbers, period_);
  if (!numbering) {
    account_.offer_to_skip(*weeks_[0].cell, Axis::column,
                           say("week {} of the year lies outside {}", weeks_[0].week, rule_name("dates")));
  }
  account_.remarks.push_back(numbering->is_from_start
                                 ? "weeks counted from the start of " + rule_name("dates")
                                 : "weeks numbered as in ISO 8601");
  for (auto& [number, cell, claim, days, is_heading] : weeks_) {
    const Day first = numbering->first_day(number);
    days.range = {std::max(first, days.range.first), std::min(first + week - 1, days.range.last)};
    add(claim, days);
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

DayList::Stretch Calendars::one_date(const Cell& cell, std::optional<int>& time) {
  const auto timed = find_date(cell.text);
  if (timed && timed->rest != "00:00" && parse_clock(timed->rest)) {
    time = shift_times(timed->rest).start;
    return {.first = timed->date, .text = std::string(cell.text)};
  }
  DayList list = parse(cell, month_);
  if (list.stretches.size() != 1 || list.size() != 1)
    account_.offer_to_skip(cell, Axis::row, "one date must stand here");
  return std::move(list.stretches[0]);
}

void Calendars::add_period(Claim claim, const Cell* first, const Cell* last, bool is_length) {
  const Cell* cell = first != nullptr ? first : last;
  Mention mention{.cell = cell, .claim = claim};
  mention.stretch = one_date(*cell, mention.times.at(first != nullptr ? 0 : 1));
  mention.stretch.open_before = first == nullptr;
  mention.stretch.open_after = last == nullptr;
  if (is_length && last != nullptr && last != first) {
    constexpr double longest = 36'600;
    const double length = parse_number(last->text).value_or(Number{}).value;
    if (length <= 0 || length > longest)
      account_.offer_to_skip(*last, Axis::row, "a number of days must stand here");
    mention.length = static_cast<int>(std::ceil(length));
  } else if (last != nullptr && last != cell) {
    const DayList::Stretch end = one_date(*last, mention.times[1]);
    mention.stretch.last = end.first;
    mention.stretch.text += " to " + end.text;
  }
  mentions_.push_back(std::move(mention));
}

// A period with times of day takes in the shifts that it meets, or for days free those that it covers.
void Calendars::add_timed(const Mention& mention, DayRange ends) {
  const std::vector<Shift>& shifts = account_.reading.values.shifts();
  const bool needs_all = mention.claim.sense == Role::available || mention.claim.sense == Role::wish;
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const auto [start, end] = shifts[i].hours.value_or(Hours{0, seconds_a_day});
    DayRange days = ends;
    if (const auto from = mention.times[0])
      days.first += needs_all ? static_cast<int>(start < *from)
                              : (end <= *from ? 1 : -static_cast<int>(end - seconds_a_day > *from));
    if (const auto to = mention.times[1])
      days.last -=
          needs_all ? (end - *to + seconds_a_day - 1) / seconds_a_day : static_cast<int>(start >= *to);
    std::vector<bool> own(shifts.size());
    own[i] = true;
    add({mention.claim.resource, mention.claim.sense, mention.claim.shifts & shift_set(own)}, {days});
  }
}

std::optional<DayRange> Calendars::place_dates() {
  if (first_with_shift_ != nullptr) {
    Doubt doubt{place_of(*first_with_shift_),
                say("{} is a part of a day, but no shift that {} names", quote(unknown_shifts_[0]),
                    rule_name("shifts")),
                {{word_means("other", "yes"), "such a part stands for the whole day"},
                 {.settings = setting("shifts"), .is_implied = true}}};
    if (unknown_shifts_.size() > 1 && account_.reading.values.shifts().empty())
      doubt.answers.insert(doubt.answers.begin(),
                           {setting("shifts", joined(unknown_shifts_, ",")), "those are all the shifts"});
    throw DoubtError(doubt);
  }
  place_weeks();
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
  const auto has_times = [](const Shift& shift) { return shift.hours.has_value(); };
  const bool are_shifts_timed = std::ranges::any_of(account_.reading.values.shifts(), has_times);
  bool is_any_rounded = false;
  for (const Mention& mention : mentions_) {
    const auto& [stretch, cell, claim, length, weekdays, times] = mention;
    const DayRange range{days[next], days[stretch.last ? next + 1 : next] + length - 1};
    next += stretch.last ? 2 : 1;
    if (range.last < range.first)
      account_.offer_to_skip(*cell, Axis::row, quote(stretch.text) + " ends before it begins");
    if (stretch.weekday_before && stretch.weekday_before != weekday(range.first))
      add(claim, {period_, 1U << *stretch.weekday_before});
    const Days named = days_in(stretch, range, weekdays);
    const bool is_timed = times[0] || times[1];
    is_timed&& are_shifts_timed ? add_timed(mention, named.range) : add(claim, named);
    is_any_rounded = is_any_rounded || (is_timed && !are_shifts_timed);
    outside += hints.includes(named.range) ? 0 : 1;
  }
  if (outside > 0) account_.skipped.emplace_back(counted(outside, "date") + " outside " + rule_name("dates"));
  if (is_any_rounded) account_.remarks.emplace_back("a part of a day counts as the whole day");
  const auto is_wish = [](const Mention& mention) { return mention.claim.sense == Role::wish; };
  if (outside < mentions_.size() || std::ranges::all_of(mentions_, is_wish)) return std::nullopt;
  return DayRange{std::ranges::min(days), std::ranges::max(days)};
}

std::vector<ShiftSet> Calendars::days(int resource, Role sense) {
  std::vector<ShiftSet> marks(period_.last - period_.first + 1);
  std::vector<Days>& set = set_of(resource, sense);
  std::ranges::sort(set, {}, [](const Days& some) { return std::pair(some.shifts, some.range.first); });
  for (int day_of_week = 0; day_of_week < week; ++day_of_week) {
    // Ranges may overlap; `next` only moves on, so no day is visited twice for the same shifts.
    Day next = 0;
    std::optional<ShiftSet> current;
    for (const auto& [range, weekdays, rule, shifts] : set) {
      if ((weekdays >> day_of_week & 1U) == 0) continue;
      if (std::exchange(current, shifts) != shifts)
        next = period_.first + (day_of_week - weekday(period_.first) + week) % week;
      if (next < range.first) next += (range.first - next + week - 1) / week * week;
      for (; next <= std::min(range.last, period_.last); next += week) marks[next - period_.first] |= shifts;
    }
  }
  for (const auto& [range, weekdays, rule, shifts] : set) {
    for (Day day = std::max(range.first, period_.first); rule && day <= std::min(range.last, period_.last);
         ++day) {
      if (rule->contains(day)) marks[day - period_.first] |= shifts;
    }
  }
  return marks;
}

}  // namespace distmatch::table
