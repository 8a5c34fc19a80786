// iCalendar, after RFC 5545.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/dates.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/words.hpp"
#include "reading/dates/shift_times.hpp"
#include "report/writers.hpp"

namespace distmatch::rota {
namespace {

constexpr int longest_timed_block = 10'000;  // days, so that its seconds fit an int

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

// FNV-1a. Calendars know an event by its id, so this must never change.
std::string event_id(const std::string& title, const std::string& slot, const std::string& resource) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : title + '\xff' + slot + '\xff' + resource) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("distmatch-{}-{:016x}", slot.substr(0, 10), hash);
}

std::string compact_date(Day day) {
  const Date date = to_date(day);
  return fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
}

std::string local_time(Day day, int seconds) {
  return fmt::format("{}T{:02}{:02}{:02}", compact_date(day + seconds / seconds_a_day), seconds / 3600 % 24,
                     seconds / 60 % 60, seconds % 60);
}

void add_days(std::string& out, Day first, Day last) {
  add_line(out, "DTSTART;VALUE=DATE:" + compact_date(first));
  add_line(out, "DTEND;VALUE=DATE:" + compact_date(last + 1));
}

void add_times(std::string& out, Day day, const table::ShiftTimes& times) {
  if (times.start) {
    add_line(out, "DTSTART:" + local_time(day, *times.start));
    if (times.end) add_line(out, "DTEND:" + local_time(day, *times.end));
  } else {
    add_days(out, day, day);
  }
}

// From the first slot's start to the last one's end; whole days unless both are known.
void add_block_times(std::string& out, const std::vector<const Slot*>& slots) {
  const Day first = parse_slot_name(slots.front()->name)->day;
  Day last = first;
  table::ShiftTimes whole;
  bool timed = true;
  for (const Slot* slot : slots) {
    const table::ShiftTimes times = table::times_of(*slot);
    last = std::max(last, parse_slot_name(slot->name)->day);
    timed = timed && times.start && times.end && last - first < longest_timed_block;
    if (!timed) continue;
    const int midnight = (last - first) * seconds_a_day;
    whole.start = std::min(whole.start.value_or(midnight + *times.start), midnight + *times.start);
    whole.end = std::max(whole.end.value_or(0), midnight + *times.end);
  }
  timed ? add_times(out, first, whole) : add_days(out, first, last);
}

// `slots` are one, or those that the resource has of a block.
void add_event(std::string& out, const std::string& title, const std::string& resource,
               const std::vector<const Slot*>& slots) {
  std::vector<std::string_view> shifts;
  std::string what = title;
  for (const Slot* slot : slots) {
    const std::string_view shift = parse_slot_name(slot->name)->shift;
    if (shift.empty() || std::ranges::count(shifts, shift) > 0) continue;
    add_part(what, ", ", shifts.emplace_back(shift));
  }
  add_line(out, "BEGIN:VEVENT");
  add_line(out, "UID:" + event_id(title, slots[0]->name, resource));
  // A fixed stamp, so that reruns give equal files.
  add_line(out, "DTSTAMP:20000101T000000Z");
  if (slots.size() > 1) {
    add_block_times(out, slots);
    add_line(out, "DESCRIPTION:" + calendar_text(joined(slots, ", ", &Slot::name)));
  } else {
    const table::ShiftTimes times = table::times_of(*slots[0]);
    add_times(out, parse_slot_name(slots[0]->name)->day, times);
    if (times.in_doubt) add_line(out, "DESCRIPTION:Shown for the whole day: its times are not clear.");
  }
  add_line(out, "SUMMARY:" + calendar_text(resource + ": " + (what.empty() ? "on duty" : what)));
  add_line(out, "END:VEVENT");
}

}  // namespace

void require_dates(const Instance& instance) {
  for (const Slot& slot : instance.data().slots) {
    if (parse_slot_name(slot.name)) continue;
    throw Error("a calendar needs slots named by date, such as 2027-01-11, but one is " + quote(slot.name));
  }
}

std::string write_ics(const Roster& roster, const std::string& title, std::optional<int> only_resource) {
  if (roster.result.order) throw Error("a calendar cannot show slots in a new order");
  std::string out = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//distmatch//rota//EN\r\n";
  if (!title.empty()) add_line(out, "X-WR-CALNAME:" + calendar_text(title));
  std::map<Assignment, std::vector<const Slot*>> events;  // by the first slot of a block
  for (const Roster::Entry& entry : roster.entries) {
    for (const Roster::Duty& duty : entry.duties) {
      if (only_resource.value_or(duty.resource) != duty.resource) continue;
      events[{roster.leaders[entry.slot], duty.resource}].push_back(
          &roster.instance.data().slots[entry.slot]);
    }
  }
  for (const auto& [duty, slots] : events) add_event(out, title, roster.name(duty.resource), slots);
  if (!out.ends_with("END:VEVENT\r\n")) {  // RFC 5545 allows no calendar without a component
    throw Error(fmt::format("{} has no duty, so there is no calendar to write ({})",
                            only_resource ? quote(roster.name(*only_resource)) : "the rota",
                            remarks(roster.instance, roster.result).front()));
  }
  return out + "END:VCALENDAR\r\n";
}

std::optional<std::string> calendar_remark(const Instance& instance) {
  std::vector<std::string> unclear;
  for (const Slot& slot : instance.data().slots) {
    if (table::times_of(slot).in_doubt) unclear.push_back(quote(slot.name));
  }
  if (unclear.empty()) return std::nullopt;
  return fmt::format(
      "The calendar shows {} for the whole day; write times as 09:00-17:00, or with am and pm.",
      table::enumerate(unclear));
}

}  // namespace distmatch::rota
