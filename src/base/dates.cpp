#include "base/dates.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>

namespace distmatch {

std::optional<Day> to_day(Date date) {
  namespace chrono = std::chrono;
  if (date.year < 1 || date.year > 9999 || date.month < 1 || date.month > 12 || date.day < 1 ||
      date.day > 31) {
    return std::nullopt;
  }
  const auto civil = chrono::year(date.year) / date.month / date.day;
  if (!civil.ok()) return std::nullopt;
  return static_cast<Day>(chrono::sys_days(civil).time_since_epoch().count());
}

Date to_date(Day day) {
  const std::chrono::year_month_day civil{std::chrono::sys_days(std::chrono::days(day))};
  return {static_cast<int>(civil.year()), static_cast<int>(static_cast<unsigned>(civil.month())),
          static_cast<int>(static_cast<unsigned>(civil.day()))};
}

std::string iso(Day day) {
  const Date date = to_date(day);
  return fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day);
}

std::optional<Day> parse_iso(std::string_view text) {
  constexpr std::string_view shape = "0000-00-00";
  if (text.size() != shape.size()) return std::nullopt;
  int digits = 0;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (shape[i] == '-' ? text[i] != '-' : text[i] < '0' || text[i] > '9') return std::nullopt;
    if (shape[i] != '-') digits = digits * 10 + (text[i] - '0');
  }
  return to_day({digits / 10000, digits / 100 % 100, digits % 100});
}

int weekday(Day day) { return (day % 7 + 10) % 7; }  // day 0 was a Thursday

std::string_view weekday_name(int weekday) {
  constexpr std::array names = {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"};
  return names.at(weekday);
}

std::string_view month_name(int month) {
  constexpr std::array names = {"January", "February", "March",     "April",   "May",      "June",
                                "July",    "August",   "September", "October", "November", "December"};
  return names.at(month - 1);
}

std::optional<DatedName> parse_slot_name(std::string_view name) {
  constexpr std::size_t length = 10;
  const auto day = parse_iso(name.substr(0, length));
  if (!day || (name.size() > length && name[length] != ' ')) return std::nullopt;
  return DatedName{*day, name.size() > length ? name.substr(length + 1) : std::string_view()};
}

}  // namespace distmatch
