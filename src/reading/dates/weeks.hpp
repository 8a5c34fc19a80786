// Which days a table's week numbers stand for. They are counted from the start of the period if the table has
// a week 1, or if they fit only so. Otherwise, and where they run over New Year, they are those of ISO 8601.
// The time is linear in the numbers.
#pragma once

#include <optional>
#include <set>

#include "reading/dates/settle.hpp"

namespace distmatch::table {

struct WeekNumbering {
  // Empty if none of the weeks lies in the period either way. There is at least one number.
  static std::optional<WeekNumbering> of(const std::set<int>& numbers, DayRange period);

  [[nodiscard]] Day first_day(int number) const;

  DayRange period;
  bool is_from_start = false;
};

}  // namespace distmatch::table
