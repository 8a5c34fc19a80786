// Rules on how much one resource takes. A quota by the week or month becomes one for each of them.
#include <algorithm>
#include <cmath>

#include "formats/text/numbers.hpp"
#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "job/shift_hours.hpp"
#include "model/calendar.hpp"
#include "model/points.hpp"

namespace distmatch::job {
namespace {

using table::DayRange;

Quota quota_of(Draft& draft, const Rule& rule) {
  const auto [tag, unit] = draft.counted(rule.text("counted"));
  if (unit == "off") throw Fault(say("days off are counted only by {}", rule_name("run")));
  Quota quota{.tag = tag, .points = unit == "points", .cost = rule.number("cost")};
  if (unit == "weeks") quota.step = days_a_week;

  const auto [least, most] = bounds_of(rule);
  const auto in_units = [&](double bound) {
    return quota.points ? to_points(draft.data, bound) : static_cast<int>(whole_number(bound));
  };
  in_units(most.value_or(0));  // this may raise the scale, which the minimum must know of
  quota.min = in_units(least);
  if (most) quota.max = in_units(*most);
  if (quota.points && quota.cost) *quota.cost /= draft.data.point_scale;
  return quota;
}

DayRange month_around(Day day) {
  const Day first = day - to_date(day).day + 1;
  const Day in_next = first + 31;
  return {first, in_next - to_date(in_next).day};
}

// The first may begin before the rota does, so that an earlier rota can count towards it. A week or month
// that the rota covers only in part has no minimum.
void add_for_each_period(Draft& draft, const Quota& quota, bool is_week) {
  InstanceData& data = draft.data;
  const auto zero = day_zero(data);
  if (!zero) throw Fault(say("weeks and months need dated {slots}; /7 is any seven {positions} in a row"));
  if (data.cyclic)
    throw Error("a cyclic rota has no calendar weeks or months; /7 is any seven days in a row");
  const auto stretches = stretches_of(draft);
  for (Day day = data.slots.front().time->date; day <= data.slots.back().time->date;) {
    const Day week = first_of_week(day, data.week_start);
    const DayRange period = is_week ? DayRange{week, week + 6} : month_around(day);
    Quota part = quota;
    part.from = period.first - *zero;
    part.to = period.last - *zero;
    const auto covers = [&](auto stretch) { return stretch.first <= part.from && part.to <= stretch.second; };
    if (std::ranges::none_of(stretches, covers)) part.min = 0;
    if (part.min > 0 || part.max) data.quotas.push_back(std::move(part));
    day = period.last + 1;
  }
}

// Between two periods there is nothing to take, so a minimum holds within each by itself.
void add_windowed(Draft& draft, Quota quota, std::int64_t window) {
  InstanceData& data = draft.data;
  const std::int64_t period =
      data.period.value_or(data.slots.empty() ? 1 : draft.position(data.slots.size() - 1) + 1);
  if (data.cyclic && window > period) throw Fault("the cycle has only " + counted_term(period, "position"));
  quota.window = window;
  if (quota.min > 0 && !data.cyclic && !data.slots.empty() && stretches_of(draft).size() > 1) {
    for (const auto& [from, to] : stretches_of(draft)) {
      Quota least = quota;
      least.max.reset();
      least.from = from;
      least.to = to;
      if (from <= to) data.quotas.push_back(std::move(least));
    }
    quota.min = 0;
  }
  if (quota.min > 0 || quota.max) data.quotas.push_back(std::move(quota));
}

// The span is then a number of weeks.
void add_for_weeks(Draft& draft, Quota quota, const std::string& span) {
  if (!span.empty()) quota.window = table::parse_digits(span).value_or(0);
  if (quota.window == 0) throw Error(quote(span) + " is not a number of weeks, as in weekend:weeks=..2/4");
  if (draft.data.slots.empty()) return;
  quota.from = start_of_weeks(draft, quota.tag, draft.position(0));
  draft.data.quotas.push_back(std::move(quota));
}

void add_over_span(Draft& draft, const Quota& quota, const std::string& span) {
  if (quota.step) return add_for_weeks(draft, quota, span);
  if (span.empty()) return draft.data.quotas.push_back(quota);
  if (span == "week" || span == "month") return add_for_each_period(draft, quota, span == "week");
  const int window = table::parse_digits(span).value_or(0);
  if (window == 0)
    throw Error(quote(span) + " is not week, month or a number of days" +
                did_you_mean(span, {"week", "month"}));
  add_windowed(draft, quota, window);
}

void add_quota(Draft& draft, const Rule& rule) {
  const std::vector<int> people = rule.has("whose") ? draft.who(rule.text("whose")) : std::vector<int>();
  Quota quota = quota_of(draft, rule);
  const std::string span = table::fold(rule.text("span"));
  if (people.empty()) add_over_span(draft, quota, span);
  for (const int resource : people) {
    quota.resource = resource;
    add_over_span(draft, quota, span);
  }
}

// A contract limits the hours of each calendar week. Points are those hours: the shifts' times give them,
// unless the slots have points already. Points that weigh a weekend as 2 are no hours.
void keep_contracts(Draft& draft) {
  constexpr int fewest_hours = 2;
  InstanceData& data = draft.data;
  if (draft.contracts.empty() || data.slots.empty()) return;
  const auto is_timed = [&](const Slot& slot) {
    return shift_hours(slot, data) && slot.points == data.point_scale;
  };
  const bool has_times = std::ranges::all_of(data.slots, is_timed);
  const bool has_hours =
      std::ranges::min(data.slots, {}, &Slot::points).points >= fewest_hours * data.point_scale;
  if (!day_zero(data) || data.cyclic || !(has_times || has_hours)) {
    draft.warnings.push_back(
        say("the hours a week give only the shares; to limit each week, give dated shifts with times, or "
            "their hours with {}",
            rule_name("points", "all=7.5")));
    return;
  }
  for (Slot& slot : has_times ? std::span(data.slots) : std::span<Slot>()) {
    const ShiftHours hours = shift_hours(slot, data).value();
    slot.points = to_points(data, std::round(100.0 * (hours.end - hours.start) / seconds_an_hour) / 100);
  }
  for (int resource = 0; resource < std::ssize(draft.contracts); ++resource) {
    if (draft.contracts[resource] == 0) continue;
    Quota quota{.points = true};
    quota.max = to_points(data, draft.contracts[resource]);
    quota.resource = resource;
    add_for_each_period(draft, quota, true);
  }
}

void prefer_distance(Draft& draft, const Rule& rule) {
  add_windowed(draft, {.max = 1, .cost = rule.number("cost").value_or(1)}, rule.whole("days").value());
}

}  // namespace

std::vector<Kind> quota_kinds() {
  return {
      {.name = "quota",
       .value = "[WHO:]TAG=MIN..MAX[/SPAN][@COST]",
       .help = "Slots with a tag, such as weekend=1..3, all=..2/week, points=..37.5/7 or weekend:weeks=..2",
       .usage = "TAG=MIN..MAX, such as weekend=1..3, Ann:friday=1, all=..2/week or night=..3/14@5",
       .forms = {{"at-most", "[{whose}:]{counted}=..{most}[/{span}][@{cost}]",
                  "{whose} has at most {most} {counted} {span}, {cost}.", "Workload", "A maximum", "", eased},
                 {"at-least", "[{whose}:]{counted}={least}..[/{span}][@{cost}]",
                  "{whose} has at least {least} {counted} {span}, {cost}.", "Workload", "A minimum", "",
                  eased},
                 {"between", "[{whose}:]{counted}={least}..{most}[/{span}][@{cost}]",
                  "{whose} has {least} to {most} {counted} {span}, {cost}.", "", "A range", "", eased},
                 {"exactly", "[{whose}:]{counted}={count}[/{span}][@{cost}]",
                  "{whose} has exactly {count} {counted} {span}, {cost}.", "", "A number", "", eased}},
       .begin = keep_contracts,
       .shape = add_quota},
      {.name = "prefer-distance",
       .value = "D[@COST]",
       .help = "A wish for this distance; each day short costs 1",
       .usage = "a whole number, or one with a cost, such as 7@2",
       .forms = {{"prefer-distance", "{days}",
                  "If possible, a person's duties are {days} <day/days|turn/turns> apart.", "Rest",
                  "A longer rest if possible"},
                 {"prefer-distance-at", "{days}@{cost}",
                  "A person's duties are {days} <day/days|turn/turns> apart, {cost}.", "",
                  "A longer rest if possible"}},
       .shape = prefer_distance},
  };
}

}  // namespace distmatch::job
