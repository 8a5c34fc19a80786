// One VEVENT as data: its subject, its start and length, and what it says about its repeats. Properties that
// do not bear on who is away when, such as the place and the alarms, are not read. The cost is linear in the
// number of its properties.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/sheet/calendar/repeat_rule.hpp"
#include "formats/sheet/calendar/zones.hpp"

namespace distmatch::ical {

struct Time : WrittenTime {
  const Zone* zone = nullptr;  // null for a date, and for a time that holds wherever its reader is

  // What the clocks of that zone show at this time. Without both zones, that is what is written.
  [[nodiscard]] Seconds clock_in(const Zone* other) const;
};

struct Event {
  // An occurrence that RDATE adds.
  struct Extra {
    Time start;
    std::optional<Length> length;
  };

  int line = 0;
  std::string id;  // shared by a series and the events that replace some of its occurrences
  int revision = 0;
  std::string subject;
  bool is_cancelled = false;
  Time start;
  Length length;

  std::vector<RepeatRule> rules;
  std::vector<Extra> extras;
  std::vector<Time> exceptions;

  std::optional<Time> replaces;      // the start of an occurrence of its series
  bool replaces_later_ones = false;  // too, which move as far as this one does

  // A time that names one of its occurrences, on the clock of its start.
  [[nodiscard]] Seconds own_clock(const Time& time) const;
};

Event read_event(const Component& component, Zones& zones);

}  // namespace distmatch::ical
