// The calendar of an instance: when each slot takes place, and how days fall into weeks. Files give a slot's
// date and shift in its name. They are read from there once, here, and all other code asks `Slot::time`.
#pragma once

#include <optional>

#include "base/dates.hpp"
#include "distmatch/instance.hpp"

namespace distmatch {

// Sets `Slot::time` from the slot's name and tags.
void set_time(Slot& slot);
void set_times(InstanceData& data);

// The day at position 0, if every slot is dated and the positions count days.
std::optional<Day> day_zero(const InstanceData& data);

// The first day of the week that holds this one.
inline Day first_of_week(Day day, int week_start) { return day - (weekday(day) - week_start + 7) % 7; }

}  // namespace distmatch
