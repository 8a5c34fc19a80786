// A rota as an iCalendar file (RFC 5545). Each duty is an event, and the duties of a block are joined where
// one begins as another ends. It takes one pass over the duties, and a sort of those in each block.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "base/hash.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "formats/text/words.hpp"
#include "model/calendar.hpp"
#include "platform/clock.hpp"
#include "report/writers.hpp"

namespace distmatch::rota {
namespace {

// Lines are folded at 75 bytes, never inside a character.
void add_line(std::string& out, std::string_view line) {
  for (std::size_t room = 75; line.size() > room; room = 74) {
    std::size_t cut = room;
    while ((line[cut] & 0xc0) == 0x80) --cut;
    out.append(line.substr(0, cut)).append("\r\n ");
    line.remove_prefix(cut);
  }
  out.append(line).append("\r\n");
}

std::string calendar_text(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) out.append(c == '\\' || c == ';' || c == ',' ? "\\" : "").push_back(c);
  return out;
}

// Calendar programs know an event by its id, so this must never change.
std::string event_id(const std::string& title, const std::string& slot, const std::string& resource) {
  const std::uint64_t hash = fnv1a(title + '\xff' + slot + '\xff' + resource);
  return fmt::format("distmatch-{}-{:016x}", slot.substr(0, 10), hash);
}

Day day_of(Seconds time) {
  return static_cast<Day>(time / seconds_a_day - (time % seconds_a_day < 0 ? 1 : 0));
}

std::string compact_date(Seconds time) {
  const Date date = to_date(day_of(time));
  return fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
}

std::string compact_clock(Seconds time) {
  return fmt::format("{:02}{:02}{:02}", time / seconds_an_hour, time / 60 % 60, time % 60);
}

std::string compact_time(Seconds time) {
  return compact_date(time) + 'T' + compact_clock(time - midnight_of(day_of(time)));
}

std::string compact_offset(int offset) {
  return (offset < 0 ? '-' : '+') + compact_clock(std::abs(offset)).substr(0, offset % 60 == 0 ? 4 : 6);
}

// Says that from this instant on, the zone's offset is no longer `before`.
void add_observance(std::string& out, const TimeZone& zone, Seconds instant, int before) {
  constexpr Seconds half_a_year = midnight_of(182);
  const int after = zone.offset_at(instant);
  const bool is_summer = after > before || (after == before && after > zone.offset_at(instant + half_a_year));
  out += fmt::format("BEGIN:{0}\r\nDTSTART:{1}\r\nTZOFFSETFROM:{2}\r\nTZOFFSETTO:{3}\r\nEND:{0}\r\n",
                     is_summer ? "DAYLIGHT" : "STANDARD", compact_time(instant + before),
                     compact_offset(before), compact_offset(after));
}

// A file must define each zone that it names. This lists the changes of the clocks in the years that have
// events. A browser does not tell when those changes are, so each is found by bisection within its day.
void add_zone(std::string& out, const TimeZone& zone, const std::set<int>& years) {
  add_line(out, "BEGIN:VTIMEZONE");
  add_line(out, "TZID:" + zone.place);
  for (const int year : years) {
    const Seconds first = zone.instant_of(midnight_of(to_day({year, 1, 1}).value()));
    const Seconds last = zone.instant_of(midnight_of(to_day({year, 12, 31}).value() + 1));
    int offset = zone.offset_at(first);
    if (!years.contains(year - 1)) add_observance(out, zone, first, offset);
    for (Seconds from = first; from < last; from += seconds_a_day) {
      Seconds changed = std::min(from + seconds_a_day, last);
      if (zone.offset_at(changed) == offset) continue;
      for (Seconds unchanged = from; changed - unchanged > 1;) {
        const Seconds middle = std::midpoint(unchanged, changed);
        (zone.offset_at(middle) == offset ? unchanged : changed) = middle;
      }
      add_observance(out, zone, changed, std::exchange(offset, zone.offset_at(changed)));
    }
  }
  add_line(out, "END:VTIMEZONE");
}

// Time on duty without a break.
struct Event {
  enum class Kind { whole_days, start_only, start_and_end };

