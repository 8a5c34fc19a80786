// When a shift begins and ends, from its name: "22:00-06:00", "9-17:30", "9am to 5pm", "8h30-12h". A number
// counts as a time if it is marked as one or is joined to one. Hours are on the 24-hour clock, unless am
// or pm or a range such as "9:00-5:00" shows otherwise; where both clocks give a likely shift, none is
// chosen. One pass over the name.
#pragma once

#include <optional>
#include <string_view>

namespace distmatch::table {

struct ShiftTimes {
  std::optional<int> start;  // in seconds from the day's midnight
  std::optional<int> end;    // after the start, so perhaps on the next day
  bool in_doubt = false;     // it seems to name times, but they are not clear; then there are none

  [[nodiscard]] bool named() const { return start || in_doubt; }
};

ShiftTimes shift_times(std::string_view shift);

}  // namespace distmatch::table
