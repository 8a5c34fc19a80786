// A cell that lists days: "1/12/2027, 1/15/2027", "12-15 Jan; Feb 3", "Mondays and weekends", "from 1 Feb",
// "last Friday", "weeks 2-3" or a tag such as "holiday". It is read in one pass. Its dates stay as they are
// written, because their order and year are settled for the whole table at once.
#pragma once

#include <bit>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/sheet/sheet.hpp"
#include "reading/dates/recurrence.hpp"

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
    std::optional<Recurrence> rule;  // Only these days of the stretch count.
  };
  std::vector<Stretch> stretches;
  std::vector<Recurrence> rules;  // those without a first or last date
  std::vector<std::string> tags;  // folded
  std::vector<int> weeks;         // by their numbers
  unsigned weekdays = 0;          // bit 0 is Monday
  std::string misspelt;           // a word that was taken for the weekday one slip of the pen away
  bool unrestricted = false;      // "any day": free on all, away on none
  bool has_remark = false;        // words in brackets, which are passed over
  std::string unknown;            // from the first word that was not understood; empty if all were
  std::string fault;              // what is wrong with `unknown`, if it is a rule that does not fix its days

  // The number of dates, ranges, weekdays, weeks, rules and tags.
  [[nodiscard]] std::size_t size() const {
    return stretches.size() + rules.size() + tags.size() + weeks.size() + std::popcount(weekdays);
  }
};

bool lists_nothing(const Cell& cell);  // "none", "n/a"

// The days of each tag as the user typed them, by its folded name.
using NamedDays = std::map<std::string, std::vector<std::string>>;

// `month` is for day numbers that stand alone. The names in `tags` may stand among the days.
DayList parse_day_list(const Cell& cell, std::optional<Date> month = {}, const NamedDays& tags = {});

}  // namespace distmatch::table
