#include "job/names/finder.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/text/numbers.hpp"

namespace distmatch::table {
namespace {

std::string loose_key(std::string_view text) {
  std::string key = fold(unguarded(tidy(text)));
  if (const auto number = parse_number(key)) return fmt::format("{}", number->value);
  return parse_clock(key).value_or(key);
}

// The instance's slots whose names can be read only one way, by day and shift.
std::map<std::pair<Day, std::string>, int> slots_by_date(const InstanceData& data) {
  std::map<std::pair<Day, std::string>, int> slots;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    const auto found = find_date(tidy(data.slots[slot].name));
    const auto day = found ? to_day(found->date.readings[0]) : std::nullopt;
    if (!day || (!found->date.dotted && to_day(found->date.readings[1]).value_or(*day) != *day)) continue;
    const auto [entry, is_new] = slots.try_emplace({*day, loose_key(found->rest)}, slot);
    if (!is_new) entry->second = -1;
  }
  return slots;
}

}  // namespace

std::string_view unguarded(std::string_view text) { return text.substr(text.starts_with('\'') ? 1 : 0); }

std::optional<int> NameFinder::find(std::string_view text) {
  // A guarded name comes first: "'=a" is how "=a" is written, even if there is a "'=a" as well.
  const bool guarded = text.starts_with('\'') && text.find_first_of("=+-@'\t\r", 1) == 1;
  for (const auto name : {guarded ? unguarded(text) : text, text}) {
    if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  }
  for (int i = loose_.empty() ? 0 : static_cast<int>(names_.size()); i < std::ssize(names_); ++i) {
    const auto [entry, is_new] = loose_.try_emplace(loose_key(names_[i]), i);
    if (!is_new) entry->second = -1;
  }
  const auto found = loose_.find(loose_key(text));
  return found != loose_.end() && found->second >= 0 ? std::optional(found->second) : std::nullopt;
}

std::vector<int> find_slots(const std::vector<WrittenSlot>& written, const InstanceData& data,
                            const Options& options) {
  NameFinder names(data.slots);
  std::vector<int> slots;
  std::vector<WrittenDate> dates;
  std::vector<std::pair<std::size_t, std::string>> waiting;  // for each date, its text's index and shift
  for (const auto& [text, place] : written) {
    slots.push_back(names.find(text).value_or(-1));
    const auto found = slots.back() < 0 ? find_date(tidy(unguarded(text)), true) : std::nullopt;
    if (!found) continue;
    dates.push_back({found->date, {.name = std::string(place)}, text});
    waiting.emplace_back(slots.size() - 1, loose_key(found->rest));
  }
  if (dates.empty()) return slots;
  const auto by_date = slots_by_date(data);
  if (by_date.empty()) return slots;
  DateHints hints = date_hints({.date_order = options.date_order});
  hints.range = DayRange{by_date.begin()->first.first, by_date.rbegin()->first.first};
  std::vector<Message> unused;
  const std::vector<Day> days = settle(dates, hints, unused);
  for (std::size_t i = 0; i < days.size(); ++i) {
    auto found = by_date.find({days[i], waiting[i].second});
    // A date's only slot needs no shift, and one that has none may have been given a time by a spreadsheet.
    const auto first = by_date.lower_bound({days[i], ""});
    const auto end = by_date.lower_bound({days[i] + 1, ""});
    if (first != end && std::next(first) == end &&
        (first->first.second.empty() || waiting[i].second.empty())) {
      found = first;
    }
    if (found != by_date.end()) slots[waiting[i].first] = found->second;
  }
  return slots;
}

}  // namespace distmatch::table
