#include "model/wording.hpp"

#include <algorithm>

#include "base/dates.hpp"
#include "base/vectors.hpp"

namespace distmatch {
namespace {

constexpr std::int64_t days_a_year = 365;

std::string spelled_date(Day day, bool with_month, bool with_year) {
  const Date date = to_date(day);
  std::string text = std::to_string(date.day);
  if (with_month) text += fmt::format(" {}", month_name(date.month));
  if (with_year) text += fmt::format(" {}", date.year);
  return text;
}

// A name is quoted only if it would otherwise blur into the sentence around it.
bool needs_quotes(std::string_view name) {
  constexpr std::size_t longest_bare = 80;
  return name.size() > longest_bare || name.find(',') != std::string_view::npos ||
         name.find(" and ") != std::string_view::npos;
}

}  // namespace

Wording::Wording(const Instance& instance) : instance_(instance) {
  const int count = instance.slot_count();
  for (int s = 0; s < count; ++s) {
    if (!data().slots[s].time || time(s).date - instance.position(s) != time(0).date - instance.position(0))
      return;
  }
  dated_ = count > 0;
  names_years_ = dated_ && time(count - 1).date - time(0).date >= days_a_year;
}

const SlotTime& Wording::time(int slot) const { return *data().slots[slot].time; }

Message Wording::slot(int slot) const {
  const std::string& name = data().slots[slot].name;
  return needs_quotes(name) ? users_name(quote(name)) : slot_name(printable(name));
}

Message Wording::resource(int resource) const {
  const std::string& name = data().resources[resource].name;
  return users_name(needs_quotes(name) ? quote(name) : printable(name));
}

std::string Wording::list(const std::vector<std::string>& items) {
  return list_of({items.begin(), items.end()}).text();
}

Message Wording::slots(const std::vector<int>& slots) const {
  return list_of(mapped(first_few(slots, longest_list), [this](int s) { return slot(s); }), slots.size());
}

Message Wording::resources(const std::vector<int>& resources) const {
  return list_of(mapped(first_few(resources, longest_list), [this](int r) { return resource(r); }),
                 resources.size());
}

Message Wording::stretches(const std::vector<int>& slots) const {
  std::vector<Message> items;
  std::size_t total = 0;
  for (std::size_t first = 0; first < slots.size(); ++total) {
    std::size_t last = first;
    while (last + 1 < slots.size() && slots[last + 1] == slots[last] + 1) ++last;
    if (last == first + 1) last = first;  // A pair reads better as two.
    if (total < longest_list) items.push_back(stretch(slots[first], slots[last]));
    first = last + 1;
  }
  return list_of(items, total);
}

Message Wording::stretch(int first, int last) const {
  if (!dated_) return first == last ? slot(first) : say("{} to {}", slot(first), slot(last));
  const auto date = [this](int s) { return time(s).date; };
  const auto in_full = [this](int s) {
    const std::string& shift = time(s).shift;
    return spelled_date(time(s).date, true, names_years_) + (shift.empty() ? "" : ' ' + printable(shift));
  };
  if (first == last) return in_full(first);
  const bool whole_days = (first == 0 || date(first - 1) != date(first)) &&
                          (last == instance_.slot_count() - 1 || date(last + 1) != date(last));
  if (!whole_days) return say("{} to {}", in_full(first), in_full(last));
  const std::string end = spelled_date(date(last), true, names_years_);
  if (date(first) == date(last)) return "the shifts of " + end;
  const bool new_year = to_date(date(first)).year != to_date(date(last)).year;
  const bool new_month = new_year || to_date(date(first)).month != to_date(date(last)).month;
  return say("{} to {}", spelled_date(date(first), new_month, names_years_ && new_year), end);
}

Message Wording::position(std::int64_t position) const {
  constexpr std::int64_t farthest_day = 100'000;
  const std::int64_t days = dated_ ? position - instance_.position(0) : 0;
  if (!dated_ || std::abs(days) > farthest_day) return say("{position} {}", position);
  return spelled_date(time(0).date + static_cast<Day>(days), true, names_years_);
}

std::string Wording::month(int slot) const {
  const Date date = to_date(time(slot).date);
  return std::string(month_name(date.month)) + (names_years_ ? fmt::format(" {}", date.year) : "");
}

bool Wording::share_month(int slot, int other) const {
  const Date one = to_date(time(slot).date);
  const Date two = to_date(time(other).date);
  return one.month == two.month && (one.year == two.year || !names_years_);
}

Message Wording::span(std::int64_t positions) const {
  return dated_ ? counted(positions, "day") : counted_term(positions, "position");
}

Message Wording::heads(std::int64_t number) const {
  return dated_ ? say("{} {}", number, number == 1 ? "person" : "people") : counted_term(number, "resource");
}

Message Wording::duties(std::int64_t number) const {
  return dated_ ? say("{} {}", number, number == 1 ? "duty" : "duties") : counted_term(number, "slot");
}

std::string Wording::points(std::int64_t points) const {
  return fmt::format("{:.15g}", static_cast<double>(points) / data().point_scale);
}

Message Wording::too_often(std::int64_t distance) const {
  const int most = data().per_window;
  const Message window =
      distance > 1 ? say("in {}", span(distance)) : say("{} one {}", dated_ ? "on" : "at", day());
  if (most == 1) return say("twice {}", window);
  return say("more than {} {}", most == 2 ? "twice" : counted(most, "time"), window);
}

}  // namespace distmatch
