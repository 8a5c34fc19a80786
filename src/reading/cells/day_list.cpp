#include "reading/cells/day_list.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "reading/cells/keywords.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view range_words = "-|..|...|~|to|until|till|through|thru|bis|au|al|tot";

// A date, or a day number that takes its month from a neighbour.
struct Point {
  DateText date;
  std::optional<int> number;
  int year = 0;  // written after a number, as in "Jan 12-15, 2027"
  bool ends_range = false;
  bool open_before = false;
  bool open_after = false;
  bool exclusive = false;
  std::optional<int> weekday_before;
  std::size_t begin = 0;
  std::size_t end = 0;
};

class DayListParser {
 public:
  DayListParser(std::string text, const NamedDays& tags)
      : text_(std::move(text)), scanner_(text_), tags_(tags) {}

  DayList parse(std::optional<Date> month) {
    while (!scanner_.done()) {
      if (take_remark() || take_tag() || take_rule() || take_weeks() || take_filler()) continue;
      const std::size_t begin = scanner_.peek().begin;
      if (!take_stretch() && !take_weekdays()) return {.unknown = text_.substr(begin)};
    }
    if (!list_.fault.empty()) return {.unknown = list_.unknown, .fault = list_.fault};
    lend_months(month);
    for (const Point& point : points_) {
      if (point.number) return {.unknown = text_.substr(point.begin)};
      if (!point.ends_range) {
        list_.stretches.push_back(
            {point.date, {}, point.open_before, point.open_after, point.exclusive, point.weekday_before});
        begin_ = point.begin;
      } else {
        list_.stretches.back().last = point.date;
      }
      list_.stretches.back().text = tidy(std::string_view(text_).substr(begin_, point.end - begin_));
    }
    return std::move(list_);
  }

 private:
  // A tag must be a whole entry of the list. In "12 Jan holiday" the word only gives a reason.
  bool take_tag() {
    constexpr std::string_view separators = ",|;|&|.|and|or";
    constexpr std::size_t most_tokens = 12;
    if (tags_.empty()) return false;
    const std::size_t start = scanner_.at;
    const std::string_view before = start > 0 ? std::string_view(scanner_.tokens[start - 1].text) : ",";
    if (!is_one_of(before, separators) && !is_one_of(before, "on|all|any|every")) return false;
    for (std::size_t end = std::min(start + most_tokens, scanner_.tokens.size() - 1); end > start; --end) {
      if (end + 1 < scanner_.tokens.size() && !is_one_of(scanner_.tokens[end].text, separators)) continue;
      std::string name = fold(text_between(start, end));
      if (!tags_.contains(name) && name.ends_with('s')) name.pop_back();
      if (!tags_.contains(name)) continue;
      list_.tags.push_back(std::move(name));
      scanner_.at = end;
      return true;
    }
    return false;
  }

  bool take_rule() {
    const std::size_t start = scanner_.at;
    const auto written = scan_recurrence(scanner_);
    if (!written) return false;
    const auto& [rule, from, until, fault] = *written;
    if (!fault.empty()) {
      list_.unknown = text_between(start, scanner_.at);
      list_.fault = fault;
    } else if (from || until) {
      list_.stretches.push_back({.first = from ? *from : *until,
                                 .last = from ? until : std::nullopt,
                                 .open_before = !from,
                                 .open_after = !until,
                                 .text = text_between(start, scanner_.at),
                                 .rule = rule});
    } else {
      list_.rules.push_back(rule);
    }
    return true;
  }

  [[nodiscard]] std::string text_between(std::size_t first_token, std::size_t end_token) const {
    const std::size_t begin = scanner_.tokens[first_token].begin;
    return tidy(std::string_view(text_).substr(begin, scanner_.tokens[end_token].begin - begin));
  }

