// The time zones that a calendar names. A place such as Europe/Berlin comes from the IANA database, because a
// file often defines only the years that its writer needed. Any other name, such as Outlook's "W. Europe
// Standard Time", means what the calendar's VTIMEZONE says. The changes of its clocks are worked out as far
// as they are asked for, and a look-up is then a binary search.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "formats/sheet/calendar/effort.hpp"
#include "formats/sheet/calendar/times.hpp"

namespace distmatch::ical {

struct Zone {
  std::function<int(Seconds instant)> offset_at;  // in seconds ahead of UTC

  [[nodiscard]] Seconds clock_at(Seconds instant) const { return instant + offset_at(instant); }
  [[nodiscard]] Seconds instant_of(Seconds clock) const { return instant_on_clock(clock, offset_at); }
};

Zone zone_from(TimeZone zone);
const Zone& utc();

class Zones {
 public:
  // Both must outlive this object.
  Zones(const Component& calendar, Effort& effort);

  // The same name gives the same object. An unknown one is refused, with the line of the property.
  const Zone& named(const std::string& name, const Property& property);

 private:
  Zone look_up(const std::string& name, const Property& property);

  Effort& effort_;
  std::map<std::string, const Component*> definitions_;
  std::map<std::string, Zone> known_;
};

}  // namespace distmatch::ical
