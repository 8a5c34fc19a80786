// The calendar of an instance: when each slot takes place, and how days fall into weeks. Files give a slot's
// date, shift and times in its name and tags. They are read from there once, here, and all other code asks
// `Slot::time`. An undated slot costs a look at its name, and one that has not changed costs a hash.
#pragma once

#include <optional>
#include <string_view>

#include "base/dates.hpp"
#include "distmatch/instance.hpp"
#include "model/time_zone.hpp"

namespace distmatch {

// Sets `Slot::time` from the slot's name and tags. Call it again after changing either. It never throws, as a
// zone is only looked up when real hours are needed.
void set_time(Slot& slot);
void set_times(InstanceData& data);

// Throws Fault, with the name that may have been meant, unless this can be an instance's `time_zone`.
void require_time_zone(std::string_view name);

// Throws Error, naming the field, unless `time_zone`, `week_start` and `point_scale` are valid.
void validate_calendar(const InstanceData& data);

// The zone of the slot's times: the one that its shift names, or else the instance's. Empty if there is
// neither, or if the slot has no start. The slot need not be one of the instance's, but their times must be
// set. It throws Fault if the zone is unknown or ambiguous. Without a `time_zone`, it also throws if this
// slot names a zone and the instance's first timed slot does not, or the reverse. So asking for all slots
// finds any mixture.
std::optional<TimeZone> zone_of(const Slot& slot, const InstanceData& data);

// In seconds from midnight in UTC on the slot's date, so the start may be negative. Without a zone, they are
// the times on the clock. The end is never before the start, even in an hour that the clocks skip.
struct RealHours {
  int start = 0;
  int end = 0;
};

// Empty unless the slot has a start and an end. It throws as `zone_of` does.
std::optional<RealHours> real_hours(const Slot& slot, const InstanceData& data);

// The day at position 0, if every slot is dated and the positions count days.
std::optional<Day> day_zero(const InstanceData& data);

// The first day of the week that holds this one.
inline Day first_of_week(Day day, int week_start) { return day - (weekday(day) - week_start + 7) % 7; }

}  // namespace distmatch
