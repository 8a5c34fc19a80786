// Rests after a slot, in days or in hours. One in hours is quadratic in the number of different shift times.
#include <algorithm>
#include <map>

#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "job/shift_hours.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

std::optional<int> start_of(const Slot& slot, const InstanceData& data) {
  if (const auto hours = shift_hours(slot, data)) return hours->start;
  return slot.time ? slot.time->start : std::nullopt;
}

// Whether the rest, as an instance means it, would forbid a shift that begins earlier on the same day.
bool looks_back(const Draft& draft, const Rest& rest) {
  const InstanceData& data = draft.data;
  std::map<std::int64_t, int> latest_start;  // of the slots that it follows, by position
  for (std::size_t slot = 0; slot < data.slots.size() && data.per_window > 1; ++slot) {
    const auto start =
        rules::has_tag(data.slots[slot], rest.after) ? start_of(data.slots[slot], data) : std::nullopt;
    if (!start) continue;
    int& latest = latest_start.try_emplace(draft.position(slot), *start).first->second;
    latest = std::max(latest, *start);
  }
  return std::ranges::any_of(ascending_indices(data.slots.size()), [&](int slot) {
    const auto latest = latest_start.find(draft.position(slot));
    return latest != latest_start.end() && rules::has_tag(data.slots[slot], rest.before) &&
           start_of(data.slots[slot], data).value_or(latest->second) < latest->second;
  });
}

// An instance's rest covers the whole of its own day. To leave out that day's earlier shifts, the slots that
// it follows are put into classes, by their start and by their position modulo its distance. No two days of a
// class are within reach of each other, so a class can have a rest of its own that omits just its days'
// earlier shifts.
void add_forward_rest(Draft& draft, const Rest& rest) {
  constexpr std::size_t most_tags = 2'000'000;
  InstanceData& data = draft.data;
  const std::int64_t period = data.period.value_or(draft.position(data.slots.size() - 1) + 1);
  const std::int64_t modulus = data.cyclic && period % rest.distance != 0 ? period : rest.distance;
  std::map<std::pair<std::int64_t, std::optional<int>>, std::vector<int>> classes;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    if (rules::has_tag(data.slots[slot], rest.after))
      classes[{draft.position(slot) % modulus, start_of(data.slots[slot], data)}].push_back(slot);
  }
  if (classes.size() * data.slots.size() > most_tags) throw Error("this rest is too long for so many shifts");
  for (const auto& [key, slots] : classes) {
    const auto named = [&](const std::string& tag) {
      return fmt::format("{} (rest {})", tag.empty() ? "any" : tag, data.rests.size() + 1);
    };
    const Rest part{named(rest.after), "later " + named(rest.before), rest.distance};
    for (const int slot : slots) add_tag(data.slots[slot], part.after);
    for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
      const auto start = start_of(data.slots[slot], data);
      const bool is_earlier = draft.position(slot) % modulus == key.first && start && start < key.second;
      if (rules::has_tag(data.slots[slot], rest.before) && !is_earlier)
        add_tag(data.slots[slot], part.before);
    }
    data.rests.push_back(part);
  }
  draft.past.rests.push_back(rest);
}

void add_rest_in_hours(Draft& draft, double hours) {
  constexpr std::size_t most_shifts = 300;
  InstanceData& data = draft.data;
  if (hours <= 0) throw Error("the hours must be above 0");
  const int seconds = static_cast<int>(hours * seconds_an_hour);
  Texts untimed;
  std::set<ShiftHours> shifts;
  for (Slot& slot : data.slots) {
    const auto own = shift_hours(slot, data);
    if (own) add_tag(slot, shifts.insert(*own).first->tag());
    if (!own) untimed.push_back(quote(slot.name));
  }
  if (shifts.empty() || !day_zero(data)) {
    throw Fault("hours need dated shifts with a start and an end, such as 22:00-06:00; else give days" +
                command_only(", as in late:early=2"));
  }
  if (shifts.size() > most_shifts) throw Fault(say("there may be {} different times at most", most_shifts));
  if (!untimed.empty()) {
    draft.warnings.push_back(say("{}: no start and end are known for {}, so hours do not count there",
                                 rule_name("rest"), table::enumerate(untimed)));
  }
  for (const ShiftHours& earlier : shifts) {
    for (const ShiftHours& later : shifts) {
      const int days = days_between(earlier, later, seconds);
      // The distance keeps two shifts of one day apart, unless `per_window` allows them.
      if (days == 0 || (days == 1 && (data.per_window == 1 || later < earlier))) continue;
      const Rest rest{earlier.tag(), later.tag(), days};
      const bool fit_one_day = days_between(later, earlier, seconds) == 0;
      fit_one_day&& looks_back(draft, rest) ? add_forward_rest(draft, rest) : data.rests.push_back(rest);
    }
  }
  draft.past.rest_seconds = std::max(draft.past.rest_seconds, seconds);
}

void add_rest(Draft& draft, const Rule& rule) {
  if (const auto hours = rule.number("hours")) return add_rest_in_hours(draft, *hours);
  const Rest rest{draft.tag(rule.text("tag")), rule.has("next") ? draft.tag(rule.text("next")) : "",
                  rule.whole("days").value()};
  looks_back(draft, rest) ? add_forward_rest(draft, rest) : draft.data.rests.push_back(rest);
}

}  // namespace

std::vector<Kind> rest_kinds() {
  return {
      {.name = "rest",
       .value = "TAG[:TAG]=D|HOURS",
       .help = "A longer rest, such as night=3, late:early=2 or 11h",
       .usage = "TAG=DAYS, TAG:TAG=DAYS or HOURS, such as night=3, late:early=2 or 11h",
       .forms = {{"rest-after", "{tag}={days}",
                  "After {tag}, the next duty is at least {days} <day/days|turn/turns> later.", "Rest",
                  "A longer rest after some duties", "", eased},
                 {"rest-between", "{tag}:{next}={days}",
                  "After {tag}, {next} are at least {days} <day/days|turn/turns> later.", "Rest",
                  "Rest between two kinds of duty", "", eased},
                 {"rest-hours", "{hours}", "Leave at least {hours} <hour/hours> between two shifts.", "Rest",
                  "Hours of rest", "The shifts need times, such as 22:00-06:00.", eased | dated}},
       .shape = add_rest},
  };
}

}  // namespace distmatch::job
