#include "formats/sheet/ics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/sheet/calendar/occurrences.hpp"
#include "formats/text/doubt.hpp"

namespace distmatch::table {
namespace {

using ical::Component;
using ical::Event;
using ical::Occurrence;
using ical::Span;
using ical::Zone;

// The first and the last minute of an occurrence, on the clock of that zone.
Span minutes_of(const Occurrence& occurrence, const Zone* shown) {
  const ical::Time& start = occurrence.start;
  const Seconds first = start.clock_in(shown);
  Seconds end = start.clock + occurrence.length.on_clock;
  if (start.zone == nullptr) {
    end += occurrence.length.elapsed;
  } else {
    end = shown->clock_at(start.zone->instant_of(end) + occurrence.length.elapsed);
  }
  // An event may seem to end before it begins when the clocks go back.
  Span span{ical::floor_to(first, ical::seconds_a_minute),
            ical::floor_to(std::max(first, end), ical::seconds_a_minute)};
  if (span.last > span.first && span.last % seconds_a_day == 0) span.last -= ical::seconds_a_minute;
  span.last = std::min(span.last, ical::all_time.last);
  return span;
}

bool is_whole_days(Span minutes) {
  return minutes.first % seconds_a_day == 0 &&
         ical::floor_to(minutes.last + ical::seconds_a_minute, ical::seconds_a_minute) % seconds_a_day == 0;
}

std::string time_text(Seconds clock, bool as_date) {
  const Day day = ical::day_at(clock);
  if (as_date) return iso(day);
  const Seconds time = clock - midnight_of(day);
  return fmt::format("{} {:02}:{:02}", iso(day), time / seconds_an_hour,
                     time % seconds_an_hour / ical::seconds_a_minute);
}

[[noreturn]] void ask_for_period(const Message& request) {
  throw DoubtError(request_for("dates", {}, request + command_only(" with --dates")));
}

class IcsReader {
 public:
  IcsReader(const std::string& time_zone, std::optional<PeriodToFill> period) {
    if (!time_zone.empty())
      rota_zone_ =
          ical::zone_from(naming(rule_name("time-zone"), [&] { return time_zone_named(time_zone); }));
    if (period) period_ = Span{midnight_of(period->first), midnight_of(period->last + 1) - 1};
    add_row("Subject", "From", "To");
  }

  void read(const Component& calendar) {
    if (calendar.says("VERSION", "1.0"))
      ical::fail_at(*calendar.find("VERSION"), "this is the older vCalendar; export it as iCalendar (.ics)");
    ical::Zones zones(calendar, effort_);
    const std::vector<Event> events = events_of(calendar, zones);
    const ical::Property* usual_zone = calendar.find("X-WR-TIMEZONE");
    std::set<const Zone*> zones_shown;
    const Event* last_event = nullptr;
    std::string_view subject;
    for (const Occurrence& occurrence : ical::occurrences_of(events, period_, effort_)) {
      const Zone* shown = zone_to_show(occurrence.start, usual_zone, zones);
      const Span minutes = minutes_of(occurrence, shown);
      if (occurrence.is_repeat && period_ && (minutes.last < period_->first || minutes.first > period_->last))
        continue;
      if (shown != nullptr) zones_shown.insert(shown);
      if (std::exchange(last_event, occurrence.event) != occurrence.event)
        subject = sheet_.keep(occurrence.event->subject);
      add_row(subject, sheet_.keep(time_text(minutes.first, is_whole_days(minutes))),
              sheet_.keep(time_text(minutes.last, is_whole_days(minutes))));
    }
    if (rota_zone_ || zones_shown.empty()) return;
    if (usual_zone != nullptr && !usual_zone->value.empty()) {
      remark_on_zone("times in the calendar's zone " + quote(usual_zone->text()));
    } else if (zones_shown.contains(&ical::utc())) {
      remark_on_zone("times in UTC stay in UTC");
    } else if (zones_shown.size() > 1) {
      remark_on_zone("times in each event's own zone");
    }
  }

