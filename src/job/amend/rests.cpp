// --rest. One in hours becomes a rest in days for each pair of shifts, so it is quadratic in the number of
// different times. Clocks are taken not to change.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "model/shift_times.hpp"
#include "rules/rule.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view rest_form =
    "TAG=DAYS, TAG:TAG=DAYS or HOURS, such as night=3, late:early=2 or 11h";

using Hours = std::pair<int, int>;  // a shift's start and end, in seconds from its day's midnight

std::optional<Hours> hours_of(Slot slot) {
  set_time(slot);
  return slot.time && slot.time->end ? std::optional(Hours(*slot.time->start, *slot.time->end))
                                     : std::nullopt;
}

std::string hours_tag(Hours hours) {
  const auto clock = [](int time) {
    return fmt::format("{:02}:{:02}", time / seconds_an_hour % 24, time / 60 % 60);
  };
  return clock(hours.first) + '-' + clock(hours.second);
}

// How many days after one shift the other may be taken.
int days_between(Hours earlier, Hours later, int rest) {
  return (std::max(rest + earlier.second - later.first, 0) + seconds_a_day - 1) / seconds_a_day;
}

void add_rest_in_hours(RotaDraft& draft, double hours) {
  constexpr std::size_t most_shifts = 300;
  constexpr double most_hours = 10'000;
  InstanceData& data = draft.data;
  if (hours <= 0 || hours > most_hours) throw Error("the hours must be above 0 and at most 10000");
  const int seconds = static_cast<int>(hours * seconds_an_hour);
  std::vector<std::string> untimed;
  std::set<Hours> shifts;
  for (Slot& slot : data.slots) {
    const auto own = hours_of(slot);
    if (own) add_tag(slot, hours_tag(*shifts.insert(*own).first));
    if (!own) untimed.push_back(quote(slot.name));
  }
  if (shifts.empty() || !day_zero(data)) {
    throw Error(
        "hours need dated shifts with a start and an end, such as 22:00-06:00; else give days, as in "
        "late:early=2");
  }
  if (shifts.size() > most_shifts)
    throw Error(fmt::format("there may be {} different times at most", most_shifts));
  if (!untimed.empty())
    draft.warnings.push_back("--rest: no start and end are known for " + enumerate(untimed) +
                             ", so hours do not count there");
  for (const Hours& earlier : shifts) {
    for (const Hours& later : shifts) {
      const int days = days_between(earlier, later, seconds);
      // The distance keeps two shifts of one day apart, unless --per-window allows them.
      if (days > 1 || (days == 1 && data.per_window > 1 && later >= earlier))
        data.rests.push_back({hours_tag(earlier), hours_tag(later), days});
    }
  }
  draft.rest_seconds.push_back(seconds);
}

// Whether some resource may take both slots, by the distance, the rests and the edges.
bool may_take_both(const RotaDraft& draft, int first, int second,
                   const std::vector<std::vector<int>>& takers) {
  const InstanceData& data = draft.data;
  const std::int64_t apart = draft.position(second) - draft.position(first);
  std::set<int> resting;
  for (const Rest& rest : data.rests) {
    if (rest.distance <= apart || !rules::has_tag(data.slots[first], rest.after) ||
        !rules::has_tag(data.slots[second], rest.before))
      continue;
    if (!rest.resource) return false;
    resting.insert(*rest.resource);
  }
  return std::ranges::any_of(takers[first], [&](int r) {
    return (data.per_window > 1 || data.resources[r].distance.value_or(data.distance) <= apart) &&
           !resting.contains(r) && std::ranges::binary_search(takers[second], r);
  });
}

}  // namespace

void add_rest(RotaDraft& draft, std::string_view text) {
  if (const std::string plain = fold(text); plain.find('=') == std::string::npos) {
    const std::size_t unit = std::min(plain.find('h'), plain.size());
    const auto hours = parse_plain(tidy(plain.substr(0, unit)));
    if (!hours || !is_one_of(plain.substr(unit), "h|hour|hours")) misspelt(rest_form);
    return add_rest_in_hours(draft, *hours);
  }
  const auto [subject, days] = sides_of(text, rest_form);
  Rest rest{.distance = parse_whole(days, 1, limits::position)};
  auto after = draft.find_tag(subject);
  // A tag such as "22:00" has a colon of its own.
  for (std::size_t colon = 0; !after && (colon = subject.find(':', colon)) != std::string::npos; ++colon) {
    after = draft.find_tag(subject.substr(0, colon));
    if (after) rest.before = draft.tag(subject.substr(colon + 1));
  }
  rest.after = after
                   ? *after
                   : draft.tag(shift_times(subject).named() ? subject : subject.substr(0, subject.find(':')));
  draft.data.rests.push_back(std::move(rest));
}

std::vector<Rest> rests_after(const RotaDraft& draft, const Slot& slot) {
  const auto earlier = draft.rest_seconds.empty() ? std::nullopt : hours_of(slot);
  if (!earlier) return {};
  const int seconds = std::ranges::max(draft.rest_seconds);
  std::vector<Rest> rests;
  for (std::size_t next = 0; next < draft.data.slots.size(); ++next) {
    if (draft.position(next) - slot.position.value_or(0) >= days_between(*earlier, {}, seconds)) break;
    if (const auto later = hours_of(draft.data.slots[next]))
      rests.push_back({"", hours_tag(*later), days_between(*earlier, *later, seconds)});
  }
  return rests;
}

void warn_of_short_rests(RotaDraft& draft) {
  constexpr int short_rest = 8 * seconds_an_hour;
  int pairs_left = 200'000;  // a warning is not worth more
  const InstanceData& data = draft.data;
  if (!draft.rest_seconds.empty() || !day_zero(data)) return;
  std::vector<std::pair<int, Hours>> timed;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    const auto hours = data.slots[slot].demand > 0 ? hours_of(data.slots[slot]) : std::nullopt;
    if (hours) timed.emplace_back(slot, *hours);
  }
  if (timed.empty()) return;
  std::vector<std::vector<int>> takers(data.slots.size());
  for (const Edge& edge : data.edges) takers[edge.slot].push_back(edge.resource);
  for (std::vector<int>& resources : takers) std::ranges::sort(resources);
  for (auto first = timed.begin(); first != timed.end(); ++first) {
    for (auto second = first + 1; second != timed.end() && --pairs_left > 0; ++second) {
      const std::int64_t days = draft.position(second->first) - draft.position(first->first);
      if (days > 2) break;
      const std::int64_t gap = days * seconds_a_day + second->second.first - first->second.second;
      if (days <= 0 || gap >= short_rest || !may_take_both(draft, first->first, second->first, takers))
        continue;
      draft.warnings.push_back(fmt::format(
          "someone may get {} and then {}, with under 8 hours of rest between them; --rest 11h prevents that",
          quote(data.slots[first->first].name), quote(data.slots[second->first].name)));
      return;
    }
  }
}

}  // namespace distmatch::table
