#include "formats/sheet/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/spelling.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::table {
namespace {

constexpr double last_serial = 2'900'000;  // before the year 10000
constexpr std::size_t longest_code = 255;  // Excel's limit
constexpr int last_built_in_id = 163;      // those above must come with a code

// What built-in formats are in the United States, as far as it matters here.
std::string_view built_in_code(int id) {
  constexpr int first_date = 14;
  constexpr auto dates = std::to_array<std::string_view>(
      {"m/d/yy", "d-mmm-yy", "d-mmm", "mmm-yy", "h:mm", "h:mm:ss", "h:mm", "h:mm:ss", "m/d/yy h:mm"});
  if (id >= first_date && id < first_date + std::ssize(dates)) return dates.at(id - first_date);
  if (id == 9 || id == 10) return "0%";
  if (id == 32 || id == 33) return id == 32 ? "h:mm" : "h:mm:ss";  // East Asian
  if (id == 45 || id == 47) return "mm:ss";
  if (id == 46) return "[h]:mm:ss";
  const bool east_asian_date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return east_asian_date ? "yy m d" : "";
}

// The part for positive numbers, without literal text, colours and locales. "[h]" becomes "[h".
std::string placeholders(std::string_view format) {
  const std::string code = fold(format);
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.size(), code.find(code[at] == '[' ? ']' : '"', at + 1));
      const bool is_elapsed = code[at] == '[' && end > at + 1 && code.find_first_not_of("hms", at + 1) == end;
      if (is_elapsed) letters.append(code, at, end - at);
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  return letters;
}

NumberStyle style_of(std::string_view letters) {
  const auto has = [&](std::string_view part) { return letters.find(part) != std::string_view::npos; };
  if (has("general") || has("standard")) return NumberStyle::plain;
  if (has("ddd") && !has("m") && !has("y")) return NumberStyle::weekday;
  if (has("d")) return NumberStyle::date;
  if (has("m") && has("s") && !has("h")) return NumberStyle::minutes;
  if (has("[")) return NumberStyle::hours;
  if (has("h") || has("ss")) return NumberStyle::time;
  return has("m") || has("yy") ? NumberStyle::month : NumberStyle::plain;
}

// In days: "8H30M0S" with the marks "HMS", or "08:30:00" with "::". The last number needs no mark.
std::optional<double> parse_iso_time(std::string_view text, std::string_view marks) {
  constexpr std::array unit_seconds = {3600, 60, 1};
  double seconds = 0;
  for (std::size_t i = 0; i < unit_seconds.size() && !text.empty(); ++i) {
    const std::size_t end = i < marks.size() ? text.find(marks[i]) : std::string_view::npos;
    if (end == std::string_view::npos && marks[0] != ':') continue;
    std::string_view digits = text.substr(0, end);
    text.remove_prefix(std::min(text.size(), digits.size() + 1));
    while (digits.size() > 1 && digits[0] == '0' && digits[1] != '.') digits.remove_prefix(1);
    const auto number = parse_plain(digits);
    if (!number || *number < 0 || *number > last_serial * seconds_a_day) return std::nullopt;
    seconds += *number * unit_seconds.at(i);
  }
  return text.empty() ? std::optional(seconds / seconds_a_day) : std::nullopt;
}

}  // namespace

NumberFormat NumberFormat::built_in(int id) {
  const NumberFormat like = custom(built_in_code(id));
  return {"", id <= last_built_in_id ? id : 0, like.style, like.shows_seconds};
}

NumberFormat NumberFormat::custom(std::string_view code) {
  const std::string letters = placeholders(code);
  const NumberStyle style = style_of(letters);
  return {code.size() <= longest_code ? code : "", 0, style,
          style != NumberStyle::plain && letters.find('s') != std::string::npos};
}

std::optional<std::int64_t> as_seconds(double value, const NumberFormat& format) {
  if (format.style == NumberStyle::plain || !(value >= 0 && value < last_serial)) return std::nullopt;
  return std::llround(value * seconds_a_day);
}

std::string spell(double value, const NumberFormat& format, bool with_seconds) {
  const auto seconds = as_seconds(value, format);
  if (!seconds) return fmt::format("{:.15g}", value);  // the digits that a spreadsheet shows
  const auto serial = static_cast<int>(*seconds / seconds_a_day);
  const bool is_elapsed = format.is_elapsed();
  const std::int64_t clock = is_elapsed ? *seconds : *seconds % seconds_a_day;
  std::string time = fmt::format("{:02}:{:02}", clock / 3600, clock / 60 % 60);
  if (with_seconds) time += fmt::format(":{:02}", clock % 60);
  if (serial == 0 || is_elapsed || (format.is_time() && serial < most_days_in_a_time_of_day)) return time;
  const Day day = from_serial(serial);
  if (format.style == NumberStyle::weekday && serial <= 7) return std::string(weekday_name(weekday(day)));
  // A month's heading is stored as its first day.
  if (const Date date = to_date(day); format.style == NumberStyle::month && date.day == 1) {
    return fmt::format("{} {}", month_name(date.month), date.year);
  }
  return clock < (with_seconds ? 1 : 60) ? iso(day) : iso(day) + ' ' + time;
}

std::optional<std::string> spell_as_shown(double value, const NumberFormat& format) {
  const std::string letters = placeholders(format.code.empty() ? built_in_code(format.id) : format.code);
  if (const auto seconds = as_seconds(value, format)) {
    if (format.style != NumberStyle::minutes) return std::nullopt;
    const int width = letters.find("mm") == std::string::npos ? 1 : 2;
    return fmt::format("{:0{}}:{:02}", *seconds / 60, width, *seconds % 60);
  }
  if (letters.ends_with('%')) return fmt::format("{:.15g}%", value * 100);
  const bool is_padded = letters.size() > 1 && letters.find_first_not_of('0') == std::string::npos;
  return is_padded ? std::optional(fmt::format("{:0{}.15g}", value, letters.size())) : std::nullopt;
}

std::optional<double> parse_iso_value(std::string_view text) {
  if (text.starts_with("PT")) return parse_iso_time(text.substr(2), "HMS");
  if (text.starts_with('P') && text.find("DT") != std::string_view::npos) {
    const auto days = parse_digits(text.substr(1, text.find("DT") - 1));
    const auto time = parse_iso_time(text.substr(text.find("DT") + 2), "HMS");
    return days && time ? std::optional(*days + *time) : std::nullopt;
  }
  constexpr std::size_t date_size = 10;
  const auto day = parse_iso(text.substr(0, date_size));
  if (day) text.remove_prefix(date_size);
  if (text.starts_with('T') || text.starts_with(' ')) text.remove_prefix(1);
  if (!day && text.find(':') != 2) return std::nullopt;
  const auto time = parse_iso_time(text.substr(0, text.find_first_of("Z+-")), "::");  // a sheet has no zones
  const int serial = day ? *day - from_serial(0) : 0;
  return time && serial >= 0 ? std::optional(serial + *time) : std::nullopt;
}

NumberFormat format_for_date(double value, const NumberFormat& format) {
  if (format.style != NumberStyle::plain) return format;
  if (value < 1) return NumberFormat::custom("hh:mm:ss");
  return NumberFormat::custom(value == std::floor(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss");
}

}  // namespace distmatch::table
