#include "formats/sheet/calendar/repeat_rule.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <span>

#include "base/text.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::ical {
namespace {

constexpr auto frequency_names = std::to_array<std::string_view>(
    {"SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"});
constexpr auto weekday_codes = std::to_array<std::string_view>({"MO", "TU", "WE", "TH", "FR", "SA", "SU"});
constexpr int most_weeks = 53;

// A part that lists numbers. If they may be negative, they may not be 0.
struct NumberPart {
  std::string_view name;
  std::set<int> RepeatRule::*numbers;
  int least;
  int most;
};

constexpr auto number_parts = std::to_array<NumberPart>({
    {"BYMONTH", &RepeatRule::months, 1, 12},
    {"BYWEEKNO", &RepeatRule::weeks, -most_weeks, most_weeks},
    {"BYYEARDAY", &RepeatRule::year_days, -366, 366},
    {"BYMONTHDAY", &RepeatRule::month_days, -31, 31},
    {"BYHOUR", &RepeatRule::hours, 0, 23},
    {"BYMINUTE", &RepeatRule::minutes, 0, 59},
    {"BYSECOND", &RepeatRule::seconds, 0, 59},
    {"BYSETPOS", &RepeatRule::positions, -366, 366},
});

// One NAME=VALUE of a rule.
struct RulePart {
  const Property& property;
  std::string_view name;
  std::string_view value;

  [[nodiscard]] int number(std::string_view text, int least, int most) const {
    const bool is_signed = text.starts_with('-') || text.starts_with('+');
    const auto size = table::parse_digits(text.substr(is_signed ? 1 : 0));
    const int found = size.value_or(0) * (text.starts_with('-') ? -1 : 1);
    if (!size || found < least || found > most || (least < 0 && found == 0))
      fail_at(property, say("{} cannot be {}", name, quote(text)));
    return found;
  }

  [[nodiscard]] int index(std::string_view text, std::span<const std::string_view> names) const {
    const auto found = std::ranges::find(names, text);
    if (found == names.end())
      fail_at(property, say("{} cannot be {}, only one of {}", name, quote(text), joined(names, ", ")));
    return static_cast<int>(found - names.begin());
  }

  [[nodiscard]] std::pair<int, int> nth_weekday(std::string_view text) const {
    const std::size_t code = text.size() - std::min(text.size(), weekday_codes[0].size());
    return {index(text.substr(code), weekday_codes),
            code == 0 ? 0 : number(text.substr(0, code), -most_weeks, most_weeks)};
  }
};

void read_part(const RulePart& part, RepeatRule& rule) {
  constexpr int any_size = std::numeric_limits<int>::max();
  const auto listed = std::ranges::find(number_parts, part.name, &NumberPart::name);
  if (listed != number_parts.end()) {
    for (const std::string_view item : split_at(part.value, ","))
      (rule.*listed->numbers).insert(part.number(item, listed->least, listed->most));
  } else if (part.name == "BYDAY") {
    for (const std::string_view item : split_at(part.value, ","))
      rule.weekdays.insert(part.nth_weekday(item));
  } else if (part.name == "FREQ") {
    rule.frequency = static_cast<Frequency>(part.index(part.value, frequency_names));
  } else if (part.name == "INTERVAL") {
    rule.interval = part.number(part.value, 1, any_size);
  } else if (part.name == "COUNT") {
    rule.count = part.number(part.value, 1, any_size);
  } else if (part.name == "UNTIL") {
    rule.until = parse_time(part.value, part.property);
  } else if (part.name == "WKST") {
    rule.week_start = part.index(part.value, weekday_codes);
  } else {
    // RFC 7529 adds other calendars, and other ways to treat a 30th of February. These two are its defaults.
    const std::string whole = std::string(part.name) + '=' + std::string(part.value);
    if (whole != "RSCALE=GREGORIAN" && whole != "SKIP=OMIT" && !part.name.starts_with("X-"))
      fail_at(part.property, quote(whole) + " is not understood");
  }
}

void refuse_misfits(const RepeatRule& rule, const Property& property, const WrittenTime& start) {
  const std::string_view frequency = frequency_names.at(static_cast<std::size_t>(rule.frequency));
  const auto refuse = [&](bool misfits, std::string_view what) {
    if (misfits) fail_at(property, say("FREQ={} does not go with {}", frequency, what));
  };
  const bool is_numbered =
      std::ranges::any_of(rule.weekdays, [](const auto& day) { return day.second != 0; });
  refuse(is_numbered && rule.frequency < Frequency::monthly, "a number in BYDAY");
  refuse(!rule.weeks.empty() && rule.frequency != Frequency::yearly, "BYWEEKNO");
  refuse(start.is_date && rule.frequency < Frequency::daily, "an event of whole days");
}

void complete_from_start(RepeatRule& rule, const WrittenTime& start) {
  const Day day = day_at(start.clock);
  if (rule.year_days.empty() && rule.month_days.empty() && rule.weekdays.empty()) {
    if (rule.frequency == Frequency::weekly || !rule.weeks.empty()) {
      rule.weekdays = {{weekday(day), 0}};
    } else if (rule.frequency >= Frequency::monthly) {
      rule.month_days = {to_date(day).day};
      if (rule.frequency == Frequency::yearly && rule.months.empty()) rule.months = {to_date(day).month};
    }
  }
  // The standard says that a series of whole days ignores any times in its rule.
  const auto complete = [&](std::set<int>& numbers, Frequency unit, int of_start) {
    if (rule.frequency > unit && (numbers.empty() || start.is_date)) numbers = {of_start};
  };
  const auto time = static_cast<int>(start.clock - midnight_of(day));
  complete(rule.hours, Frequency::hourly, time / seconds_an_hour);
  complete(rule.minutes, Frequency::minutely, time % seconds_an_hour / seconds_a_minute);
  complete(rule.seconds, Frequency::secondly, time % seconds_a_minute);
}

}  // namespace

RepeatRule parse_repeat_rule(const Property& property, const WrittenTime& start) {
  std::string text = in_capitals(property.value);
  std::erase(text, ' ');  // Exchange writes "BYDAY=MO, TU".
  RepeatRule rule{.line = property.line};
  std::set<std::string_view> seen;
  for (const std::string_view part : split_at(text, ";")) {
    if (part.empty()) continue;
    const std::string_view name = part.substr(0, part.find('='));
    if (!seen.insert(name).second) fail_at(property, quote(name) + " is given twice");
    read_part({property, name, part.substr(std::min(part.size(), name.size() + 1))}, rule);
  }
  if (!seen.contains("FREQ")) fail_at(property, "FREQ is missing");
  refuse_misfits(rule, property, start);
  complete_from_start(rule, start);
  return rule;
}

}  // namespace distmatch::ical
