#include "formats/sheet/calendar/repeats.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <limits>
#include <vector>

namespace distmatch::ical {
namespace {

constexpr int months_a_year = 12;

// Unlike `to_day`, this takes the years just beyond those that can be written, and a month past December.
Day first_of_month(int year, int month) {
  namespace chrono = std::chrono;
  const auto first = chrono::year(year) / chrono::January / 1 + chrono::months(month - 1);
  return static_cast<Day>(chrono::sys_days(first).time_since_epoch().count());
}

// Where a day stands in a month or a year. The first is 1 from the start, and the last is -1 from the end.
struct Ordinal {
  int from_start = 0;
  int from_end = 0;

  [[nodiscard]] Ordinal in_weeks() const {
    return {(from_start - 1) / days_a_week + 1, (from_end + 1) / days_a_week - 1};
  }

  [[nodiscard]] bool is_in(const std::set<int>& allowed) const {
    return allowed.contains(from_start) || allowed.contains(from_end);
  }
};

Ordinal ordinal_in_month(Day day) {
  const Date date = to_date(day);
  return {date.day, day - first_of_month(date.year, date.month + 1)};
}

Ordinal ordinal_in_year(Day day) {
  const int year = to_date(day).year;
  return {day - first_of_month(year, 1) + 1, day - first_of_month(year + 1, 1)};
}

Day start_of_week(Day day, int week_start) {
  return day - (weekday(day) - week_start + days_a_week) % days_a_week;
}

// A week belongs to the year that has most of its days, and so its middle one.
Ordinal week_of_year(Day day, int week_start) {
  return ordinal_in_year(start_of_week(day, week_start) + days_a_week / 2).in_weeks();
}

bool allows(const std::set<int>& allowed, int number) { return allowed.empty() || allowed.contains(number); }

bool allows_weekday(const RepeatRule& rule, Day day) {
  if (rule.weekdays.empty() || rule.weekdays.contains({weekday(day), 0})) return true;
  if (rule.frequency < Frequency::monthly) return false;
  const bool counts_in_month = rule.frequency == Frequency::monthly || !rule.months.empty();
  const Ordinal nth = (counts_in_month ? ordinal_in_month(day) : ordinal_in_year(day)).in_weeks();
  return rule.weekdays.contains({weekday(day), nth.from_start}) ||
         rule.weekdays.contains({weekday(day), nth.from_end});
}

bool allows_day(const RepeatRule& rule, Day day) {
  return (rule.months.empty() || rule.months.contains(to_date(day).month)) && allows_weekday(rule, day) &&
         (rule.month_days.empty() || ordinal_in_month(day).is_in(rule.month_days)) &&
         (rule.year_days.empty() || ordinal_in_year(day).is_in(rule.year_days)) &&
         (rule.weeks.empty() || week_of_year(day, rule.week_start).is_in(rule.weeks));
}

// Numbers the cycles of a rule's frequency, so that neighbours differ by 1.
class Cycles {
 public:
  explicit Cycles(const RepeatRule& rule)
      : months_(rule.frequency == Frequency::yearly ? months_a_year : 1),
        seconds_(lengths.at(static_cast<std::size_t>(rule.frequency))),
        origin_(midnight_of(start_of_week(0, rule.week_start))) {}

  [[nodiscard]] std::int64_t number_at(Seconds clock) const {
    if (seconds_ > 0) return floor_to(clock - origin_, seconds_) / seconds_;
    const Date date = to_date(day_at(clock));
    return (date.year * months_a_year + date.month - 1) / months_;
  }

  [[nodiscard]] Seconds start_of(std::int64_t number) const {
    if (seconds_ > 0) return origin_ + number * seconds_;
    return midnight_of(first_of_month(0, static_cast<int>(number) * months_ + 1));
  }

 private:
  // By frequency. Months and years have no fixed length.
  static constexpr std::array lengths = {
      1, seconds_a_minute, seconds_an_hour, seconds_a_day, seconds_a_day* days_a_week, 0, 0};