  struct Moment {
    Seconds time = 0;  // in UTC if there is a zone, and else on the reader's own clock
    std::optional<TimeZone> zone;
  };

  Kind kind = Kind::whole_days;
  Moment start;
  Moment end;
  std::vector<const Slot*> slots;
};

Event event_of(const Slot& slot, const InstanceData& data) {
  const SlotTime& time = *slot.time;
  const Seconds origin = midnight_of(time.date);
  if (!time.start) return {Event::Kind::whole_days, {origin}, {origin + seconds_a_day}, {&slot}};
  const auto zone = zone_of(slot, data);
  const auto instant = [&](int seconds) {
    return zone ? zone->instant_of(origin + seconds) : origin + seconds;
  };
  const Seconds start = instant(*time.start);
  if (!time.end) return {Event::Kind::start_only, {start, zone}, {start, zone}, {&slot}};
  return {Event::Kind::start_and_end, {start, zone}, {std::max(start, instant(*time.end)), zone}, {&slot}};
}

// Joins the events of one kind that touch or overlap. Each then has its slots in the instance's order.
std::vector<Event> joined_events(std::vector<Event> parts) {
  std::ranges::stable_sort(parts, {},
                           [](const Event& part) { return std::pair(part.kind, part.start.time); });
  std::vector<Event> events;
  for (Event& part : parts) {
    if (events.empty() || events.back().kind != part.kind || events.back().end.time < part.start.time) {
      events.push_back(std::move(part));
      continue;
    }
    if (part.end.time > events.back().end.time) events.back().end = part.end;
    events.back().slots.push_back(part.slots.front());
  }
  for (Event& event : events) std::ranges::sort(event.slots);
  return events;
}

class CalendarWriter {
 public:
  explicit CalendarWriter(const std::string& title) : title_(title) {
    // A program takes an event for an update if its sequence number has risen. No earlier file is at hand, so
    // the number counts seconds. It must fit 32 bits, which it does for 68 years from this origin.
    const Seconds origin = midnight_of(to_day({2020, 1, 1}).value());
    const Seconds now = platform::time_stamp();
    stamps_ = fmt::format("DTSTAMP:{0}Z\r\nLAST-MODIFIED:{0}Z\r\nSEQUENCE:{1}\r\n", compact_time(now),
                          std::clamp<Seconds>(now - origin, 0, std::numeric_limits<std::int32_t>::max()));
  }

  // The id comes from the event's first slot. So when a block falls apart, its first part updates its old
  // event. The event of a gap has no resource.
  void add(const Event& event, const std::string& resource, int missing = 0) {
    std::vector<std::string_view> shifts;
    std::string what = title_;
    for (const Slot* slot : event.slots) {
      const std::string_view shift = slot->time->shift;
      if (shift.empty() || std::ranges::count(shifts, shift) > 0) continue;
      add_part(what, ", ", shifts.emplace_back(shift));
    }
    add_line(events_, "BEGIN:VEVENT");
    add_line(events_, "UID:" + event_id(title_, event.slots[0]->name, resource));
    events_ += stamps_;
    add_line(events_, "DTSTART" + written(event.start, event.kind));
    if (event.kind != Event::Kind::start_only) add_line(events_, "DTEND" + written(event.end, event.kind));
    if (event.slots.size() > 1) {
      add_line(events_, "DESCRIPTION:" + calendar_text(joined(event.slots, ", ", &Slot::name)));
    } else if (event.slots[0]->time->in_doubt) {
      add_line(events_, "DESCRIPTION:Shown for the whole day: its times are not clear.");
    }
    const std::string who = missing > 0 ? fmt::format("{} missing", missing) : resource;
    add_line(events_, "SUMMARY:" + calendar_text(who + ": " + (what.empty() ? "on duty" : what)));
    add_line(events_, "END:VEVENT");
  }