  Sheet finish() {
    if (sheet_.rows.size() == 1) refuse_as_empty();
    if (has_rules_) sheet_.remarks.push_back(say("events are repeated only within {}", rule_name("dates")));
    if (cancelled_ > 0) sheet_.remarks.emplace_back(counted(cancelled_, "cancelled event") + " left out");
    if (outdated_ > 0) sheet_.remarks.emplace_back(counted(outdated_, "earlier revision") + " left out");
    for (const auto& [name, count] : others_)
      sheet_.remarks.push_back(say("{} of the kind {} left out", counted(count, "item"), quote(name)));
    return std::move(sheet_);
  }

 private:
  std::vector<Event> events_of(const Component& calendar, ical::Zones& zones) {
    const bool cancels_all = calendar.says("METHOD", "CANCEL");
    std::vector<Event> events;
    std::map<std::string, std::size_t> originals;  // by UID
    for (const Component& component : calendar.components) {
      if (component.name == "VFREEBUSY" || component.name == "VAVAILABILITY")
        ical::fail_at(component.line, component.name + " is not read; export the calendar with its events");
      if (component.name != "VEVENT") {
        if (component.name != "VTIMEZONE") ++others_[component.name];
        continue;
      }
      Event& event = events.emplace_back(ical::read_event(component, zones));
      event.is_cancelled = event.is_cancelled || cancels_all;
      cancelled_ += event.is_cancelled ? 1 : 0;
      for (const ical::RepeatRule& rule : event.rules)
        has_rules_ = has_rules_ || period_ || rule.is_endless();
      if (!event.replaces && !event.id.empty()) originals[event.id] = events.size() - 1;
    }
    // Exchange leaves the subject out of a moved occurrence if it has not changed.
    for (Event& event : events) {
      if (!event.replaces || !event.subject.empty() || !originals.contains(event.id)) continue;
      const std::string& subject = events[originals[event.id]].subject;
      effort_.add_steps(subject.size(), event.line);
      event.subject = subject;
    }
    outdated_ += ical::drop_earlier_revisions(events);
    return events;
  }

  [[noreturn]] void refuse_as_empty() const {
    if (!has_rules_)
      throw Error(cancelled_ > 0 ? "all events of the calendar are cancelled" : "the calendar has no events");
    ask_for_period(period_ ? "no event lies in the period; give another"
                           : "the events repeat without end; give the period to fill");
  }

  // Null for a time that needs no zone.
  const Zone* zone_to_show(const ical::Time& time, const ical::Property* usual, ical::Zones& zones) const {
    if (time.zone == nullptr) return nullptr;
    if (rota_zone_) return &*rota_zone_;
    if (usual == nullptr || usual->value.empty()) return time.zone;
    try {
      return &zones.named(usual->text(), *usual);
    } catch (const Fault& fault) {
      throw Fault(say("{}; give the rota's zone as {}", fault.message(), rule_name("time-zone")));
    }
  }

  void remark_on_zone(const std::string& assumed) {
    const Message remark = assumed + or_else(setting("time-zone"));
    if (std::ranges::count(sheet_.remarks, remark) == 0) sheet_.remarks.push_back(remark);
  }

  void add_row(std::string_view subject, std::string_view from, std::string_view to) {
    const auto row = static_cast<int>(sheet_.rows.size());
    int column = 0;
    for (const std::string_view text : {subject, from, to}) sheet_.add(row, column++, text);
  }

  std::optional<Zone> rota_zone_;
  std::optional<Span> period_;
  ical::Effort effort_;
  Sheet sheet_;
  bool has_rules_ = false;  // whose repeats may be missing from the sheet
  int cancelled_ = 0;
  std::size_t outdated_ = 0;
  std::map<std::string, int> others_;  // such as tasks, by the name of their component
};

}  // namespace

Sheet read_ics(const Decoded& decoded, const std::string& time_zone, std::optional<PeriodToFill> period) {
  IcsReader reader(time_zone, period);
  try {
    for (const Component& calendar : ical::parse_calendars(decoded.text)) reader.read(calendar);
  } catch (const ical::TooManyRepeats& fault) {
    ask_for_period(fault.message() + (period ? "; give a shorter period" : "; give the period to fill"));
  }
  Sheet sheet = reader.finish();
  if (!decoded.remark.empty()) sheet.remarks.push_back(decoded.remark);
  return sheet;
}

}  // namespace distmatch::table
