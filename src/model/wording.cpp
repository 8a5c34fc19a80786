#include "model/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/dates.hpp"
#include "base/vectors.hpp"

namespace distmatch {
namespace {

constexpr std::size_t iso_date_length = 10;

std::string spelled_date(Day day, bool with_month, bool with_year) {
  const Date date = to_date(day);
  std::string text = std::to_string(date.day);
  if (with_month) text += fmt::format(" {}", month_name(date.month));
  if (with_year) text += fmt::format(" {}", date.year);
  return text;
}

// Quotes only a name that would otherwise blur into the sentence around it.
std::string name_in_sentence(std::string_view name) {
  constexpr std::size_t longest_bare = 80;
  const bool blurs = name.size() > longest_bare || name.find(',') != std::string_view::npos ||
                     name.find(" and ") != std::string_view::npos;
  return blurs ? quote(name) : printable(name);
}

}  // namespace

Wording::Wording(const Instance& instance) : instance_(instance) {
  std::optional<std::int64_t> origin;
  for (int s = 0; s < instance.slot_count(); ++s) {
    const auto date = parse_slot_name(instance.data().slots[s].name);
    if (!date) return;
    const std::int64_t day = date->day - instance.position(s);
    if (origin.value_or(day) != day) return;
    origin = day;
  }
  dated_ = origin.has_value();
}

std::string Wording::slot(int slot) const { return name_in_sentence(instance_.data().slots[slot].name); }

std::string Wording::resource(int resource) const {
  return name_in_sentence(instance_.data().resources[resource].name);
}

std::string Wording::list(const std::vector<std::string>& items, std::size_t total) {
  total = std::max(total, items.size());
  return in_words(first_few(items, total > longest_list ? longest_list - 2 : total), total);
}

std::string Wording::slots(const std::vector<int>& slots) const {
  return list(mapped(first_few(slots, longest_list), [this](int s) { return slot(s); }), slots.size());
}

std::string Wording::resources(const std::vector<int>& resources) const {
  return list(mapped(first_few(resources, longest_list), [this](int r) { return resource(r); }),
              resources.size());
}

std::string Wording::stretches(const std::vector<int>& slots) const {
  std::vector<std::string> items;
  std::size_t total = 0;
  for (std::size_t first = 0; first < slots.size(); ++total) {
    std::size_t last = first;
    while (last + 1 < slots.size() && slots[last + 1] == slots[last] + 1) ++last;
    if (last == first + 1) last = first;  // a pair reads better as two
    if (total < longest_list) items.push_back(stretch(slots[first], slots[last]));
    first = last + 1;
  }
  return list(items, total);
}

std::string Wording::stretch(int first, int last) const {
  if (!dated_) return first == last ? slot(first) : fmt::format("{} to {}", slot(first), slot(last));
  const auto& all = instance_.data().slots;
  const auto date = [&all](int s) { return parse_slot_name(all[s].name)->day; };
  const auto shift = [&all](int s) { return printable(all[s].name.substr(iso_date_length)); };
  const int final_slot = instance_.slot_count() - 1;
  const bool years = instance_.position(final_slot) - instance_.position(0) >= 365;
  const bool whole_days =
      (first == 0 || date(first - 1) != date(first)) && (last == final_slot || date(last + 1) != date(last));
  const std::string end = spelled_date(date(last), true, years);
  if (first == last) return end + shift(last);
  if (!whole_days) {
    return fmt::format("{}{} to {}{}", spelled_date(date(first), true, years), shift(first), end,
                       shift(last));
  }
  if (date(first) == date(last)) return "the shifts of " + end;
  const bool new_year = to_date(date(first)).year != to_date(date(last)).year;
  const bool new_month = new_year || to_date(date(first)).month != to_date(date(last)).month;
  return fmt::format("{} to {}", spelled_date(date(first), new_month, years && new_year), end);
}

std::string Wording::position(std::int64_t position) const {
  constexpr std::int64_t farthest_day = 100'000;
  const auto first = dated_ ? parse_slot_name(data().slots[0].name) : std::nullopt;
  const std::int64_t days = first ? position - instance_.position(0) : 0;
  if (!first || std::abs(days) > farthest_day) return fmt::format("position {}", position);
  const bool years = instance_.position(instance_.slot_count() - 1) - instance_.position(0) >= 365;
  return spelled_date(first->day + static_cast<Day>(days), true, years);
}

std::string Wording::month(int slot) const {
  if (!dated_) return {};
  const std::string date = position(instance_.position(slot));
  return date.substr(date.find(' ') + 1);
}

std::string Wording::span(std::int64_t positions) const {
  return counted(positions, dated_ ? "day" : "position");
}

std::string Wording::heads(std::int64_t number) const {
  if (!dated_) return counted(number, "resource");
  return number == 1 ? "1 person" : fmt::format("{} people", number);
}

std::string Wording::duties(std::int64_t number) const {
  if (!dated_) return counted(number, "slot");
  return number == 1 ? "1 duty" : fmt::format("{} duties", number);
}

std::string Wording::too_often(std::int64_t distance) const {
  const int most = instance_.data().per_window;
  const std::string window =
      distance > 1 ? "in " + span(distance) : (dated_ ? "on one day" : "at one position");
  if (most == 1) return "twice " + window;
  return fmt::format("more than {} {}", most == 2 ? "twice" : counted(most, "time"), window);
}

}  // namespace distmatch
