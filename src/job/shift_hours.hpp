// The hours of a shift, as rests count them. An instance counts rests in days between tags, so all the slots
// with the same real hours get one tag, and a rest in hours becomes one in days for each pair of such tags.
// Where the clocks change, the shifts of that night have other hours than the rest, and so a tag of their
// own.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>

#include "model/calendar.hpp"

namespace distmatch::job {

struct ShiftHours {
  int start = 0;  // in seconds from the midnight that begins the slot's date
  int end = 0;
  bool is_utc = false;

  friend auto operator<=>(const ShiftHours&, const ShiftHours&) = default;

  [[nodiscard]] std::string tag() const {
    const auto clock = [](int time) {
      const int minutes = (time + seconds_a_day) / 60;
      return fmt::format("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
    };
    const char* day = start < 0 ? " the day before" : start >= seconds_a_day ? " the day after" : "";
    return clock(start) + '-' + clock(end) + (is_utc ? " UTC" : "") + day;
  }
};

// Empty unless the slot has a start and an end.
inline std::optional<ShiftHours> shift_hours(const Slot& slot, const InstanceData& data) {
  const auto hours = real_hours(slot, data);
  if (!hours) return std::nullopt;
  return ShiftHours{hours->start, hours->end, !data.time_zone.empty() || !slot.time->zone.empty()};
}

// How many days after one shift the other may be taken, with so many seconds of rest between them.
inline int days_between(ShiftHours earlier, ShiftHours later, int rest) {
  return (std::max(rest + earlier.end - later.start, 0) + seconds_a_day - 1) / seconds_a_day;
}

}  // namespace distmatch::job