  // "week 2", "KW 10-12", "weeks 1, 3"
  bool take_weeks() {
    const auto is_week = [&](std::size_t ahead) {
      constexpr int most_weeks = 53;
      const Token& number = scanner_.peek(ahead);
      return number.value > 0 && number.value <= most_weeks && !month_of(scanner_.peek(ahead + 1).text) &&
             !is_one_of(scanner_.peek(ahead + 1).text, "/|.|st|nd|rd|th");
    };
    if (!is_one_of(scanner_.peek().text, "week|weeks|wk|kw|w") || !is_week(1)) return false;
    do {
      const bool is_range = is_one_of(scanner_.next().text, range_words);
      const int last = scanner_.next().value;
      for (int number = is_range ? list_.weeks.back() + 1 : last; number <= last; ++number)
        list_.weeks.push_back(number);
    } while (is_week(1) && (is_one_of(scanner_.peek().text, ",|;|&|and") ||
                            (scanner_.peek().text == "-" && scanner_.peek(1).value > list_.weeks.back())));
    return true;
  }

  bool take_filler() {
    if (scanner_.peek().text == "|") return scanner_.next().digits == 0;
    return scanner_.take(
        ",|;|.|&|+|(|)|[|]|'|\"|and|or|on|the|every|each|all|any|also|inclusive|incl|und|et|y|le|am|•");
  }

  // Words in brackets that name no day.
  bool take_remark() {
    if (scanner_.peek().text != "(") return false;
    const bool is_dates_weekday = !points_.empty() && points_.back().end == scanner_.peek().begin &&
                                  scanner_.peek(2).text == ")" && !scanner_.peek(1).text.ends_with("days");
    std::size_t length = 1;
    for (; scanner_.peek(length).text != ")"; ++length) {
      const Token& token = scanner_.peek(length);
      if (token.digits > 0 || scanner_.at + length >= scanner_.tokens.size()) return false;
      const bool names_days = weekday_of(token.text) || is_one_of(token.text, "weekend|weekends|weekdays");
      if (names_days && token.text.size() > 2 && !is_dates_weekday) return false;
    }
    scanner_.at += length + 1;
    list_.has_remark = true;
    return true;
  }

  std::optional<Point> scan_point() {
    const std::size_t start = scanner_.at;
    Point point{.begin = scanner_.peek().begin};
    const auto date = scan_date(scanner_);
    // "12-15" is two day numbers.
    if (date && !(date->weak && scanner_.at > start + 2 && scanner_.tokens[scanner_.at - 2].text == "-")) {
      point.date = *date;
      const bool comma = scanner_.tokens[start + 1].text == ",";
      if (comma) std::swap(point.date.weekday, point.weekday_before);
    } else {
      scanner_.at = start;
      bool sure = true;
      const auto day = scan_weekday(scanner_, sure);
      point.number = scan_day_number(scanner_);
      if (!point.number) {
        scanner_.at = start;
        return std::nullopt;
      }
      if (sure) point.date.weekday = day;
      const std::size_t comma = scanner_.peek().text == "," ? 1 : 0;
      if (is_year(scanner_.peek(comma)) && !is_one_of(scanner_.peek(comma + 1).text, "-|/")) {
        scanner_.at += comma;
        point.year = scanner_.next().value;
      }
    }
    point.end = scanner_.peek().begin;
    return point;
  }

  bool take_stretch() {
    const std::size_t start = scanner_.at;
    const bool after = scanner_.take("after");
    const bool before = !after && scanner_.take("before");
    const bool from = after || (!before && scanner_.take("from|ab"));
    const bool until = before || (!from && scanner_.take("until|till|bis"));
    const bool between = !from && !until && scanner_.take("between");
    if (!from && !until) scanner_.take("vom|von|du|del");
    scanner_.take("the");
    auto first = scan_point();
    std::optional<Point> last;
    const bool ranged =
        first && !until && !after && (scanner_.take(range_words) || (between && scanner_.take("and")));
    if (ranged) scanner_.take("the");
    if (ranged) last = scan_point();
    if (!first || (ranged && !last)) {
      scanner_.at = start;
      return false;
    }
    first->exclusive = before || after;
    first->open_before = until;
    first->open_after = !ranged && (scanner_.take("onwards|onward") || from);
    points_.push_back(*first);
    if (last) points_.emplace_back(*last).ends_range = true;
    return true;
  }

