#include "formats/sheet/calendar/occurrences.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "formats/sheet/calendar/repeats.hpp"

namespace distmatch::ical {
namespace {

// The clocks of two zones differ by less than this.
constexpr Seconds zone_margin = Seconds{2} * seconds_a_day;

// The events of one UID.
struct Series {
  std::vector<const Event*> originals;  // one, unless the file gives several events the same UID
  std::vector<const Event*> replacements;
};

std::vector<Series> series_of(const std::vector<Event>& events) {
  std::vector<Series> all;
  std::map<std::string_view, std::size_t> index_by_id;
  for (const Event& event : events) {
    std::size_t index = all.size();
    if (!event.id.empty()) index = index_by_id.emplace(event.id, index).first->second;
    if (index == all.size()) all.emplace_back();
    (event.replaces ? all[index].replacements : all[index].originals).push_back(&event);
  }
  return all;
}

// The last time on the event's clock at which the rule may repeat.
Seconds end_of(const RepeatRule& rule, const Event& event) {
  if (!rule.until) return all_time.last;
  if (event.start.is_date || rule.until->is_date) return midnight_of(day_meant(*rule.until) + 1) - 1;
  return Time{*rule.until, rule.until->is_utc ? &utc() : nullptr}.clock_in(event.start.zone);
}

// Lists the occurrences of one event, apart from those that another event replaces.
class Expansion {
 public:
  Expansion(const Event& event, const Series& series, Effort& effort) : event_(event), effort_(effort) {
    effort_.add_steps(series.replacements.size(), event.line);
    for (const Time& time : event.exceptions) {
      if (time.is_date) days_left_out_.insert(day_at(time.clock));
      left_out_.insert(event.own_clock(time));
    }
    leaders_[all_time.first] = &event;
    for (const Event* replacement : series.replacements) {
      left_out_.insert(event.own_clock(*replacement->replaces));
      if (replacement->replaces_later_ones) leaders_[event.own_clock(*replacement->replaces)] = replacement;
    }
  }

  void add_to(std::vector<Occurrence>& all, std::optional<Span> period) {
    add(event_.start.clock, std::nullopt, false);
    for (const auto& [start, length] : event_.extras) add(event_.own_clock(start), length, false);
    for (const RepeatRule& rule : event_.rules) {
      if (period || !rule.is_endless()) add_repeats(rule, period.value_or(all_time));
    }
    for (const auto& [clock, occurrence] : found_) all.push_back(occurrence);
  }

 private:
  // How far the leader has moved the occurrences that follow it.
  [[nodiscard]] Seconds shift_of(const Event& leader) const {
    return &leader == &event_ ? 0 : leader.start.clock - event_.own_clock(*leader.replaces);
  }

  void add_repeats(const RepeatRule& rule, Span period) {
    const Seconds end = end_of(rule, event_);
    for (auto entry = leaders_.begin(); entry != leaders_.end(); ++entry) {
      const Event& leader = *entry->second;
      effort_.add_steps(1, rule.line);
      if (leader.is_cancelled) continue;
      const Seconds last_led = std::next(entry) == leaders_.end() ? end : std::next(entry)->first - 1;
      const Seconds margin = leader.start.zone == nullptr ? 0 : zone_margin;
      const Seconds reach = leader.length.on_clock + leader.length.elapsed + margin;
      const Span wanted{std::max(entry->first, period.first - shift_of(leader) - reach),
                        std::min({end, last_led, period.last - shift_of(leader) + margin})};
      for_each_repeat(rule, event_.start.clock, wanted, effort_, [&](Seconds clock) {
        effort_.add_repeat(rule.line);
        effort_.add_steps(leader.subject.size(), rule.line);
        add(clock, std::nullopt, true);
      });
    }
  }

  void add(Seconds clock, std::optional<Length> length, bool is_repeat) {
    const Event& leader = *std::prev(leaders_.upper_bound(clock))->second;
    if (leader.is_cancelled || left_out_.contains(clock) || days_left_out_.contains(day_at(clock))) return;
    Time start = leader.start;
    start.clock = clock + shift_of(leader);
    const Occurrence occurrence{&leader, start, length.value_or(leader.length), is_repeat};
    if (length) {
      found_.insert_or_assign(clock, occurrence);
    } else {
      found_.try_emplace(clock, occurrence);
    }
  }

  const Event& event_;
  Effort& effort_;
  std::set<Seconds> left_out_;
  std::set<Day> days_left_out_;
  std::map<Seconds, const Event*> leaders_;  // From each time on, this event gives the subject and the times.
  std::map<Seconds, Occurrence> found_;      // by the time that the series gives it
};

}  // namespace

std::size_t drop_earlier_revisions(std::vector<Event>& events) {
  const auto key_of = [](const Event& event) {
    return std::pair(event.id, event.replaces ? event.replaces->clock : all_time.first);
  };
  std::map<std::pair<std::string, Seconds>, int> latest;
  for (const Event& event : events) latest[key_of(event)] = std::max(latest[key_of(event)], event.revision);
  return std::erase_if(events, [&](const Event& event) {
    return !event.id.empty() && event.revision < latest[key_of(event)];
  });
}

std::vector<Occurrence> occurrences_of(const std::vector<Event>& events, std::optional<Span> period,
                                       Effort& effort) {
  std::vector<Occurrence> all;
  for (const Series& series : series_of(events)) {
    if (!series.originals.empty() && std::ranges::all_of(series.originals, &Event::is_cancelled)) continue;
    for (const Event* event : series.originals) {
      if (!event->is_cancelled) Expansion(*event, series, effort).add_to(all, period);
    }
    for (const Event* event : series.replacements) {
      if (!event->is_cancelled) all.push_back({event, event->start, event->length});
    }
  }
  return all;
}

}  // namespace distmatch::ical
