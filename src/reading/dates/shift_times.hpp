// When a shift begins and ends, from its name: "22:00-06:00", "9-17:30", "9am to 5pm", "8h30-12h". A number
// counts as a time if it is marked as one or is joined to one. Hours are on the 24-hour clock, unless am
// or pm or a range such as "9:00-5:00" shows otherwise; where both clocks give a likely shift, none is
// chosen. One pass over the name.
#pragma once

#include <optional>
#include <string_view>

#include "base/dates.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::table {

struct ShiftTimes {
  std::optional<int> start;  // in seconds from the day's midnight
  std::optional<int> end;    // after the start, so perhaps on the next day
  bool in_doubt = false;     // it seems to name times, but they are not clear; then there are none

  [[nodiscard]] bool named() const { return start || in_doubt; }
};

ShiftTimes shift_times(std::string_view shift);

// Of a dated slot. A date's only shift is not part of the slot's name, so its times come as a tag.
template <class Read = decltype(&shift_times)>
ShiftTimes times_of(const Slot& slot, Read read = shift_times) {
  ShiftTimes times = read(parse_slot_name(slot.name)->shift);
  for (const std::string& tag : slot.tags) {
    if (!times.named()) times = read(tag);
  }
  return times;
}

}  // namespace distmatch::table
