#include "reading/dates/date_text.hpp"

#include "base/spelling.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

bool is_short(const Token& token) { return token.digits == 1 || token.digits == 2; }

int full_year(int two_digits) { return two_digits + (two_digits < 70 ? 2000 : 1900); }

std::optional<int> scan_month(Scanner& scanner) {
  const auto month = month_of(scanner.peek().text);
  if (!month) return std::nullopt;
  scanner.next();
  scanner.take(".");
  return month;
}

// 2027-01-11, 2027/1/11, 2027年1月11日, 2027 Jan 11
std::optional<DateText> scan_year_first(Scanner& scanner) {
  const Token& year = scanner.next();
  if (year.digits != 4) return std::nullopt;
  const bool marked = scanner.take("-|/|.|年|년");
  auto month = scan_month(scanner);
  if (month && is_year(year)) {
    scanner.take("-|/");
  } else {
    const Token& number = scanner.next();
    if (!marked || !is_short(number) || !scanner.take("-|/|.|月|월")) return std::nullopt;
    month = number.value;
  }
  const Token& day = scanner.next();
  if (!is_short(day)) return std::nullopt;
  scanner.take(".|日|일");
  return DateText::of({year.value == 0 ? -1 : year.value, *month, day.value});
}

// 11/01/2027, 1-11-27, 11. 1. 2027, 11/01, 11.01.
std::optional<DateText> scan_numeric(Scanner& scanner) {
  const Token& first = scanner.next();
  const std::string& mark = scanner.peek().text;
  if (!is_short(first) || !scanner.take("/|-|.")) return std::nullopt;
  const Token& second = scanner.next();
  if (!is_short(second)) return std::nullopt;
  DateText date{{Date{0, second.value, first.value}, Date{0, first.value, second.value},
                 Date{0, first.value, second.value}}};
  date.dotted = mark == ".";
  const Token& third = scanner.peek(1);
  if (scanner.peek().text == mark && (third.digits == 4 || (third.digits == 2 && !third.spaced))) {
    scanner.at += 2;
    date.set_year(third.digits == 4 ? std::max(third.value, 1) : full_year(third.value));
    date.readings[2] = {full_year(first.value), first.digits + third.digits == 4 ? second.value : 0,
                        third.value};
  } else if (scanner.peek().text == mark && third.digits > 0 && !third.spaced) {
    return std::nullopt;
  } else {
    date.weak = mark != "/" && !(date.dotted && scanner.take("."));
  }
  return date;
}

// The year after "11 Jan" or "Jan 11"; 0 if there is none. Two digits must not be a time or another day.
int scan_year(Scanner& scanner, bool dashed, bool day_first) {
  const std::size_t start = scanner.at;
  const bool joined = dashed && !scanner.peek().spaced && scanner.take("-|/");
  const bool listed = !joined && scanner.take(",|de|del");
  const bool elided = scanner.take("'|’");
  const Token& year = scanner.next();
  const bool opens_date = is_one_of(scanner.peek().text, "-|/") && !scanner.peek().spaced && !dashed &&
                          is_short(scanner.peek(1)) && scanner.peek(2).text == scanner.peek().text;
  if (is_year(year) && !opens_date) return year.value;
  const bool ends = scanner.done() || is_one_of(scanner.peek().text, ",|;|-|to");
  if (year.digits == 2 && (joined || elided || (day_first && !listed && ends))) return full_year(year.value);
  scanner.at = start;
  return 0;
}

// 11 Jan 2027, 11th of January, 11-Jan-27, 11 de enero de 2027
std::optional<DateText> scan_day_first(Scanner& scanner) {
  const auto day = scan_day_number(scanner);
  const bool dashed = !scanner.peek().spaced && scanner.take("-|/");
  scanner.take("of|de");
  const auto month = scan_month(scanner);
  if (!day || !month) return std::nullopt;
  return DateText::of({scan_year(scanner, dashed, true), *month, *day});
}

// January 11, 2027; Jan 11th; Jan-11-27; Jan Monday 11th
std::optional<DateText> scan_month_first(Scanner& scanner) {
  const std::string& word = scanner.peek().text;
  const auto month = scan_month(scanner);
  const bool dashed = scanner.take("-|/");
  bool sure = true;
  const auto named_weekday = scan_weekday(scanner, sure);
  const auto day = scan_day_number(scanner);
  if (!day || !month || !sure) return std::nullopt;
  DateText date = DateText::of({scan_year(scanner, dashed, false), *month, *day});
  date.weekday = named_weekday;
  date.month_first = true;
  date.weak = !date.has_year() && !fold(month_name(*month)).starts_with(word);  // "Set 1" is no September
  return date;
}

// 1月11日
std::optional<DateText> scan_month_and_day(Scanner& scanner) {
  const Token& month = scanner.next();
  if (!is_short(month) || !scanner.take("月|월") || !is_short(scanner.peek())) return std::nullopt;
  const DateText date = DateText::of({0, month.value, scanner.next().value});
  return scanner.take("日|일") ? std::optional(date) : std::nullopt;
}