  std::optional<int> take_weekday() {
    bool sure = true;
    if (const auto day = scan_weekday(scanner_, sure)) return day;
    std::vector<int> near = ascending_indices(days_a_week);
    const std::string& word = scanner_.peek().text;
    std::erase_if(
        near, [&](int day) { return !word.ends_with('y') || slips_between(word, weekday_name(day)) > 1; });
    if (near.size() != 1) return std::nullopt;
    list_.misspelt = text_between(scanner_.at, scanner_.at + 1);
    scanner_.next();
    return near[0];
  }

  bool take_weekdays() {
    unsigned days = 0;
    scanner_.take("from");
    if (scanner_.take("weekend|weekends|wochenende|wochenenden")) {
      days = 0b1100000;
    } else if (scanner_.take("weekdays")) {
      days = 0b0011111;
    } else if (const auto first = take_weekday()) {
      const auto last = scanner_.take(range_words) ? take_weekday() : first;
      if (!last) return false;
      for (int i = 0; i <= (*last - *first + 7) % 7; ++i) days |= 1U << ((*first + i) % 7);
      scanner_.take("/");
    }
    list_.weekdays |= days;
    return days != 0;
  }

  static void lend(Point& point, const DateText& from) {
    const auto named_weekday = point.date.weekday;
    point.date = from;
    point.date.weekday = named_weekday;
    point.date.set_day(point.number.value_or(0));
    if (point.year != 0) point.date.set_year(point.year);
    point.number.reset();
  }

  // "Jan 12, 14" and "1/12-15" look back; "12, 14 Jan" and "12-15/01" look ahead.
  void lend_months(std::optional<Date> month) {
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const Point& before = points_[i - 1];
      if (points_[i].number && !before.number && (before.date.month_first || points_[i].ends_range)) {
        lend(points_[i], before.date);
      }
    }
    for (std::size_t i = points_.size(); i-- > 0;) {
      const bool has_next =
          i + 1 < points_.size() && !points_[i + 1].number && !points_[i + 1].date.month_first;
      if (points_[i].number && has_next) lend(points_[i], points_[i + 1].date);
      if (points_[i].number && month) lend(points_[i], DateText::of(*month));
    }
  }

  std::string text_;
  Scanner scanner_;
  const NamedDays& tags_;
  std::vector<Point> points_;
  std::size_t begin_ = 0;
  DayList list_;
};

std::string phrase_in(const Cell& cell) {
  std::string whole = bare(cell.text);
  while (whole.ends_with('.') || whole.ends_with('!')) whole.pop_back();
  return whole;
}

}  // namespace

bool lists_nothing(const Cell& cell) {
  return is_one_of(phrase_in(cell),
                   "none|no|nope|not yet|none yet|no conflicts|nothing|nil|n/a|na|-|--|–|—|/|0|none of "
                   "these|none of the above|keine|nein|aucun|"
                   "aucune|ninguno|geen|no dates|not applicable");
}

DayList parse_day_list(const Cell& cell, std::optional<Date> month, const NamedDays& tags) {
  if (lists_nothing(cell)) return {};
  const std::string whole = phrase_in(cell);
  if (is_one_of(whole, "always available|no restrictions|any|any day|any time|anytime|flexible|egal"))
    return {.unrestricted = true};
  if (is_one_of(whole, "all|all days|all week|every day|everyday|daily|always|alle|immer|tous|todos"))
    return {.weekdays = all_weekdays};
  std::string text(cell.original == cell.text || cell.original.find('\n') == std::string_view::npos
                       ? cell.text
                       : cell.original);
  std::replace(text.begin(), text.end(), '\n', ';');
  text = tidy(text);
  // A date cell that was saved with its time.
  for (const std::string_view midnight : {" 00:00:00", "T00:00:00", " 00:00", " 0:00:00", " 0:00"}) {
    for (std::size_t at = 0; (at = text.find(midnight, at)) != std::string::npos;) {
      text.replace(at, midnight.size(), midnight.size(), ' ');
    }
  }
  return DayListParser(std::move(text), tags).parse(month);
}

}  // namespace distmatch::table
