#include "job/past/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "job/names/finder.hpp"
#include "model/calendar.hpp"
#include "reading/build/slots.hpp"

namespace distmatch::table {
namespace {

// The lines' days; empty unless they are dates.
std::vector<Day> days_of_lines(const std::vector<RotaLine>& lines, const DateHints& hints,
                               std::vector<Message>& remarks) {
  std::vector<WrittenDate> dates;
  const RotaLine* undated = nullptr;
  for (const RotaLine& line : lines) {
    const std::string text = tidy(unguarded(line.slot));
    const auto found = find_date(
        text, hints.range && text.size() == 5 && text.find_first_not_of("0123456789") == std::string::npos);
    if (found) dates.push_back({found->date, {.name = line.place}, line.slot});
    if (!found && undated == nullptr) undated = &line;
  }
  if (undated == nullptr) return settle(dates, hints, remarks);
  if (2 * dates.size() < lines.size()) return {};
  throw Error(fmt::format("{}: {} is not a date like the other slots", undated->place, quote(undated->slot)));
}

// Where undated lines lie among themselves: as in the instance if it has the same slots.
std::vector<std::int64_t> places_of_lines(const std::vector<RotaLine>& lines, const InstanceData& data) {
  NameFinder own(data.slots);
  std::vector<std::int64_t> places;
  for (const RotaLine& line : lines) {
    if (const auto slot = own.find(line.slot)) places.push_back(data.slots[*slot].position.value_or(*slot));
  }
  if (places.size() == lines.size()) return places;
  places.clear();
  std::unordered_map<std::string, int> index;
  std::vector<std::string> names;
  for (const RotaLine& line : lines) {
    places.push_back(index.try_emplace(fold(line.slot), names.size()).first->second);
    if (places.back() == std::ssize(names)) names.push_back(line.slot);
  }
  const std::vector<int> rank = places_in(evident_order(names));
  for (std::int64_t& place : places) place = rank[place];
  return places;
}

}  // namespace

Placement place_before(const std::vector<RotaLine>& lines, const InstanceData& data, const Options& options) {
  if (lines.empty()) return {};
  std::vector<Message> remarks;
  const auto zero = day_zero(data);
  DateHints hints = date_hints({.date_order = options.date_order});
  if (zero) hints.range = DayRange{*zero - 120, *zero - 1};
  const std::vector<Day> days = days_of_lines(lines, hints, remarks);
  std::vector<std::int64_t> positions(days.begin(), days.end());
  if (zero && !days.empty()) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      positions[i] -= *zero;
      if (positions[i] < 0) continue;
      throw Error(
          fmt::format("{}: {} is not before this rota's first day, {}; take it out, or pin it instead",
                      lines[i].place, quote(lines[i].slot), iso(*zero)));
    }
    remarks.push_back(fmt::format("from {} to {}", iso(std::ranges::min(days)), iso(std::ranges::max(days))));
    return {positions, true, remarks};
  }
  // Slots that are not counted in days cannot be set against dates.
  const bool same_scale = data.slots.empty() || !data.slots[0].time;
  if (days.empty() || !same_scale) positions = places_of_lines(lines, data);
  const auto last = std::ranges::max_element(positions);
  remarks.push_back(fmt::format("taken to end with {}, just before this rota",
                                quote(lines[last - positions.begin()].slot)));
  const std::int64_t end = *last + 1;
  for (std::int64_t& position : positions) position -= end;
  return {positions, false, remarks};
}

}  // namespace distmatch::table