// 20270111, or a spreadsheet's number for a day from 2009 to 2064 that has lost its format.
std::optional<DateText> scan_one_number(Scanner& scanner) {
  const Token& number = scanner.next();
  const int value = number.value;
  const bool is_serial = number.digits == 5 && value >= 40'000 && value < 60'000;
  const Date date =
      is_serial ? to_date(from_serial(value)) : Date{value / 10'000, value / 100 % 100, value % 100};
  if (date.year < 2000 || date.year > 2099 || !to_day(date)) return std::nullopt;
  DateText text = DateText::of(date);
  text.weak = true;
  text.serial = is_serial ? value : 0;
  return text;
}

std::optional<DateText> scan_bare_date(Scanner& scanner) {
  const std::size_t start = scanner.at;
  for (const auto scan : {scan_year_first, scan_numeric, scan_day_first, scan_month_first, scan_month_and_day,
                          scan_one_number}) {
    const auto date = scan(scanner);
    const bool runs_into_time = date && scanner.peek().text == ":" && scanner.peek(1).digits == 2 &&
                                !scanner.peek(1).spaced && !date->has_year();
    if (date && !runs_into_time) return date;
    scanner.at = start;
  }
  return std::nullopt;
}

std::string_view without_punctuation(std::string_view text) {
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view mark : {" ", ",", ";", ":", "-", "–", "—", "/", "@", "_", "|", "'"}) {
      if (text.starts_with(mark)) text.remove_prefix(mark.size());
      if (text.ends_with(mark)) text.remove_suffix(mark.size());
    }
    if (text.starts_with('(') && text.find(')') == text.size() - 1) text = text.substr(1, text.size() - 2);
  }
  return text;
}

// Not in the middle of a word or of another number.
bool may_begin_date(const std::vector<Token>& tokens, std::size_t at) {
  if (at == 0 || tokens[at].spaced || is_one_of(tokens[at - 1].text, "(|[|_|,|-|?|'")) return true;
  return at > 1 && is_one_of(tokens[at - 1].text, ".|:") && tokens[at - 2].digits == 0;
}

// "(Mon)" after a date.
void scan_trailing_weekday(Scanner& scanner, DateText& date) {
  const std::size_t start = scanner.at;
  scanner.take(",|-");
  const bool bracket = scanner.take("(");
  bool sure = true;
  const auto day = date.weekday ? std::nullopt : scan_weekday(scanner, sure);
  if (!day || (bracket && !scanner.take(")"))) {
    scanner.at = start;
  } else if (sure) {
    date.weekday = day;
  }
}

}  // namespace

std::optional<Day> DateText::day(int order) const {
  const Date date = readings.at(order);
  return to_day({date.year != 0 ? date.year : 2000, date.month, date.day});
}

void DateText::set_year(int year) {
  for (Date& date : readings) date.year = year;
}

void DateText::set_day(int day) {
  for (Date& date : readings) date.day = day;
}

bool is_year(const Token& token) { return token.digits == 4 && token.value >= 1970 && token.value < 2200; }

std::optional<int> scan_day_number(Scanner& scanner) {
  if (!is_short(scanner.peek())) return std::nullopt;
  const int day = scanner.next().value;
  if (!scanner.peek().spaced) scanner.take(".|st|nd|rd|th|er|o");
  return day;
}

std::optional<int> scan_weekday(Scanner& scanner, bool& sure) {
  const auto day = weekday_of(scanner.peek().text);
  if (!day) return std::nullopt;
  sure = !is_one_of(scanner.next().text, "ma|di|do");
  if (scanner.peek(1).text == "feira") scanner.at += 2;
  scanner.take(".");
  return day;
}

std::optional<DateText> scan_date(Scanner& scanner) {
  const std::size_t start = scanner.at;
  bool sure = true;
  if (const auto day = scan_weekday(scanner, sure)) {
    scanner.take(",");
    scanner.take("the|den|le");
    if (auto date = scan_bare_date(scanner)) {
      if (sure) date->weekday = day;
      date->weak = date->weak && !(date->dotted && to_day({2000, date->readings[0].month, 1}));
      return date;
    }
    scanner.at = start;
  }
  return scan_bare_date(scanner);
}

std::optional<FoundDate> find_date(std::string_view text, bool weak_too) {
  if (text.size() > 400 || text.find_first_of("0123456789") == std::string_view::npos) return std::nullopt;
  Scanner scanner(text);
  for (std::size_t start = 0; start + 1 < scanner.tokens.size(); ++start) {
    const Token& first = scanner.tokens[start];
    if (!may_begin_date(scanner.tokens, start)) continue;
    scanner.at = start;
    auto date = scan_date(scanner);
    if (!date) continue;
    const std::string& after = scanner.peek().text;  // "2027-01-1x" is a slip of the finger
    if (scanner.tokens[scanner.at - 1].digits == 1 && !scanner.peek().spaced && after >= "a" && after < "{") {
      return std::nullopt;
    }
    // "Week 1/4" is no date, but "Night 11 Jan" is.
    const bool doubtful = start > 0 && !date->has_year() && first.digits > 0 &&
                          is_one_of(scanner.tokens[start + 1].text, "/|.") &&
                          scanner.tokens[start + 2].digits > 0;
    if ((date->weak || doubtful) && !weak_too) continue;
    std::string_view before = text.substr(0, first.begin);
    // "11-17 Jan" begins on the 11th.
    if (start == 2 && is_short(scanner.tokens[0]) && scanner.tokens[1].text == "-" &&
        scanner.tokens[0].value < date->readings[0].day) {
      date->set_day(scanner.tokens[0].value);
      before = {};
    }
    scan_trailing_weekday(scanner, *date);
    scanner.take("at|um");
    if (before.ends_with('(') && scanner.take(")")) before.remove_suffix(1);
    const std::string rest = tidy(std::string(without_punctuation(before)) + ' ' +
                                  std::string(without_punctuation(text.substr(scanner.peek().begin))));
    return FoundDate{*date, parse_clock(rest).value_or(rest)};
  }
  return std::nullopt;
}

}  // namespace distmatch::table
