// The dates, times and durations of iCalendar as they are written (RFC 5545, sections 3.3.4 to 3.3.6), before
// any zone is applied. Each function reads its text once, and refuses it with the line of its property.
#pragma once

#include <string_view>

#include "formats/sheet/calendar/content.hpp"
#include "model/time_zone.hpp"

namespace distmatch::ical {

inline constexpr int seconds_a_minute = 60;

// The last day that can be written, 9999-12-31.
inline constexpr Day last_day = 2'932'896;

struct WrittenTime {
  Seconds clock = 0;  // what the clock shows; midnight for a date
  bool is_date = false;
  bool is_utc = false;
};

// A day on the clock has 23 or 25 hours when the clocks change, so a length has two parts.
struct Length {
  Seconds on_clock = 0;
  Seconds elapsed = 0;  // after that
};

// A stretch of time that includes both of its ends.
struct Span {
  Seconds first = 0;
  Seconds last = 0;
};

inline constexpr Span all_time{-midnight_of(last_day), midnight_of(last_day + 1) - 1};

WrittenTime parse_time(std::string_view text, const Property& property);  // "20270301T090000Z"
Length parse_duration(std::string_view text, const Property& property);   // "P1DT12H"
int parse_utc_offset(const Property& property);                           // "+0100", in seconds

// Rounds down, also before 1970.
Seconds floor_to(Seconds time, Seconds unit);
Day day_at(Seconds clock);

// The day that a time stands for in a series of whole days. Some programs write the local midnight in UTC,
// or the second before it, and do not say which zone is local. It is then the midnight nearby.
Day day_meant(const WrittenTime& time);

}  // namespace distmatch::ical
