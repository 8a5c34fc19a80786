// Dates as people write them: "11/01/2027", "Mon 11 Jan", "January 11th, 2027", "lundi 11 janvier".
// A date alone often does not say whether day or month comes first, or its year, so all its readings
// are kept for settle.hpp to choose among. Linear in the length of the text.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "base/dates.hpp"
#include "base/scanner.hpp"

namespace distmatch::table {

struct DateText {
  // Day first, month first and year first. A year of 0 is not written. They need not be real dates.
  std::array<Date, 3> readings;
  std::optional<int> weekday;  // written beside it
  bool dotted = false;         // "11.01.2027": wherever dots are used, the day comes first
  bool month_first = false;    // "Jan 11"
  bool weak = false;           // "9-10", "1.2", "46398": a date only where one is expected
  int serial = 0;              // a spreadsheet's number for the day, if it was written as that

  static DateText of(Date date) { return {{date, date, date}}; }
  [[nodiscard]] bool has_year() const { return readings[0].year != 0; }
  [[nodiscard]] std::optional<Day> day(int order) const;  // in a leap year, if it has none
  void set_year(int year);
  void set_day(int day);
};

// A date at the cursor, with the weekday before it. The cursor moves only if there is one.
std::optional<DateText> scan_date(Scanner& scanner);

// "11", "11." or "11th" at the cursor.
std::optional<int> scan_day_number(Scanner& scanner);

// A weekday's name at the cursor. `sure` is cleared for the few that differ between languages.
std::optional<int> scan_weekday(Scanner& scanner, bool& sure);

// The first date in a label. `rest` is what else it says, such as the shift.
struct FoundDate {
  DateText date;
  std::string rest;
};
std::optional<FoundDate> find_date(std::string_view text, bool weak_too = false);

// Words are as `bare` gives them, and may be cut short to three letters.
std::optional<int> month_of(std::string_view word);    // from 1
std::optional<int> weekday_of(std::string_view word);  // 0 is Monday

// "20:00" for "8:00 PM" or "20:00:00".
std::optional<std::string> parse_clock(std::string_view text);

bool is_year(const Token& token);

}  // namespace distmatch::table
