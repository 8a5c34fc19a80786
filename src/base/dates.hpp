// Days of the Gregorian calendar, counted from 1970-01-01, and their ISO names. Constant time.
// Other spellings are read in reading/dates/.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace distmatch {

using Day = int;

struct Date {
  int year = 1970;
  int month = 1;  // from 1
  int day = 1;    // from 1
};

std::optional<Day> to_day(Date date);  // empty if there is no such date in the years 1 to 9999
Date to_date(Day day);

// The day that a spreadsheet numbers so in its 1900 system; right from March 1900 on.
constexpr Day from_serial(int serial) { return serial - 25569; }
inline constexpr int days_from_1900_to_1904 = 1462;  // where its other system begins
inline constexpr int seconds_a_day = 86'400;
inline constexpr int days_a_week = 7;
inline constexpr int seconds_an_hour = 3600;

std::string iso(Day day);                             // "2027-01-11"
std::optional<Day> parse_iso(std::string_view text);  // exactly that form

int weekday(Day day);                        // 0 is Monday, 6 is Sunday
std::string_view weekday_name(int weekday);  // "Monday"
std::string_view month_name(int month);      // 1 is "January"

// A dated slot is named "2027-01-11", or "2027-01-11 night" when its date has several. This function is for a
// bare name. Where there is a slot, ask `Slot::time`.
struct DatedName {
  Day day = 0;
  std::string_view shift;  // a part of the name; may be empty
};
std::optional<DatedName> parse_slot_name(std::string_view name);

}  // namespace distmatch
