// A cell that lists days: "1/12/2027, 1/15/2027", "12-15 Jan; Feb 3", "Mondays and weekends",
// "from 1 Feb". One pass over it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/sheet/sheet.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {

inline constexpr unsigned all_weekdays = 0b1111111;

struct DayList {
  // One day if `last` is empty and it is not open. Open ones run to that end of the period.
  struct Stretch {
    DateText first;
    std::optional<DateText> last;
    bool open_before = false;
    bool open_after = false;
    bool exclusive = false;  // "before" and "after" leave the day itself out
    // In "Monday, 11 January" this is the date's weekday; in "Monday, 12 January", every Monday.
    std::optional<int> weekday_before;
    std::string text;
  };
  std::vector<Stretch> stretches;
  unsigned weekdays = 0;      // bit 0 is Monday
  bool unrestricted = false;  // "any day": free on all, away on none
  bool has_remark = false;    // words in brackets, which are passed over
  std::string unknown;        // from the first word that was not understood; empty if all were
};

bool lists_nothing(const Cell& cell);  // "none", "n/a"

// `month` is for day numbers that stand alone.
DayList parse_day_list(const Cell& cell, std::optional<Date> month = {});

}  // namespace distmatch::table
