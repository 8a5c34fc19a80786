#include "formats/sheet/calendar/times.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::ical {
namespace {

// The seconds of "0930" or "093000". A leap second counts as the one before it.
std::optional<int> seconds_of(std::string_view digits) {
  constexpr int hours_a_day = 24;
  const auto number = table::parse_digits(digits);
  if (!number || (digits.size() != 4 && digits.size() != 6)) return std::nullopt;
  const int whole = digits.size() == 4 ? *number * 100 : *number;
  const int hour = whole / 10000;
  const int minute = whole / 100 % 100;
  const int second = whole % 100;
  const bool ends_day = hour == hours_a_day && minute == 0 && second == 0;
  if ((hour >= hours_a_day && !ends_day) || minute >= 60 || second > 60) return std::nullopt;
  return hour * seconds_an_hour + minute * seconds_a_minute + std::min(second, 59);
}

struct DurationUnit {
  char letter;
  bool is_time;  // It stands after the T.
  int seconds;
};

constexpr auto duration_units = std::to_array<DurationUnit>({{'W', false, days_a_week* seconds_a_day},
                                                             {'D', false, seconds_a_day},
                                                             {'H', true, seconds_an_hour},
                                                             {'M', true, seconds_a_minute},
                                                             {'S', true, 1}});

std::optional<Length> length_of(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (!text.starts_with('P')) return std::nullopt;
  text.remove_prefix(1);
  std::optional<Length> length;
  bool in_time = false;
  for (const DurationUnit& unit : duration_units) {
    if (unit.is_time && !in_time && text.starts_with('T')) {
      in_time = true;
      text.remove_prefix(1);
    }
    const std::size_t end = text.find(unit.letter);
    const auto count = table::parse_digits(text.substr(0, end));
    if (end == std::string_view::npos || !count || unit.is_time != in_time) continue;
    if (!length) length.emplace();
    (unit.is_time ? length->elapsed : length->on_clock) += Seconds{*count} * unit.seconds;
    text.remove_prefix(end + 1);
  }
  return text.empty() ? length : std::nullopt;
}

}  // namespace

WrittenTime parse_time(std::string_view text, const Property& property) {
  constexpr std::size_t date_size = 8;
  // The standard has no dashes and colons, but files that scripts write often do.
  std::string compact = in_capitals(trim(text, " "));
  if (parse_iso(compact.substr(0, date_size + 2)))
    std::erase_if(compact, [](char c) { return c == '-' || c == ':'; });
  const bool is_utc = compact.ends_with('Z');
  if (is_utc) compact.pop_back();
  const int digits =
      compact.size() < date_size ? 0 : table::parse_digits(compact.substr(0, date_size)).value_or(0);
  const auto day = to_day({digits / 10000, digits / 100 % 100, digits % 100});
  if (day && compact.size() == date_size) return {.clock = midnight_of(*day), .is_date = true};
  const auto time =
      day && compact[date_size] == 'T' ? seconds_of(compact.substr(date_size + 1)) : std::nullopt;
  if (!time)
    fail_at(property, quote(text) + " is not a date such as 20270301, or a time such as 20270301T090000");
  return {.clock = midnight_of(*day) + *time, .is_utc = is_utc};
}

Length parse_duration(std::string_view text, const Property& property) {
  const auto length = length_of(in_capitals(text));
  if (!length) fail_at(property, quote(text) + " is not a length of time such as P2D or PT8H30M");
  if (length->on_clock + length->elapsed > all_time.last) fail_at(property, quote(text) + " is too long");
  return *length;
}

int parse_utc_offset(const Property& property) {
  const std::string_view text = property.value;
  const auto seconds =
      text.starts_with('+') || text.starts_with('-') ? seconds_of(text.substr(1)) : std::nullopt;
  if (!seconds) fail_at(property, quote(text) + " is not an offset such as +0100");
  return text[0] == '-' ? -*seconds : *seconds;
}

Seconds floor_to(Seconds time, Seconds unit) { return time - (time % unit + unit) % unit; }

Day day_at(Seconds clock) { return static_cast<Day>(floor_to(clock, seconds_a_day) / seconds_a_day); }

Day day_meant(const WrittenTime& time) {
  constexpr int offset_step = 15 * seconds_a_minute;   // Every zone's offset is a multiple of this.
  constexpr int farthest_east = 13 * seconds_an_hour;  // New Zealand in summer
  if (time.is_utc && time.clock % offset_step == 0) return day_at(time.clock + farthest_east);
  if (time.is_utc && (time.clock + 1) % offset_step == 0) return day_at(time.clock + 1 + farthest_east) - 1;
  return day_at(time.clock);
}

}  // namespace distmatch::ical
