#include "reading/cells/labels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/text/numbers.hpp"
#include "model/limits.hpp"

namespace distmatch::table {

// "Mon 11", "11th", "11 (Mon)" or "Monday".
struct DayText {
  std::optional<int> number;
  std::optional<int> weekday;
};

namespace {

constexpr std::size_t longest_calendar_text = 60;

std::optional<DayText> parse_day(std::string_view text) {
  if (text.size() > longest_calendar_text) return std::nullopt;
  Scanner scanner(text);
  bool sure = true;
  DayText day;
  day.weekday = scan_weekday(scanner, sure);
  // Short weekdays that are words elsewhere, so that they count only here, before a day's number.
  if (!day.weekday && scanner.take("ti|on|to|lø|sø|lo|ke|pe|la|gi")) scanner.take(".");
  scanner.take(",|-");
  day.number = scan_day_number(scanner);
  scanner.take(",|-|(");
  // "1 Mar" is in March, though "mar" also begins the French and Spanish Tuesday.
  if (day.number && month_of(scanner.peek().text) && !text.ends_with(')')) return std::nullopt;
  if (!day.weekday) day.weekday = scan_weekday(scanner, sure);
  scanner.take(")");
  if (!scanner.done() || (!day.number && !day.weekday) || day.number == 0 || day.number > 31)
    return std::nullopt;
  if (!sure) day.weekday.reset();
  return day;
}

// Seconds or milliseconds since 1970, on a five-minute mark from 2010 to 2049, as polls export them. In UTC.
std::optional<FoundDate> parse_unix_time(std::string_view text) {
  constexpr std::int64_t earliest = 1'262'304'000;
  constexpr std::int64_t latest = 2'524'608'000;
  if (text.size() == 13 && text.ends_with("000")) text.remove_suffix(3);
  if (text.size() != 10 || !parse_digits(text.substr(0, 5)) || !parse_digits(text.substr(5)))
    return std::nullopt;
  const auto seconds = static_cast<std::int64_t>(parse_plain(text).value_or(0));
  if (seconds < earliest || seconds >= latest || seconds % 300 != 0) return std::nullopt;
  FoundDate found{DateText::of(to_date(static_cast<Day>(seconds / seconds_a_day))),
                  fmt::format("{:02}:{:02}", seconds % seconds_a_day / 3600, seconds % 3600 / 60)};
  found.date.weak = true;
  return found;
}

// Two times of day in a row are the start and the end.
void add_to_shift(const std::string& part, Label& label) {
  if (!label.shift.empty() && parse_clock(label.shift.back()) && parse_clock(part)) {
    label.shift.back() += '-' + part;
  } else {
    label.shift.push_back(part);
  }
}

}  // namespace

std::optional<int> week_number(std::string_view text) {
  for (Scanner scanner(text.substr(0, 400)); !scanner.done();) {
    if (topic_of(scanner.next().text) != Topic::week) continue;
    scanner.take("#|.|_|-");
    if (scanner.peek().digits == 1 || scanner.peek().digits == 2) return scanner.peek().value;
  }
  return std::nullopt;
}

bool is_day_of_month(std::string_view text) { return parse_day(text).value_or(DayText{}).number.has_value(); }

std::optional<FoundDate> date_in_label(std::string_view text, bool weak_too) {
  if (auto found = parse_unix_time(text)) return found;
  return find_date(text, weak_too || (text.size() >= 5 && parse_digits(text)));
}

std::optional<Date> parse_month(std::string_view text, bool short_year) {
  if (text.size() > longest_calendar_text) return std::nullopt;
  Scanner scanner(text);
  Date date{is_year(scanner.peek()) ? scanner.next().value : 0, 0, 1};
  if (date.year != 0) scanner.take("-|/");
  const Token& month = scanner.next();
  date.month = month_of(month.text).value_or(month.value);
  scanner.take(".");
  scanner.take("-|/|,|de|'");
  const Token& year = scanner.peek();
  if (date.year == 0 && is_year(year)) {
    date.year = scanner.next().value;
  } else if (date.year == 0 && short_year && year.digits == 2 && month.digits == 0) {
    date.year = 2000 + scanner.next().value;
  }
  if (!scanner.done() || date.month < 1 || date.month > 12 || (month.digits > 0 && date.year == 0)) {
    return std::nullopt;
  }
  return date;
}

bool is_first_of_month(std::string_view text) { return text.ends_with("-01") && parse_iso(text); }

std::optional<Date> month_in_title(std::string_view text) {
  if (text.size() > 400 || find_date(text)) return std::nullopt;
  std::optional<int> month;
  for (const Token& token : Scanner(text).tokens) {
    if (month && is_year(token)) return Date{token.value, *month, 1};
    // The first of "January to March 2027", but not a word further away that begins like a month.
    if (!is_one_of(token.text, "-|/|to|.|,|de")) {
      const auto named = month_of(token.text);
      if (!month || !named) month = named;
    }
  }
  return std::nullopt;
}

std::string_view without_question(std::string_view text) {
  const std::size_t open = text.rfind(" [");
  if (open == std::string_view::npos || !text.ends_with(']') || open + 3 == text.size()) return text;
  return text.substr(open + 2, text.size() - open - 3);
}

std::string_view name_in(const Cell& cell) {
  if (cell.text == uncalculated) {
    fail(cell, "its formula was saved without a value; open the file in a spreadsheet and save it again");
  }
  if (cell.text.starts_with('#') &&
      is_one_of(cell.text, "#REF!|#N/A|#VALUE!|#NAME?|#DIV/0!|#NUM!|#NULL!|#SPILL!")) {
    fail(cell, fmt::format("{} is a spreadsheet's error; mend its formula", cell.text));
  }
  if (cell.text.size() > limits::name_bytes)
    fail(cell, fmt::format("is longer than {} bytes", limits::name_bytes));
  return cell.text;
}

std::string name_key(std::string_view name) { return fold(name.substr(0, name.find_last_not_of(".,") + 1)); }

bool is_calendar(const std::vector<Label>& labels) {
  const auto dated = std::ranges::count_if(labels, [](const Label& label) { return label.date.has_value(); });
  return dated > 0 && (2 * dated >= std::ssize(labels) || dated >= 5);
}

Shift shift_of(const Label& label) {
  const auto day = label.date ? std::nullopt : weekday_in(label.text);
  return Shift(label.date ? joined(label.shift, " ") : (day ? day->second : label.text));
}

void Label::add_shift(std::string_view name) {
  shift.emplace_back(name);
  add_part(text, " ", name);
}

struct LabelReader::Pieces {
  Label label;
  std::optional<Date> month;
  DayText day;
  const Cell* day_cell = nullptr;
  int year = 0;
};

void LabelReader::take(const LabelPart& part, bool has_day_number, Pieces& pieces) const {
  const std::string_view text = without_question(part.cell->text);
  Label& label = pieces.label;
  const int number = parse_digits(text).value_or(0);
  auto month = parse_month(text, has_day_number);
  if (part.topic == Topic::month && number >= 1 && number <= 12) month = Date{0, number, 1};
  if (const auto first = parse_iso(text); first && part.topic == Topic::month && has_day_number)
    month = to_date(*first);
  const auto day = part.topic == Topic::shift || part.topic == Topic::week ? std::nullopt : parse_day(text);
  if (month && !pieces.month) {
    pieces.month = month;
  } else if (number >= 1970 && number < 2200) {
    pieces.year = number;
  } else if (day && !(day->number && pieces.day.number)) {
    if (day->weekday) pieces.day.weekday = day->weekday;
    if (day->number) pieces.day.number = day->number;
    if (day->number) pieces.day_cell = part.cell;
  } else if (auto found = date_in_label(text, weak_too_ && !label.date && part.topic != Topic::shift)) {
    // A later date is the end of the slot, unless the one before only headed its week or month.
    const bool has_time = !label.shift.empty() && parse_clock(label.shift.back());
    if (!label.date || (part.topic != Topic::to && !has_time)) {
      label.date = found->date;
      label.cell = part.cell;
    }
    const bool idle_midnight = found->rest == "00:00" && !label.shift.empty() && label.cell == part.cell;
    if (!found->rest.empty() && !idle_midnight) add_to_shift(found->rest, label);
  } else {
    // A date saved with a midnight is only a date.
    if (part.topic != Topic::to && label.date && label.shift.size() == 1 && label.shift[0] == "00:00")
      label.shift.clear();
    add_to_shift(parse_clock(text).value_or(std::string(text)), label);
  }
}

Date LabelReader::roll(Date month, int day) {
  const bool same = month.year == last_written_.year && month.month == last_written_.month;
  months_on_ = same ? months_on_ + (day + 14 < last_written_.day ? 1 : 0) : 0;
  last_written_ = {month.year, month.month, day};
  const int months = month.month - 1 + months_on_;
  return {month.year == 0 ? 0 : month.year + months / 12, months % 12 + 1, day};
}

Label LabelReader::read(std::span<const LabelPart> parts) {
  const bool has_day_number = parts.size() > 1 && std::any_of(parts.begin() + 1, parts.end(), [](auto& part) {
                                return part.topic != Topic::shift && is_day_of_month(part.cell->text);
                              });
  Pieces pieces;
  Label& label = pieces.label;
  std::string_view before;
  for (const LabelPart& part : parts) {
    if (part.cell->text == before) continue;  // a cell merged over several heading rows
    before = part.cell->text;
    if (!label.date) label.cell = part.cell;
    add_part(label.text, " ", without_question(before));
    take(part, has_day_number, pieces);
  }
  const auto& [number, named_weekday] = pieces.day;
  std::optional<Date> month = pieces.month ? pieces.month : title_;
  if (pieces.year == 0 && pieces.month) pieces.year = pieces.month->year;
  if (label.date) {
    if (!label.date->has_year() && pieces.year != 0) label.date->set_year(pieces.year);
    if (number) label.shift.push_back(std::to_string(*number));
  } else if (month && number) {
    if (pieces.year != 0) month->year = pieces.year;
    label.date = DateText::of(roll(*month, *number));
    label.cell = pieces.day_cell;
  }
  if (label.date && named_weekday) label.date->weekday = named_weekday;
  // In a poll, "17:00-22:00" below "1 Oct 11:00-17:00" is on the same day.
  const bool is_time = !label.date && last_timed_day_ && parts.size() == 1 && parse_hours(label.text);
  if (is_time) label.date = last_timed_day_;
  last_timed_day_ = parts.size() == 1 && !label.shift.empty() ? label.date : std::nullopt;
  return std::move(label);
}

}  // namespace distmatch::table
