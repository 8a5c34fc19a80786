#include "reading/dates/settle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <set>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/doubt.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

constexpr std::array<std::string_view, 3> order_flags = {"dmy", "mdy", "ymd"};
constexpr std::array<std::string_view, 3> order_names = {"day first", "month first", "year first"};
constexpr int longest_range = 36'600;

// `wanted` names a setting that would mend the fault, if any.
[[noreturn]] void fail_date(const WrittenDate& date, const Message& cause, std::string_view wanted = {}) {
  const Message observation = say("{} {}", quote(date.text), cause);
  if (wanted.empty()) throw Fault(date.place.before(observation));
  throw DoubtError(request_for(wanted, date.place, observation));
}

bool depends_on_order(const DateText& date) {
  return date.readings[0].month != date.readings[1].month ||
         date.readings[0].month != date.readings[2].month || date.readings[0].day != date.readings[2].day;
}

// The first such day and month on or after `earliest`.
std::optional<Day> next_such_day(Date date, Day earliest) {
  for (const int ahead : {0, 1}) {
    date.year = to_date(earliest).year + ahead;
    if (const auto day = to_day(date); day && *day >= earliest) return day;
  }
  return std::nullopt;
}

// All the dates under one order, up to the first that does not fit.
struct Attempt {
  int order = 0;
  std::vector<Day> days;
  Message fault;
  std::string_view wanted;  // a setting that would mend the fault
  std::string year_source;

  [[nodiscard]] int span() const { return std::ranges::max(days) - std::ranges::min(days); }
};

class Settler {
 public:
  Settler(const std::vector<WrittenDate>& dates, const DateHints& hints) : dates_(dates), hints_(hints) {}

  [[nodiscard]] Attempt attempt(int order) const {
    Attempt result{.order = order};
    for (const WrittenDate& written : dates_) {
      const Date date = reading(written.date, order);
      if (!to_day({date.year == 0 ? 2000 : date.year, date.month, date.day})) {
        result.fault = "is not a date of the calendar";
        if (!depends_on_order(written.date)) break;
        result.wanted = "date-order";
        result.fault = say("is not a date when read {}; correct it, or give {}",
                           order_names.at(order_of(written.date, order)), rule_name(result.wanted));
        break;
      }
      const auto day = date.year != 0 ? to_day(date) : supply_year(date, written.date.weekday, result);
      if (!day) {
        result.wanted = "dates";
        result.fault = "has no year that fits; write the year, or give the period" +
                       command_only(" as --dates FIRST..LAST");
        break;
      }
      if (written.date.weekday.value_or(weekday(*day)) != weekday(*day)) {
        result.fault =
            fmt::format("is marked as a {}, but {} is a {}", weekday_name(written.date.weekday.value_or(0)),
                        iso(*day), weekday_name(weekday(*day)));
        break;
      }
      result.days.push_back(*day);
    }
    return result;
  }

  [[nodiscard]] int order_of(const DateText& date, int order) const {
    return date.dotted && hints_.order.empty() ? 0 : order;
  }

 private:
  [[nodiscard]] Date reading(const DateText& date, int order) const {
    return date.readings.at(order_of(date, order));
  }

  // Several periods may span years, and yet hold this day and month only once.
  [[nodiscard]] std::optional<Day> only_such_day(Date date) const {
    if (hints_.periods.size() < 2) return std::nullopt;
    std::vector<Day> found;
    const int last_year = to_date(hints_.periods.back().last).year;
    for (date.year = to_date(hints_.periods[0].first).year; date.year <= last_year; ++date.year) {
      if (const auto day = to_day(date); day && hints_.includes(*day)) found.push_back(*day);
    }
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }

