// --quota and --prefer-distance. A quota by the week or month becomes one for each of them.

#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "model/limits.hpp"
#include "model/shift_times.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view quota_form =
    "TAG=MIN..MAX, such as weekend=1..3, Ann:friday=1, all=..2/week or night=..3/14@5";

// "night", "points" or "night:points".
bool find_counted(RotaDraft& draft, const std::string& text, Quota& quota) {
  constexpr std::string_view suffix = ":points";
  auto tag = draft.find_tag(text);
  quota.points = !tag && (':' + fold(text)).ends_with(suffix);
  if (quota.points) tag = fold(text) == "points" ? "" : draft.find_tag(text.substr(0, text.rfind(':')));
  quota.tag = tag.value_or("");
  return tag.has_value();
}

// Both a name and a tag such as "08:00" may have a colon in it.
void read_quota_subject(RotaDraft& draft, const std::string& subject, Quota& quota) {
  if (find_counted(draft, subject, quota)) return;
  NameFinder resources(draft.data.resources);
  for (std::size_t colon = 0; (colon = subject.find(':', colon)) != std::string::npos; ++colon) {
    quota.resource = resources.find(subject.substr(0, colon));
    if (!quota.resource) continue;
    if (!find_counted(draft, subject.substr(colon + 1), quota))
      quota.tag = draft.tag(subject.substr(colon + 1));
    return;
  }
  const std::size_t colon = subject.find(':');
  if (colon != std::string::npos && !shift_times(subject.substr(0, colon + 3)).named())
    quota.resource = draft.resource(subject.substr(0, colon));
  quota.tag = draft.tag(subject);
}

DayRange period_around(Day day, bool is_week) {
  if (is_week) return {day - weekday(day), day - weekday(day) + 6};
  const Day first = day - to_date(day).day + 1;
  const Day in_next = first + 31;
  return {first, in_next - to_date(in_next).day};
}

// The first may begin before the rota does, so that an earlier rota can count towards it.
void add_for_each_period(InstanceData& data, const Quota& quota, bool is_week) {
  const auto zero = day_zero(data);
  if (!zero) throw Error("weeks and months need dated slots; /7 is any seven positions in a row");
  if (data.cyclic)
    throw Error("a cyclic rota has no calendar weeks or months; /7 is any seven days in a row");
  const Day first = *zero + static_cast<Day>(data.slots.front().position.value_or(0));
  const Day last = *zero + static_cast<Day>(data.slots.back().position.value_or(data.slots.size() - 1));
  for (Day day = first; day <= last;) {
    const DayRange period = period_around(day, is_week);
    Quota part = quota;
    part.from = period.first - *zero;
    part.to = period.last - *zero;
    if (period.first < first || period.last > last) part.min = 0;
    if (part.min > 0 || part.max) data.quotas.push_back(std::move(part));
    day = period.last + 1;
  }
}

void add_windowed(RotaDraft& draft, Quota quota, std::int64_t window) {
  InstanceData& data = draft.data;
  const std::int64_t period =
      data.period.value_or(data.slots.empty() ? 1 : draft.position(data.slots.size() - 1) + 1);
  if (data.cyclic && window > period) throw Error("the cycle has only " + counted(period, "position"));
  quota.window = window;
  data.quotas.push_back(std::move(quota));
}

}  // namespace

void add_quota(RotaDraft& draft, std::string_view text) {
  Quota quota{.cost = take_cost(text)};
  const auto [subject, value] = sides_of(text, quota_form);
  const std::size_t slash = value.find('/');
  const Bounds bounds = parse_bounds(value.substr(0, slash), quota_form);
  quota.min = bounds.min;
  quota.max = bounds.max;
  read_quota_subject(draft, subject, quota);
  if (slash == std::string::npos) return draft.data.quotas.push_back(std::move(quota));
  const std::string period = fold(value.substr(slash + 1));
  if (period == "week" || period == "month") return add_for_each_period(draft.data, quota, period == "week");
  const int window = parse_digits(period).value_or(0);
  if (window == 0) {
    throw Error(quote(period) + " is not week, month or a number of days" +
                did_you_mean(period, {"week", "month"}));
  }
  add_windowed(draft, std::move(quota), window);
}

void prefer_distance(RotaDraft& draft, std::string_view text) {
  const double cost = take_cost(text).value_or(1);
  add_windowed(draft, {.max = 1, .cost = cost}, parse_whole(tidy(text), 1, limits::count));
}

}  // namespace distmatch::table
