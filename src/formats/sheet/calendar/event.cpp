#include "formats/sheet/calendar/event.hpp"

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::ical {
namespace {

Time read_time(std::string_view text, const Property& property, Zones& zones) {
  Time time{parse_time(text, property)};
  const std::string zone(property.parameter("TZID"));
  if (time.is_utc) {
    time.zone = &utc();
  } else if (!time.is_date && !zone.empty()) {
    time.zone = &zones.named(zone, property);
  }
  return time;
}

// Within one zone the length is kept on the clock, so that a repeat ends at the same time of day even if the
// clocks change during it.
Length length_between(const Time& start, const Time& end, const Property& property) {
  const bool is_one_clock = start.zone == end.zone || start.zone == nullptr || end.zone == nullptr;
  const Seconds seconds =
      is_one_clock ? end.clock - start.clock : end.clock_in(&utc()) - start.clock_in(&utc());
  if (seconds < 0) fail_at(property, "the event ends before it begins");
  return is_one_clock ? Length{.on_clock = seconds} : Length{.elapsed = seconds};
}

Length read_length(const Component& component, const Time& start, Zones& zones) {
  Length length;
  if (const Property* end = component.find("DTEND")) {
    length = length_between(start, read_time(end->value, *end, zones), *end);
  } else if (const Property* duration = component.find("DURATION")) {
    length = parse_duration(duration->value, *duration);
  }
  // A date without an end is one day. So is one that ends on itself, which many programs write for that.
  if (start.is_date && length.on_clock + length.elapsed == 0) length.on_clock = seconds_a_day;
  return length;
}

// A start, "START/END" or "START/DURATION".
Event::Extra read_extra(std::string_view text, const Property& property, Zones& zones) {
  const std::size_t slash = text.find('/');
  const Time start = read_time(text.substr(0, slash), property, zones);
  if (slash == std::string_view::npos) return {start};
  const std::string_view end = text.substr(slash + 1);
  if (end.find_first_of("Pp") != std::string_view::npos) return {start, parse_duration(end, property)};
  return {start, length_between(start, read_time(end, property, zones), property)};
}

void read_repeats(const Property& property, Zones& zones, Event& event) {
  if (property.value.empty()) return;
  if (property.name == "EXRULE")
    fail_at(property, "a rule for exceptions is not read; list them with EXDATE");
  if (property.name == "RRULE") event.rules.push_back(parse_repeat_rule(property, event.start));
  if (property.name != "RDATE" && property.name != "EXDATE") return;
  for (const std::string_view item : split_at(property.value, ",")) {
    if (property.name == "RDATE") {
      event.extras.push_back(read_extra(item, property, zones));
    } else {
      event.exceptions.push_back(read_time(item, property, zones));
    }
  }
}

// Outlook may write whole days as times from midnight to midnight. They are the same days in every zone.
bool is_marked_as_whole_days(const Component& component, const Time& start) {
  return component.says("X-MICROSOFT-CDO-ALLDAYEVENT", "TRUE") && start.clock % seconds_a_day == 0;
}

}  // namespace

Seconds Time::clock_in(const Zone* other) const {
  return zone == nullptr || other == nullptr || zone == other ? clock
                                                              : other->clock_at(zone->instant_of(clock));
}

Seconds Event::own_clock(const Time& time) const {
  if (start.is_date) return midnight_of(day_meant(time));
  if (time.is_date) return time.clock + start.clock - floor_to(start.clock, seconds_a_day);
  return time.clock_in(start.zone);
}

Event read_event(const Component& component, Zones& zones) {
  Event event{.line = component.line, .is_cancelled = component.says("STATUS", "CANCELLED")};
  if (const Property* id = component.find("UID")) event.id = id->value;
  if (const Property* revision = component.find("SEQUENCE"))
    event.revision = table::parse_digits(revision->value).value_or(0);
  if (const Property* subject = component.find("SUMMARY")) event.subject = table::tidy(subject->text());
  if (const Property* replaced = component.find("RECURRENCE-ID")) {
    event.replaces = read_time(replaced->value, *replaced, zones);
    event.replaces_later_ones = in_capitals(replaced->parameter("RANGE")) == "THISANDFUTURE";
    if (!event.replaces_later_ones && !replaced->parameter("RANGE").empty())
      fail_at(*replaced, "RANGE can only be THISANDFUTURE");
  }
  if (event.is_cancelled) return event;  // Its times do not matter, and may be missing.

  const Property& start = component.required("DTSTART");
  event.start = read_time(start.value, start, zones);
  if (is_marked_as_whole_days(component, event.start))
    event.start = {{.clock = event.start.clock, .is_date = true}};
  event.length = read_length(component, event.start, zones);
  for (const Property& property : component.properties) read_repeats(property, zones, event);
  if (event.replaces_later_ones && !event.rules.empty())
    fail_at(event.rules[0].line, "an event that changes the rest of a series cannot have a rule of its own");
  return event;
}

}  // namespace distmatch::ical