  int months_;
  Seconds seconds_;
  Seconds origin_;
};

struct ClockUnit {
  Frequency frequency;
  std::set<int> RepeatRule::*numbers;
  int seconds;
  int wraps_at;  // in seconds
};

constexpr auto clock_units = std::to_array<ClockUnit>({
    {Frequency::hourly, &RepeatRule::hours, seconds_an_hour, seconds_a_day},
    {Frequency::minutely, &RepeatRule::minutes, seconds_a_minute, seconds_an_hour},
    {Frequency::secondly, &RepeatRule::seconds, 1, seconds_a_minute},
});

// The rule's times within a day, or within its cycle if that is shorter, in ascending order.
std::vector<int> offsets_of(const RepeatRule& rule) {
  std::vector<int> offsets = {0};
  for (const ClockUnit& unit : clock_units) {
    if (rule.frequency <= unit.frequency) continue;
    std::vector<int> finer;
    for (const int offset : offsets) {
      for (const int number : rule.*unit.numbers) finer.push_back(offset + number * unit.seconds);
    }
    offsets = std::move(finer);
  }
  return offsets;
}

// Tests the units of the clock that a short cycle fixes, such as the hour of a minute.
bool allows_time(const RepeatRule& rule, Seconds clock) {
  return std::ranges::all_of(clock_units, [&](const ClockUnit& unit) {
    const auto number = static_cast<int>((clock - floor_to(clock, unit.wraps_at)) / unit.seconds);
    return rule.frequency > unit.frequency || allows(rule.*unit.numbers, number);
  });
}

// The times to which the offsets are added: the cycle's midnights, or its own start if it is under a day.
void find_bases(const RepeatRule& rule, Seconds begin, Seconds end, std::vector<Seconds>& bases) {
  bases.clear();
  for (Seconds base = begin; base < end; base += seconds_a_day) {
    if (allows_time(rule, base) && allows_day(rule, day_at(base))) bases.push_back(base);
  }
}

// The indices that BYSETPOS picks from so many times, in ascending order.
std::set<std::int64_t> picked_indices(const RepeatRule& rule, std::int64_t size) {
  std::set<std::int64_t> picked;
  for (const int position : rule.positions) {
    if (std::abs(position) <= size) picked.insert(position > 0 ? position - 1 : size + position);
  }
  return picked;
}

}  // namespace

void for_each_repeat(const RepeatRule& rule, Seconds start, Span wanted, Effort& effort,
                     const std::function<void(Seconds)>& visit) {
  wanted = {std::max(wanted.first, start + 1), std::min(wanted.last, all_time.last)};
  if (wanted.first > wanted.last) return;
  const Cycles cycles(rule);
  const std::vector<int> offsets = offsets_of(rule);
  effort.add_steps(offsets.size(), rule.line);

  std::int64_t cycle = cycles.number_at(start);
  if (!rule.count) cycle += floor_to(cycles.number_at(wanted.first) - cycle, rule.interval);
  const std::int64_t last_cycle = cycles.number_at(wanted.last);
  std::int64_t left = rule.count ? *rule.count - 1 : std::numeric_limits<std::int64_t>::max();
  std::vector<Seconds> bases;
  const auto offer = [&](std::int64_t index) {
    const Seconds time = bases[index / std::ssize(offsets)] + offsets[index % std::ssize(offsets)];
    if (time <= start || left == 0) return;
    --left;
    if (time >= wanted.first && time <= wanted.last) visit(time);
  };
  for (; cycle <= last_cycle && left > 0; cycle += rule.interval) {
    const Seconds begin = cycles.start_of(cycle);
    const Seconds end = cycles.start_of(cycle + 1);
    find_bases(rule, begin, end, bases);
    const std::int64_t size = std::ssize(bases) * std::ssize(offsets);
    const std::int64_t tried = rule.positions.empty() ? size : std::ssize(rule.positions);
    effort.add_steps(1 + (end - begin) / seconds_a_day + tried, rule.line);
    if (rule.positions.empty()) {
      for (std::int64_t index = 0; index < size; ++index) offer(index);
    } else {
      std::ranges::for_each(picked_indices(rule, size), offer);
    }
  }
}

}  // namespace distmatch::ical
