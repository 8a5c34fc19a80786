#include "reading/dates/recurrence.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

constexpr int saturday = 5;
constexpr int most_in_a_month = 5;  // of one weekday

// "2nd" or "second".
std::optional<int> scan_ordinal(Scanner& scanner) {
  int number = 0;
  for (const char* word : {"first", "second", "third", "fourth", "fifth", "sixth"}) {
    ++number;
    if (scanner.take(word)) return number;
  }
  const Token& digits = scanner.peek();
  if (digits.digits != 1 || digits.value == 0 || !is_one_of(scanner.peek(1).text, "st|nd|rd|th"))
    return std::nullopt;
  scanner.at += 2;
  return digits.value;
}

// One place in a month: "2nd", "last" or "second to last".
bool scan_place(Scanner& scanner, Recurrence& rule) {
  const auto number = scanner.take("penultimate") ? std::optional(-2) : scan_ordinal(scanner);
  std::size_t ahead = 0;
  while (number && is_one_of(scanner.peek(ahead).text, "-|to|from")) ++ahead;
  const bool is_last = is_one_of(scanner.peek(ahead).text, "last|final");
  if (!number && !is_last) return false;
  if (is_last) scanner.at += ahead + 1;
  (is_last || number < 0 ? rule.from_end : rule.from_start) |= 1U << (std::abs(number.value_or(1)) - 1);
  return true;
}

// "1st", or several, as in "1st, 3rd and last".
void scan_places(Scanner& scanner, Recurrence& rule) {
  std::size_t end = scanner.at;
  while (scan_place(scanner, rule)) {
    end = scanner.at;
    scanner.take(",|/|+");
    scanner.take("and|&|or");
    scanner.take("the");
  }
  scanner.at = end;
}

// The weeks from one day to the next in "other", "alternate" or "3 weeks on"; 1 if there is no such phrase.
int scan_interval(Scanner& scanner) {
  int weeks = 1;
  if (scanner.take("other|alternate|alternating|fortnightly|fortnight")) {
    weeks = 2;
    scanner.take("week");
  } else if (scanner.peek().digits <= 2 && scanner.peek().value > 0 && scanner.peek(1).text == "weeks") {
    weeks = scanner.next().value;
    scanner.next();
  }
  if (weeks > 1) scanner.take("on");
  return weeks;
}

// "of the month", "each month", "monthly" or "in March".
bool scan_month_phrase(Scanner& scanner, Recurrence& rule) {
  const std::size_t start = scanner.at;
  const bool has_preposition = scanner.take("of|in");
  scanner.take("the|each|every|a");
  if (scanner.take("month|monthly")) return true;
  rule.month = has_preposition ? month_of(scanner.next().text).value_or(0) : 0;
  if (rule.month == 0) scanner.at = start;
  return rule.month != 0;
}

// The date after one of the words.
std::optional<DateText> scan_bound(Scanner& scanner, std::string_view words) {
  const std::size_t start = scanner.at;
  if (scanner.take(words)) {
    scanner.take("on|from");
    scanner.take("the");
    if (const auto date = scan_date(scanner); date && !date->weak) return date;
  }
  scanner.at = start;
  return std::nullopt;
}

// In "Mondays, from 1 Feb" the comma parts two entries, but a rule that needs a start reaches across it.
void scan_bounds(Scanner& scanner, WrittenRecurrence& written, bool needs_start) {
  const std::size_t start = scanner.at;
  if (needs_start) scanner.take(",|(");
  written.from = scan_bound(scanner, "from|starting|beginning|since");
  if (written.from) scanner.take("onwards|onward");
  if (!written.from) scanner.at = start;
  written.until = scan_bound(scanner, written.from ? "until|till|through|to|-|.." : "until|till");
  if (written.from && scanner.tokens[start].text == "(") scanner.take(")");
}

}  // namespace

