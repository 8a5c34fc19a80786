// Each resource's days away, days free and days wished for or against, gathered from the cells that list
// them. All dates are settled together at the end, so that they share one order of day and month. Cells add
// up, since dropping one could put someone on a day that they ruled out. The time is linear in the cells, and
// for each resource and each rule such as "last Friday" in the days of the period.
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

using ShiftSet = std::uint64_t;  // a bit for each of the day's shifts
inline constexpr ShiftSet every_shift = ~ShiftSet{0};
ShiftSet shift_set(const std::vector<bool>& shifts);  // Empty stands for all.

// Whose days they are, and what holds on them.
struct Claim {
  int resource = 0;
  Role sense = Role::away;  // or available, wish or avoid
  ShiftSet shifts = every_shift;
};

class Calendars {
 public:
  // `month` is for day numbers that stand alone.
  Calendars(Account& account, DayRange period, std::optional<Date> month);

  // Under a heading such as "Week 2" or "March", the weekdays and day numbers of the cell are those of that
  // week or month. An entry may name a shift, as "12 Jan night" does.
  void add_list(Claim claim, const Cell& cell, const Cell* heading);

  // Either end may be null, for a period that is open there. With `is_length`, `last` counts the days.
  void add_period(Claim claim, const Cell* first, const Cell* last, bool is_length);

  // Call it once, after all cells. Returns the span of the dates if all of them lie outside the period.
  std::optional<DayRange> place_dates();

  // For each day of the period, the shifts that the resource's cells of this sense name.
  [[nodiscard]] std::vector<ShiftSet> days(int resource, Role sense);
  [[nodiscard]] bool speaks_of_shifts() const { return speaks_of_shifts_; }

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
    ShiftSet shifts = every_shift;
  };
  struct Mention {
    DayList::Stretch stretch;
    const Cell* cell = nullptr;
    Claim claim;
    int length = 1;
    unsigned weekdays = all_weekdays;
    std::array<std::optional<int>, 2> times;  // on its first and last day, in seconds from midnight
  };
  struct WeekMention {
    int week = 0;
    const Cell* cell = nullptr;
    Claim claim;
    Days days;
    bool is_heading = false;
  };

  std::vector<Days>& set_of(int resource, Role sense);
  void add(const Claim& claim, Days days);
  void add_days(const Claim& claim, DayList list, const Cell& cell, const Cell* heading, DayRange scope);
  bool add_entries(const Claim& claim, const Cell& cell, const Cell* heading, DayRange scope,
                   std::optional<Date> month);
  void add_timed(const Mention& mention, DayRange ends);
  void place_weeks();
  [[nodiscard]] Days days_in(const DayList::Stretch& stretch, DayRange ends, unsigned weekdays) const;
  const std::vector<Days>& days_tagged(const std::string& tag, const Cell& cell);
  DayList parse(const Cell& cell, std::optional<Date> month);
  DayList::Stretch one_date(const Cell& cell, std::optional<int>& time);

  Account& account_;
  DayRange period_;
  std::optional<Date> month_;
  std::vector<std::array<std::vector<Days>, 4>> sets_;  // by resource and sense
  std::deque<Mention> mentions_;  // They are large, so a vector would spend much time on moving them.
  NamedDays tags_;                // A tag that only the slots have is listed without days.
  std::map<std::string, std::vector<Days>> days_by_tag_;
  std::set<std::pair<int, std::string>> tags_away_;  // by resource
  std::vector<WeekMention> weeks_;
  std::vector<std::string> unknown_shifts_;
  const Cell* first_with_shift_ = nullptr;
  bool speaks_of_shifts_ = false;
};

}  // namespace distmatch::table
