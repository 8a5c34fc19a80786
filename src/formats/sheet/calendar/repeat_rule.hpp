// A rule of recurrence, such as `FREQ=MONTHLY;BYDAY=-1FR`, as data (RFC 5545, section 3.3.10). A part that is
// unknown, out of range or at odds with the frequency is refused, as leaving it out would give other days.
// The cost is linear in the text.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <utility>

#include "formats/sheet/calendar/times.hpp"

namespace distmatch::ical {

enum class Frequency : std::uint8_t { secondly, minutely, hourly, daily, weekly, monthly, yearly };

// An empty set allows everything. A negative number counts from the end, where the last is -1.
struct RepeatRule {
  int line = 0;
  Frequency frequency = Frequency::daily;
  int interval = 1;
  std::optional<int> count;
  std::optional<WrittenTime> until;
  int week_start = 0;  // 0 is Monday

  std::set<int> months;
  std::set<int> weeks;
  std::set<int> year_days;
  std::set<int> month_days;
  std::set<std::pair<int, int>> weekdays;  // the weekday, and which of them in the month or year; 0 for all
  std::set<int> hours;
  std::set<int> minutes;
  std::set<int> seconds;
  std::set<int> positions;

  [[nodiscard]] bool is_endless() const { return !count && !until; }
};

// What the rule leaves open is taken from the start: a weekly one without BYDAY has the start's weekday.
RepeatRule parse_repeat_rule(const Property& property, const WrittenTime& start);

}  // namespace distmatch::ical