bool Recurrence::contains(Day day) const {
  if (!range.contains(day)) return false;
  const int lag = (distmatch::weekday(day) - weekday + days_a_week) % days_a_week;
  if (lag > (is_weekend ? 1 : 0)) return false;
  if (weeks > 1) {
    // A start on a Sunday lies in the first weekend, though that began the day before.
    const Day first = range.first - (is_weekend ? 1 : 0);
    return (day - lag - first) / days_a_week % weeks == 0;
  }
  const Date date = to_date(day - lag);
  if (month != 0 && date.month != month) return false;
  int later = 0;  // such weekdays in the rest of the month
  while (to_day({date.year, date.month, date.day + days_a_week * (later + 1)})) ++later;
  const int earlier = (date.day - 1) / days_a_week;
  return (from_start | from_end) == 0 || ((from_start >> earlier | from_end >> later) & 1U) != 0;
}

std::optional<WrittenRecurrence> scan_recurrence(Scanner& scanner) {
  // Most entries of a list are dates and commas, which begin no rule.
  if (const Token& first = scanner.peek(); first.digits > 1 || (first.digits == 0 && first.text.size() < 2))
    return std::nullopt;
  const std::size_t start = scanner.at;
  const auto no_rule = [&] {
    scanner.at = start;
    return std::nullopt;
  };
  WrittenRecurrence written;
  Recurrence& rule = written.rule;
  scanner.take("on");
  const bool says_every = scanner.take("every|each");
  scanner.take("the");
  rule.weeks = scan_interval(scanner);
  if (rule.weeks == 1) scan_places(scanner, rule);
  const bool has_places = (rule.from_start | rule.from_end) != 0;
  const bool is_plural = scanner.peek().text.ends_with("days") || scanner.peek().text == "weekends";
  if (!says_every && !is_plural && !has_places && rule.weeks == 1) return no_rule();

  if (month_of(scanner.peek().text)) return no_rule();  // "1st Mar" is a date, though "mar" is a Tuesday too.
  bool sure = true;
  rule.is_weekend = scanner.take("weekend|weekends");
  const auto day = rule.is_weekend ? saturday : scan_weekday(scanner, sure);
  if (!day || !sure) return no_rule();
  rule.weekday = *day;
  const bool is_monthly = rule.weeks == 1 && scan_month_phrase(scanner, rule);

  // "Every 2nd Sunday" counts weeks. "Every 1st Sunday" and "every 2nd Sunday of the month" do not.
  const bool counts_weeks = says_every && !is_monthly && rule.from_end == 0 && rule.from_start > 1 &&
                            std::has_single_bit(rule.from_start);
  if (counts_weeks) rule.weeks = std::countr_zero(std::exchange(rule.from_start, 0)) + 1;
  if ((rule.from_start | rule.from_end) >> most_in_a_month != 0) return no_rule();
  scan_bounds(scanner, written, rule.weeks > 1);
  if (rule.weeks == 1 && !has_places && rule.month == 0 && !written.from && !written.until) return no_rule();
  if (rule.weeks > 1 && !written.from) {
    written.fault = counts_weeks && rule.weeks <= most_in_a_month
                        ? fmt::format(R"(may mean once a month or every {} weeks; add "of the month", or )"
                                      R"("from" and the first date)",
                                      rule.weeks)
                        : R"(does not say when it starts; add "from" and the first date)";
  }
  return written;
}

std::optional<Recurrence> parse_recurrence(std::string_view text, const DateHints& hints) {
  Scanner scanner(tidy(text));
  auto written = scan_recurrence(scanner);
  if (!written || !scanner.done()) return std::nullopt;
  if (!written->fault.empty()) throw Error(quote(text) + ' ' + written->fault);
  std::vector<WrittenDate> bounds;
  if (written->from) bounds.push_back({.date = *written->from, .text = text});
  if (written->until) bounds.push_back({.date = *written->until, .text = text});
  std::vector<Message> unused;
  const std::vector<Day> days = settle(bounds, hints, unused);
  DayRange& range = written->rule.range;
  if (written->from) range.first = days.front();
  if (written->until) range.last = days.back();
  if (range.last < range.first) throw Error(quote(text) + " ends before it begins");
  return written->rule;
}

}  // namespace distmatch::table
