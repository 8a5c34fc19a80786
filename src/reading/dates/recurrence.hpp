// Days that come round by a rule: "1st sunday", "last Friday of the month", "1st and 3rd weekend", or
// "every 2nd sunday from 2027-03-07". A small grammar reads the rule in one pass over its words, and testing
// a day takes constant time. Plain weekdays, such as "Sundays", are left to the caller.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "reading/dates/settle.hpp"

namespace distmatch::table {

struct Recurrence {
  int weekday = 0;          // 0 is Monday
  bool is_weekend = false;  // The rule picks Saturdays, and each brings the Sunday after it.
  // Which such weekdays of a month count: bit 0 is the first or the last. If neither has a bit, all do.
  unsigned from_start = 0;
  unsigned from_end = 0;
  int month = 0;  // from 1, or 0 for every month
  int weeks = 1;  // from one to the next, counted from the first such weekday in `range`
  DayRange range{std::numeric_limits<Day>::min(), std::numeric_limits<Day>::max()};

  [[nodiscard]] bool contains(Day day) const;
};

// Empty unless the whole text is such a rule. Throws Error if it is one that does not fix its days, such as
// "every 2nd sunday" without a start, or if one of its dates cannot be settled.
std::optional<Recurrence> parse_recurrence(std::string_view text, const DateHints& hints);

// A rule whose dates are still as written, so that they can be settled with the other dates of a table.
struct WrittenRecurrence {
  Recurrence rule;  // without its range
  std::optional<DateText> from;
  std::optional<DateText> until;
  std::string fault;  // why it does not fix its days, as the rest of a sentence about it; may be empty
};

// A rule at the cursor. The cursor moves only if there is one.
std::optional<WrittenRecurrence> scan_recurrence(Scanner& scanner);

}  // namespace distmatch::table
