// iCalendar, after RFC 5545.
#include <fmt/core.h>

#include "distmatch/error.hpp"
#include "io/dates/dates.hpp"
#include "io/rota/writers.hpp"
#include "model/text.hpp"

namespace distmatch::rota {
namespace {

constexpr int minutes_a_day = 24 * 60;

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

// The times of a shift such as "08:00-16:00", in minutes. Only the 24-hour clock is taken.
std::vector<int> clock_times(std::string_view shift) {
  const auto digit = [shift](std::size_t at) {
    return at < shift.size() && shift[at] >= '0' && shift[at] <= '9' ? shift[at] - '0' : -1;
  };
  std::vector<int> times;
  for (std::size_t at = shift.find(':'); at != std::string_view::npos; at = shift.find(':', at + 1)) {
    if (digit(at - 1) < 0 || digit(at + 1) < 0 || digit(at + 1) > 5 || digit(at + 2) < 0) return {};
    const std::size_t next = shift.find_first_not_of(' ', at + 3);
    const bool half_day = next + 1 < shift.size() && next > at && shift.find_first_of("aApP", next) == next &&
                          shift.find_first_of("mM.", next) == next + 1;
    const int hour = 10 * std::max(0, digit(at - 2)) + digit(at - 1);
    times.push_back(60 * hour + 10 * digit(at + 1) + digit(at + 2));
    if (half_day || times.back() > minutes_a_day) return {};
  }
  return times;
}

std::string compact_date(table::Day day) {
  const table::Date date = table::to_date(day);
  return fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
}

std::string local_time(table::Day day, int minutes) {
  return fmt::format("{}T{:02}{:02}00", compact_date(day + minutes / minutes_a_day), minutes / 60 % 24,
                     minutes % 60);
}

void add_times(std::string& out, const table::DatedName& when) {
  const std::vector<int> times = clock_times(when.shift);
  if (times.size() == 2) {
    add_line(out, "DTSTART:" + local_time(when.day, times[0]));
    add_line(out, "DTEND:" + local_time(when.day, times[1] + (times[1] <= times[0] ? minutes_a_day : 0)));
  } else if (times.size() == 1) {
    add_line(out, "DTSTART:" + local_time(when.day, times[0]));
  } else {
    add_line(out, "DTSTART;VALUE=DATE:" + compact_date(when.day));
    add_line(out, "DTEND;VALUE=DATE:" + compact_date(when.day + 1));
  }
}

}  // namespace

void require_dates(const Instance& instance) {
  for (const Slot& slot : instance.data().slots) {
    if (table::parse_slot_name(slot.name)) continue;
    throw Error("a calendar needs slots named by date, such as 2027-01-11, but one is " + quote(slot.name));
  }
}

std::string write_ics(const Roster& roster, const std::string& title, std::optional<int> only_resource) {
  if (roster.result.order) throw Error("a calendar cannot show slots in a new order");
  std::string out = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//distmatch//rota//EN\r\n";
  if (!title.empty()) add_line(out, "X-WR-CALNAME:" + calendar_text(title));
  for (const Roster::Entry& entry : roster.entries) {
    const table::DatedName when = *table::parse_slot_name(roster.name(entry));
    std::string what = title + (title.empty() || when.shift.empty() ? "" : ", ") + std::string(when.shift);
    if (what.empty()) what = "on duty";
    for (const Roster::Duty& duty : entry.duties) {
      if (only_resource.value_or(duty.resource) != duty.resource) continue;
      add_line(out, "BEGIN:VEVENT");
      add_line(out, "UID:" + event_id(title, roster.name(entry), roster.name(duty.resource)));
      // An id fixes all else of its event, so there are no revisions to date, and reruns give equal files.
      add_line(out, "DTSTAMP:20000101T000000Z");
      add_times(out, when);
      add_line(out, "SUMMARY:" + calendar_text(roster.name(duty.resource) + ": " + what));
      add_line(out, "END:VEVENT");
    }
  }
  return out + "END:VCALENDAR\r\n";
}

}  // namespace distmatch::rota
