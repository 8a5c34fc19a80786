// Each resource's days away, days free and days wished for, gathered from the cells that list them. All dates
// are settled together at the end, so that they share one order of day and month. Cells add up, since
// dropping one could put someone on a day that they ruled out. The time is linear in the cells, and for each
// resource and each rule such as "last Friday" in the days of the period.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "reading/build/account.hpp"
#include "reading/cells/day_list.hpp"

namespace distmatch::table {

class Calendars {
 public:
  // `month` is for day numbers that stand alone.
  Calendars(Account& account, DayRange period, std::optional<Date> month);

  // `sense` is away, available or wish. Under a heading such as "Week 2" or "March", the weekdays and day
  // numbers of the cell are those of that week or month.
  void add_list(int resource, Role sense, const Cell& cell, const Cell* heading);

  // Either end may be null, for a period that is open there. With `is_length`, `last` counts the days.
  void add_period(int resource, Role sense, const Cell* first, const Cell* last, bool is_length);

  // Call it once, after all cells. Returns the span of the dates if all of them lie outside the period.
  std::optional<DayRange> place_dates();

  // For each day of the period, whether the resource's cells of this sense name it.
  [[nodiscard]] std::vector<bool> days(int resource, Role sense);

  // Whether the resource's days away name a tag that the table itself gives to the slot, such as its shift.
  [[nodiscard]] bool rules_out_tag(int resource, const Slot& slot) const;

  [[nodiscard]] const Cell* first_dated_cell() const {
    return mentions_.empty() ? nullptr : mentions_[0].cell;
  }

 private:
  struct Days {
    DayRange range;
    unsigned weekdays = all_weekdays;  // only these within the range
    std::optional<Recurrence> rule;    // or else only these
  };
  struct Mention {
    DayList::Stretch stretch;
    const Cell* cell = nullptr;
    int resource = 0;
    Role sense = Role::away;
    int length = 1;
    unsigned weekdays = all_weekdays;
  };

  std::vector<Days>& set_of(int resource, Role sense);
  [[nodiscard]] Days days_in(const DayList::Stretch& stretch, DayRange ends, unsigned weekdays) const;
  const std::vector<Days>& days_tagged(const std::string& tag, const Cell& cell);
  DayList parse(const Cell& cell, std::optional<Date> month);
  DayList::Stretch one_date(const Cell& cell);
  [[nodiscard]] std::optional<DayRange> numbered_week(const Cell& heading) const;

  Account& account_;
  DayRange period_;
  std::optional<Date> month_;
  std::vector<std::array<std::vector<Days>, 3>> sets_;  // by resource and sense
  std::deque<Mention> mentions_;  // They are large, so a vector would spend much time on moving them.
  NamedDays tags_;                // A tag that only the slots have is listed without days.
  std::map<std::string, std::vector<Days>> days_by_tag_;
  std::set<std::pair<int, std::string>> tags_away_;  // by resource
  bool any_time_of_day_ = false;
};

}  // namespace distmatch::table
