#include "formats/sheet/calendar/zones.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "base/text.hpp"
#include "formats/sheet/calendar/repeats.hpp"

namespace distmatch::ical {
namespace {

// How far past a wanted time the changes of a zone are worked out, so that this seldom happens twice.
constexpr Seconds look_ahead = Seconds{20} * 365 * seconds_a_day;

// A change is stored, so it counts for more than a day that is only tried.
constexpr int steps_a_change = 16;

// The offsets that a VTIMEZONE gives. Each of its parts says when the clocks go over to one offset.
class DefinedOffsets {
 public:
  DefinedOffsets(const Component& definition, Effort& effort) : effort_(&effort) {
    for (const Component& part : definition.components) {
      if (part.name == "STANDARD" || part.name == "DAYLIGHT") read_part(part);
    }
    if (changes_.empty()) fail_at(definition.line, "this VTIMEZONE has no STANDARD or DAYLIGHT part");
  }

  int operator()(Seconds instant) {
    if (instant > known_until_) extend_to(instant + look_ahead);
    const auto next = changes_.upper_bound(instant);
    return next == changes_.begin() ? next->second.before : std::prev(next)->second.after;
  }

 private:
  struct Change {
    int before = 0;
    int after = 0;

    // The times of a change are written on the clock before it.
    [[nodiscard]] Seconds instant_of(const WrittenTime& time) const {
      return time.is_utc ? time.clock : time.clock - before;
    }
  };

  struct RegularChange {
    Change change;
    Seconds start = 0;
    RepeatRule rule;
  };

  void read_part(const Component& part) {
    const Change change{parse_utc_offset(part.required("TZOFFSETFROM")),
                        parse_utc_offset(part.required("TZOFFSETTO"))};
    const Property& first = part.required("DTSTART");
    const WrittenTime start = parse_time(first.value, first);
    changes_[change.instant_of(start)] = change;
    for (const Property& property : part.properties) {
      if (property.name == "RRULE")
        regular_.push_back({change, start.clock, parse_repeat_rule(property, start)});
      if (property.name != "RDATE") continue;
      for (const std::string_view item : split_at(property.value, ","))
        changes_[change.instant_of(parse_time(item, property))] = change;
    }
  }

  void extend_to(Seconds horizon) {
    for (const RegularChange& regular : regular_) {
      const Change& change = regular.change;
      const RepeatRule& rule = regular.rule;
      const Seconds last = rule.until ? std::min(horizon, change.instant_of(*rule.until)) : horizon;
      const Span wanted{known_until_ + change.before, last + change.before};
      effort_->add_steps(1, rule.line);
      for_each_repeat(rule, regular.start, wanted, *effort_, [&](Seconds clock) {
        effort_->add_steps(steps_a_change, rule.line);
        changes_[clock - change.before] = change;
      });
    }
    known_until_ = horizon;
  }

  Effort* effort_;
  std::vector<RegularChange> regular_;
  std::map<Seconds, Change> changes_;  // by instant
  Seconds known_until_ = all_time.first;
};

std::optional<TimeZone> zone_of_system(std::string_view name) {
  try {
    return time_zone_named(name);
  } catch (const Fault&) {
    return std::nullopt;
  }
}

// Some programs put their own name first, as in "/mozilla.org/20050126_1/Europe/Berlin".
std::optional<TimeZone> place_in(std::string_view name) {
  constexpr std::size_t longest_name = 100;
  if (name.size() > longest_name) return std::nullopt;
  for (std::size_t slash = name.find('/'); slash != std::string_view::npos; slash = name.find('/')) {
    if (auto zone = zone_of_system(name)) return zone;
    name.remove_prefix(slash + 1);
  }
  return std::nullopt;
}

}  // namespace

Zone zone_from(TimeZone zone) {
  return {[zone = std::move(zone)](Seconds instant) { return zone.offset_at(instant); }};
}

const Zone& utc() {
  static const Zone zone = zone_from({});
  return zone;
}

Zones::Zones(const Component& calendar, Effort& effort) : effort_(effort) {
  for (const Component& component : calendar.components) {
    if (component.name == "VTIMEZONE") definitions_.emplace(component.required("TZID").text(), &component);
  }
}

const Zone& Zones::named(const std::string& name, const Property& property) {
  if (name == "UTC" || name == "Etc/UTC") return utc();
  const auto found = known_.find(name);
  return found != known_.end() ? found->second : known_.emplace(name, look_up(name, property)).first->second;
}

Zone Zones::look_up(const std::string& name, const Property& property) {
  if (const auto place = place_in(name)) return zone_from(*place);
  if (definitions_.contains(name)) return {DefinedOffsets(*definitions_.at(name), effort_)};
  if (const auto zone = zone_of_system(name)) return zone_from(*zone);
  fail_at(property,
          say("the calendar does not define the time zone {}, and it is no name such as Europe/London",
              quote(name)));
}

}  // namespace distmatch::ical