  [[nodiscard]] std::string file(const std::string& time_zone) const {
    std::string out = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//distmatch//rota//EN\r\n";
    if (!title_.empty()) add_line(out, "X-WR-CALNAME:" + calendar_text(title_));
    const std::string place = time_zone.empty() ? "" : time_zone_named(time_zone).place;
    if (!place.empty()) add_line(out, "X-WR-TIMEZONE:" + place);
    for (const auto& [name, years] : years_by_place_) add_zone(out, {name}, years);
    return out.append(events_).append("END:VCALENDAR\r\n");
  }

 private:
  // What follows the name of the property. A fixed offset has no name to give, so such a time is written in
  // UTC.
  std::string written(const Event::Moment& moment, Event::Kind kind) {
    constexpr int last_year = 9999;
    const auto& [time, zone] = moment;
    if (kind == Event::Kind::whole_days) return ";VALUE=DATE:" + compact_date(time);
    if (!zone || zone->place.empty()) return ':' + compact_time(time) + (zone ? "Z" : "");
    const Seconds on_clock = time + zone->offset_at(time);
    years_by_place_[zone->place].insert(std::min(to_date(day_of(on_clock)).year, last_year));
    return ";TZID=" + zone->place + ':' + compact_time(on_clock);
  }

  const std::string& title_;
  std::string stamps_;
  std::string events_;
  std::map<std::string, std::set<int>> years_by_place_;
};

}  // namespace

void require_dates(const Instance& instance) {
  for (const Slot& slot : instance.data().slots) {
    if (!slot.time) {
      throw Fault(
          say("a calendar needs {slots} named by date, such as 2027-01-11, but one is {}", quote(slot.name)));
    }
    zone_of(slot, instance.data());  // Any question about a zone should come before the search, not after it.
  }
}

std::string write_ics(const Roster& roster, const std::string& title, std::optional<int> only_resource) {
  const InstanceData& data = roster.instance.data();
  if (roster.result.order) throw Fault(say("a calendar cannot show {slots} in a new order"));
  std::map<Assignment, std::vector<int>>
      turns;  // the slots that a resource has of a block, by its first slot
  for (const Roster::Entry& entry : roster.entries) {
    for (const Roster::Duty& duty : entry.duties) {
      if (only_resource.value_or(duty.resource) != duty.resource) continue;
      turns[{roster.leaders[entry.slot], duty.resource}].push_back(entry.slot);
    }
  }
  if (turns.empty()) {  // RFC 5545 allows no calendar without a component.
    throw Error(fmt::format("{} has no duty, so there is no calendar to write ({})",
                            only_resource ? quote(roster.name(*only_resource)) : "the rota",
                            remarks(roster.instance, roster.result).front()));
  }
  CalendarWriter calendar(title);
  for (const auto& [turn, slots] : turns) {
    const auto own_event = [&data](int slot) { return event_of(data.slots[slot], data); };
    for (const Event& event : joined_events(mapped(slots, own_event)))
      calendar.add(event, roster.name(turn.resource));
  }
  for (const Roster::Entry& entry : roster.entries) {
    if (entry.missing > 0 && !only_resource)
      calendar.add(event_of(data.slots[entry.slot], data), "", entry.missing);
  }
  return calendar.file(data.time_zone);
}

std::optional<std::string> calendar_remark(const Instance& instance) {
  std::vector<std::string> unclear;
  for (const Slot& slot : instance.data().slots) {
    if (slot.time->in_doubt) unclear.push_back(quote(slot.name));
  }
  if (unclear.empty()) return std::nullopt;
  return fmt::format(
      "The calendar shows {} for the whole day; write times as 09:00-17:00, or with am and pm.",
      table::enumerate(unclear));
}

}  // namespace distmatch::rota
