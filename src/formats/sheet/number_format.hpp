// What a workbook's number stands for. All three formats keep a date as days since the end of 1899 and a
// time as a fraction of a day, and only the cell's number format tells these from numbers. So the
// format's code is searched for the letters of dates and times, outside quotes and brackets, in one pass.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/dates.hpp"

namespace distmatch::table {

inline constexpr int most_days_in_a_time_of_day = 7;  // 22:00 plus eight hours is stored as 1.25

enum class NumberStyle : std::uint8_t {
  plain,
  date,     // perhaps with a time
  month,    // "Jan 27"
  weekday,  // "Mon"
  time,     // of day
  hours,    // elapsed, so that they may pass 24
  minutes,  // with seconds and without hours, as the length of a song
};

struct NumberFormat {
  std::string_view code;  // as XLSX writes it; empty for a built-in format, which varies with the locale
  int id = 0;             // of a built-in format; 0 is General
  NumberStyle style = NumberStyle::plain;
  bool shows_seconds = false;

  static NumberFormat built_in(int id);
  static NumberFormat custom(std::string_view code);  // which must outlive it

  [[nodiscard]] bool is_time() const { return style >= NumberStyle::time; }
  [[nodiscard]] bool is_elapsed() const { return style >= NumberStyle::hours; }
};

// The number as whole seconds; empty unless the format makes it a date or a time.
std::optional<std::int64_t> as_seconds(double value, const NumberFormat& format);

// The same in every locale: "0.25", "2027-01-11", "2027-01-11 08:00", "January 2027", "Monday" or "08:00".
std::string spell(double value, const NumberFormat& format, bool with_seconds);

// Nearer to what the spreadsheet shows, where that is "25%", "00123" or "03:45"; else empty.
std::optional<std::string> spell_as_shown(double value, const NumberFormat& format);

// The number for "2027-01-11", "2027-01-11T08:00:00.000Z", "08:00:00" or "PT8H30M0S", as ISO 8601 has them.
std::optional<double> parse_iso_value(std::string_view text);

// The format if it is one of dates or times; else one that suits this date or time.
NumberFormat format_for_date(double value, const NumberFormat& format);

}  // namespace distmatch::table
