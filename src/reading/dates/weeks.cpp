#include "reading/dates/weeks.hpp"

#include <algorithm>

namespace distmatch::table {

std::optional<WeekNumbering> WeekNumbering::of(const std::set<int>& numbers, DayRange period) {
  constexpr int last_usual_week = 52;
  const WeekNumbering iso_weeks{period, false};
  const int last = *numbers.rbegin();
  const bool fit_from_start = period.contains(period.first + days_a_week * (last - 1));
  const bool fit_iso =
      std::ranges::any_of(numbers, [&](int number) { return iso_weeks.first_day(number) <= period.last; });
  if (numbers.contains(1) ? fit_from_start || last < last_usual_week : fit_from_start && !fit_iso)
    return WeekNumbering{period, true};
  return fit_iso ? std::optional(iso_weeks) : std::nullopt;
}

Day WeekNumbering::first_day(int number) const {
  const auto monday_of = [](Day day) { return day - weekday(day); };
  const int offset = days_a_week * (number - 1);
  const bool has_whole_weeks = (period.last - period.first + 1) % days_a_week == 0;
  if (is_from_start) return (has_whole_weeks ? period.first : monday_of(period.first)) + offset;
  // The first such week that does not end before the period. 4 January is always in week 1.
  for (int year = to_date(period.first).year - 1;; ++year) {
    const Day first = monday_of(to_day({year, 1, 4}).value_or(period.first + days_a_week)) + offset;
    if (first + days_a_week > period.first) return first;
  }
}

}  // namespace distmatch::table
