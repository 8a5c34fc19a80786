// Chooses one reading for all the dates of a file: whether the day or the month comes first, and the years
// that are not written. Each order is tried on all dates, and it must make every date real and every weekday
// beside one true. If several orders do and nothing else tells them apart, the user is asked with a
// DoubtError. The time is linear in the number of dates.
#pragma once

#include <optional>
#include <string>

#include <vector>

#include "base/spelling.hpp"
#include "distmatch/io.hpp"
#include "formats/text/doubt.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {

struct DayRange {
  Day first = 0;
  Day last = 0;

  [[nodiscard]] bool contains(Day day) const { return day >= first && day <= last; }
};

struct WrittenDate {
  DateText date;
  Location place;
  std::string_view text;     // for messages
  bool starts_rule = false;  // so it may well lie long before the period
};

struct DateHints {
  std::string order;                 // --date-order
  std::optional<DayRange> range;     // where the dates are expected
  int year = 0;                      // from a title
  bool ascending = false;            // so January after December is in the next year
  std::vector<DateText> timestamps;  // dates of the same file that may show its order
  bool from_1904 = false;            // as Sheet::from_1904
  std::vector<DayRange> periods;     // of --dates, ascending and apart; `range` spans them all

  // Whether any of the days lies in the range, and not between two periods. Without a range, all do.
  [[nodiscard]] bool includes(DayRange days) const;
  [[nodiscard]] bool includes(Day day) const { return includes({day, day}); }
};

// The day of each date. What was assumed is added to `remarks`.
std::vector<Day> settle(const std::vector<WrittenDate>& dates, const DateHints& hints,
                        std::vector<Message>& remarks);

// A spreadsheet gives "12 Jan", typed in December, the year that is ending. Throws Error for a date that
// would lie in the period a year later, unless the file has dates written with that later year too.
void refuse_last_year(const std::vector<WrittenDate>& dates, const std::vector<Day>& days, DayRange period);

// The hints that --date-order and --dates give. Throws Error if either is misspelt.
DateHints date_hints(const TableOptions& options);

}  // namespace distmatch::table
