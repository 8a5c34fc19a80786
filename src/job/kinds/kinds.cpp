#include "job/kinds/kinds.hpp"

#include <algorithm>

#include "job/draft.hpp"
#include "model/calendar.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {

// People, slots and tags are made before other rules name them, and earlier rotas come after the rules that
// reach back into them.
std::span<const Kind> all_kinds() {
  static const std::vector<Kind> kinds = [] {
    std::vector<Kind> all;
    for (const auto family : {model_kinds, people_kinds, role_kinds, calendar_kinds, availability_kinds,
                              staffing_kinds, block_kinds, rest_kinds, run_kinds, quota_kinds, group_kinds,
                              past_kinds, order_kinds, reading_kinds}) {
      for (Kind& kind : family()) all.push_back(std::move(kind));
    }
    return all;
  }();
  return kinds;
}

Bounds bounds_of(const Rule& rule) {
  if (const auto exact = rule.number("count")) return {*exact, exact};
  const Bounds bounds{rule.number("least").value_or(0), rule.number("most")};
  if (bounds.most && bounds.least > *bounds.most) throw Error("the least is above the most");
  return bounds;
}

std::vector<std::pair<std::int64_t, std::int64_t>> stretches_of(const Draft& draft) {
  const auto zero = day_zero(draft.data);
  const std::vector<table::DayRange> periods = table::date_hints(draft.options).periods;
  if (!zero || periods.size() < 2) return {draft.span};
  return mapped(periods, [&](table::DayRange days) {
    return std::pair(std::max<std::int64_t>(days.first - *zero, draft.span.first),
                     std::min<std::int64_t>(days.last - *zero, draft.span.second));
  });
}

std::optional<std::int64_t> start_of_weeks(const Draft& draft, const std::string& tag,
                                           std::int64_t position) {
  constexpr int friday = 4;
  constexpr int sunday = 6;
  const InstanceData& data = draft.data;
  const auto first_weekday = weekday_of_slot(data.slots.front());
  if (!first_weekday) throw Fault(say("weeks need {slots} with dates or weekdays"));
  const bool is_weekend = std::ranges::all_of(data.slots, [&](const Slot& slot) {
    return !rules::has_tag(slot, tag) || weekday_of_slot(slot) >= friday;
  });
  const int week_start = is_weekend && data.week_start == sunday ? 0 : data.week_start;
  const auto weekday_at = [&](std::int64_t at) {
    return ((*first_weekday + at - draft.position(0)) % days_a_week + days_a_week) % days_a_week;
  };
  if (!data.cyclic) return position - (weekday_at(position) - week_start + days_a_week) % days_a_week;
  if (weekday_at(0) != week_start && (!is_weekend || weekday_at(0) > friday))
    throw Error("to count weeks, a cyclic rota must begin on the first day of a week");
  return std::nullopt;
}

double worst_weight(const InstanceData& data) {
  if (data.edges.empty()) return 1;
  const auto [lightest, heaviest] = std::ranges::minmax(data.edges, {}, &Edge::weight);
  return (data.minimize ? heaviest : lightest).weight;
}

}  // namespace distmatch::job