  std::optional<Day> supply_year(Date date, std::optional<int> named_weekday, Attempt& so_far) const {
    const auto& range = hints_.range;
    // A period of up to a year lies in the middle of the twelve months that the dates are sought in.
    if (range && range->last - range->first < 366)
      return next_such_day(date, range->first - std::max(0, 364 - (range->last - range->first)) / 2);
    if (const auto day = only_such_day(date)) return day;
    if (range && !hints_.ascending) return std::nullopt;
    if (!so_far.days.empty()) {
      if (so_far.year_source.empty()) so_far.year_source = "the other dates";
      return next_such_day(date, hints_.ascending ? so_far.days.back() - 120 : so_far.days[0] - 182);
    }
    if (range) return next_such_day(date, range->first - 31);
    for (const WrittenDate& other : dates_) {
      const auto day = to_day(reading(other.date, so_far.order));
      if (!day) continue;
      so_far.year_source = "the other dates";
      return next_such_day(date, *day - (hints_.ascending ? 245 : 182));
    }
    for (const DateText& stamp : hints_.timestamps) {
      const auto day = to_day(reading(stamp, so_far.order));
      if (!day) continue;
      so_far.year_source = "the timestamps";
      return next_such_day(date, *day - 61);
    }
    so_far.year_source = hints_.year != 0 ? "the title" : "the weekdays";
    if (hints_.year != 0) return to_day({hints_.year, date.month, date.day});
    // A date falls on the same weekday at most once in any five years.
    const int this_year = to_date(static_cast<Day>(std::time(nullptr) / 86'400)).year;
    for (date.year = this_year - 2; date.year <= this_year + 2; ++date.year) {
      if (const auto day = to_day(date); day && named_weekday == weekday(*day)) return day;
    }
    return std::nullopt;
  }

  const std::vector<WrittenDate>& dates_;
  const DateHints& hints_;
};

// Keeps the attempts that pass the test, unless none does. Returns whether that ruled any out.
template <class Test>
bool narrow(std::vector<Attempt>& attempts, Test test) {
  if (std::ranges::none_of(attempts, test)) return false;
  return std::erase_if(attempts, [&](const Attempt& attempt) { return !test(attempt); }) > 0;
}

std::vector<Attempt> fitting_attempts(const std::vector<WrittenDate>& dates, const DateHints& hints) {
  const Settler settler(dates, hints);
  std::vector<Attempt> attempts;
  for (int order = 0; order < 3; ++order) {
    if (hints.order.empty() || hints.order == order_flags.at(order))
      attempts.push_back(settler.attempt(order));
  }
  // "27/01/11" is read year first only if that draws the dates closer together.
  if (attempts.size() == 3) {
    const auto beats = [&](const Attempt& other) {
      return other.fault.empty() && other.span() <= attempts[2].span();
    };
    if (!attempts[2].fault.empty() || beats(attempts[0]) || beats(attempts[1])) attempts.pop_back();
  }
  narrow(attempts, [](const Attempt& attempt) { return attempt.fault.empty(); });
  if (attempts[0].fault.empty()) return attempts;
  const auto furthest = std::ranges::max_element(attempts, {}, [](auto& one) { return one.days.size(); });
  fail_date(dates[furthest->days.size()], furthest->fault, furthest->wanted);
}

std::vector<Day> settle_from_1904(std::vector<WrittenDate> dates, DateHints hints,
                                  std::vector<Message>& remarks) {
  for (WrittenDate& written : dates) {
    if (written.date.serial == 0) continue;
    written.date = DateText::of(to_date(from_serial(written.date.serial + days_from_1900_to_1904)));
  }
  hints.from_1904 = false;
  return settle(dates, hints, remarks);
}

std::optional<WrittenDate> whole_date(std::string_view text) {
  const auto found = find_date(tidy(text));
  if (!found || !found->date.has_year() || !found->rest.empty()) return std::nullopt;
  return WrittenDate{found->date, in_setting("dates"), text};
}

// The first and last date of each period in "A..B,C..D", or nothing if the text has another form. A date may
// have a comma of its own, as in "March 7, 2027", so each comma is tried as the end of a period.
std::vector<WrittenDate> ends_of_periods(std::string_view text) {
  std::vector<WrittenDate> ends;
  for (std::size_t dots = 0; (dots = text.find("..")) != std::string_view::npos;) {
    const auto first = whole_date(text.substr(0, dots));
    text.remove_prefix(dots + 2);
    const std::size_t next_dots = text.find("..");
    std::size_t end = next_dots == std::string_view::npos ? text.size() : text.find_first_of(",;");
    while (end < std::min(next_dots, text.size()) && !whole_date(text.substr(0, end)))
      end = text.find_first_of(",;", end + 1);
    const auto last = end < next_dots ? whole_date(text.substr(0, end)) : std::nullopt;
    if (!first || !last) return {};
    ends.insert(ends.end(), {*first, *last});
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return ends;
}

// In ascending order, with those that overlap or touch made one.
std::vector<DayRange> merged(std::vector<DayRange> periods) {
  std::ranges::sort(periods, {}, &DayRange::first);
  std::vector<DayRange> apart;
  for (const DayRange period : periods) {
    if (apart.empty() || period.first > apart.back().last + 1) apart.push_back(period);
    apart.back().last = std::max(apart.back().last, period.last);
  }
  return apart;
}

}  // namespace

std::vector<Day> settle(const std::vector<WrittenDate>& dates, const DateHints& hints,
                        std::vector<Message>& remarks) {
  if (dates.empty()) return {};
  if (hints.from_1904) return settle_from_1904(dates, hints, remarks);
  std::vector<Attempt> attempts = fitting_attempts(dates, hints);
  std::string_view reason;
  const auto is_in_range = [&](const Attempt& attempt) {
    return std::ranges::all_of(attempt.days, [&](Day day) { return hints.includes(day); });
  };
  const auto fits_timestamps = [&](const Attempt& attempt) {
    return std::ranges::all_of(hints.timestamps, [&](const DateText& date) {
      return to_day(date.readings.at(attempt.order)).has_value();
    });
  };
  if (hints.range && narrow(attempts, is_in_range)) reason = ", to fit the period";
  if (attempts.front().days != attempts.back().days && narrow(attempts, fits_timestamps)) {
    reason = ", like the timestamps";
  }
  const Attempt& chosen = attempts[0];
  for (const Attempt& other : attempts) {
    const auto [ours, theirs] = std::mismatch(chosen.days.begin(), chosen.days.end(), other.days.begin());
    if (ours == chosen.days.end()) continue;
    const WrittenDate& date = dates[ours - chosen.days.begin()];
    const auto flag = [](const Attempt& a) {
      return setting("date-order", std::string(order_flags.at(a.order)));
    };
    throw DoubtError(
        {date.place,
         say("{} may be {} or {}", quote(date.text), slot_name(iso(*ours)), slot_name(iso(*theirs))),
         {{flag(chosen)}, {flag(other)}}});
  }
  const auto open = std::ranges::find_if(dates, [](auto& d) { return depends_on_order(d.date); });
  if (open != dates.end()) {
    remarks.push_back(say("dates read {}{}",
                          order_names.at(Settler(dates, hints).order_of(open->date, chosen.order)), reason));
  }
  if (!chosen.year_source.empty()) {
    remarks.emplace_back("the year taken from " + chosen.year_source + or_else(setting("dates")));
  }
  return chosen.days;
}

void refuse_last_year(const std::vector<WrittenDate>& dates, const std::vector<Day>& days, DayRange period) {
  std::set<int> years;
  for (std::size_t i = 0; i < days.size(); ++i) {
    if (dates[i].date.has_year()) years.insert(to_date(days[i]).year);
  }
  for (std::size_t i = 0; i < days.size(); ++i) {
    Date date = to_date(days[i]);
    ++date.year;
    const auto later = to_day(date);
    if (dates[i].starts_rule || period.contains(days[i]) || !later || !period.contains(*later) ||
        years.contains(date.year))
      continue;
    fail_date(dates[i], say("lies a year before {}, as when a spreadsheet adds the year itself; write "
                            "{} if that is meant, or else take it out",
                            rule_name("dates"), iso(*later)));
  }
}

bool DateHints::includes(DayRange days) const {
  if (range && (days.last < range->first || days.first > range->last)) return false;
  const auto next = std::ranges::lower_bound(periods, days.first, {}, &DayRange::last);
  return periods.empty() || (next != periods.end() && next->first <= days.last);
}

DateHints date_hints(const TableOptions& options) {
  DateHints hints{.order = fold(options.date_order)};
  if (!hints.order.empty() && !is_one_of(hints.order, "dmy|mdy|ymd")) {
    throw bad_setting("date-order", say("{} is not dmy, mdy or ymd", quote(options.date_order)));
  }
  if (options.dates.empty()) return hints;
  const std::string_view text = options.dates;
  const std::vector<WrittenDate> ends = ends_of_periods(text);
  if (ends.empty())
    throw bad_setting("dates", say("{} is not FIRST..LAST, such as 2027-01-11..2027-02-14", quote(text)));
  std::vector<Message> unused;
  const auto days = settle(ends, hints, unused);
  std::vector<DayRange> periods;
  for (std::size_t i = 0; i < days.size(); i += 2) {
    const std::string period = fmt::format("{}..{}", ends[i].text, ends[i + 1].text);
    if (days[i + 1] < days[i]) throw bad_setting("dates", say("{} ends before it begins", quote(period)));
    periods.push_back({days[i], days[i + 1]});
  }
  hints.periods = merged(std::move(periods));
  hints.range = DayRange{hints.periods.front().first, hints.periods.back().last};
  if (hints.range->last - hints.range->first >= longest_range)
    throw bad_setting("dates", "the period may be 100 years at most");
  return hints;
}

}  // namespace distmatch::table
