// When a shift begins and ends, from its name: "22:00-06:00", "9-17:30", "9am to 5pm UTC", "8h30-12h". A
// number counts as a time if it is marked as one or is joined to one. Hours are on the 24-hour clock, unless
// am or pm or a range such as "9:00-5:00" shows otherwise. Where both clocks give a likely shift, none is
// chosen. A shift that ends when it begins lasts 24 hours. It costs a few passes over the name, and one if it
// has no digit.
//
// For a slot, ask `Slot::time` instead.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace distmatch {

struct ShiftTimes {
  std::optional<int> start;  // in seconds from the day's midnight
  std::optional<int> end;    // after the start, so perhaps on the next day
  bool in_doubt = false;     // It seems to name times, but they are not clear, so it has none.
  // As written, and not yet looked up: "Europe/London", "UTC+1", "+01:00", "Z" or "pdt". After a single time,
  // a zone behind UTC must be written "22:00 UTC-06:00", because "22:00 -06:00" is a night shift.
  std::string zone;

  [[nodiscard]] bool named() const { return start || in_doubt; }
};

ShiftTimes shift_times(std::string_view shift);

}  // namespace distmatch
