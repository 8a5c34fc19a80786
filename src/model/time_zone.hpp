// What the name of a time zone means, and how its clocks relate to UTC. A zone is either a place in the IANA
// database, whose offset changes over the year, or a fixed offset. Each call costs a few look-ups in the
// database.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "base/dates.hpp"

namespace distmatch {

// Seconds from the start of 1970, in UTC or on a zone's clock.
using Seconds = std::int64_t;

constexpr Seconds midnight_of(Day day) { return Seconds{day} * seconds_a_day; }

struct TimeZone {
  std::string place;     // such as "Europe/London"; empty for a fixed offset
  int fixed_offset = 0;  // in seconds ahead of UTC

  [[nodiscard]] int offset_at(Seconds instant) const;

  // The instant at which the clocks show this time. A time that they skip is read with the offset from before
  // the change, so 01:30 becomes 02:30. A time that they show twice is the first. iCalendar has the same two
  // rules.
  [[nodiscard]] Seconds instant_of(Seconds on_clock) const;
};

// As `TimeZone::instant_of`, for any zone whose offset at each instant is known.
Seconds instant_on_clock(Seconds on_clock, const std::function<int(Seconds)>& offset_at);

// The zone for "Europe/London", "UTC", "Z", "UTC-5" or "+05:30". Throws Fault for any other name. It refuses
// an abbreviation too, as that does not say whether the clocks change in summer.
TimeZone time_zone_named(std::string_view name);

// The zone that a shift of this date names, which may be an abbreviation. That stands for one offset all
// year: the one for which the rota's own zone uses it, or else its usual one. Throws Fault if it has no usual
// one.
TimeZone shift_zone_named(std::string_view name, Day date, std::string_view rota_zone);

bool is_zone_abbreviation(std::string_view word);

// Whether the abbreviation is also a common word after a shift's times, such as "CT" or "WEST".
bool is_also_a_word(std::string_view abbreviation);

}  // namespace distmatch
