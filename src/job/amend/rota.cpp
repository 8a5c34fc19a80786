#include "job/amend/rota.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "job/amend/finder.hpp"
#include "reading/build/slots.hpp"
#include "reading/propose/records/records.hpp"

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

std::vector<WrittenSlot> slots_written(const std::vector<RotaLine>& lines) {
  return mapped(lines, [](const RotaLine& line) { return WrittenSlot{line.slot, line.place}; });
}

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
  const bool same_scale = data.slots.empty() || !parse_slot_name(data.slots[0].name);
  if (days.empty() || !same_scale) positions = places_of_lines(lines, data);
  const auto last = std::ranges::max_element(positions);
  remarks.push_back(fmt::format("taken to end with {}, just before this rota",
                                quote(lines[last - positions.begin()].slot)));
  const std::int64_t end = *last + 1;
  for (std::int64_t& position : positions) position -= end;
  return {positions, false, remarks};
}

std::vector<RotaLine> rota_lines(const Sheet& table) {
  const Records records(table, Values({}));
  const std::vector<const Column*> names = records.name_columns();
  const Column* name = names.empty() ? records.with(Topic::resource) : names[0];
  const Column* shift = records.with(Topic::shift);
  const Column* slot = records.with(Topic::slot);
  if (slot == nullptr) slot = records.with(Topic::day);
  if (slot == nullptr) std::swap(slot, shift);
  if (slot == nullptr || name == nullptr)
    throw Error("a rota needs two columns headed \"slot\" and \"resource\"");
  const auto points =
      std::ranges::find_if(records.columns, [](auto& c) { return bare(c.text()) == "points"; });
  std::vector<RotaLine> lines;
  for (const Row& row : records.rows) {
    if (records.is_aside(row) && (row.find(name->index) == nullptr || row.repeats(*records.heading)))
      continue;
    RotaLine line{std::string(row.at(slot->index).original), std::string(row.at(name->index).original),
                  fmt::format("row {}", row.number + 1)};
    if (line.slot.empty() && line.resource.empty()) continue;
    if (line.slot.empty()) fail(row.at(slot->index), "the slot is missing; fill it in or delete the row");
    if (shift != nullptr && row.find(shift->index) != nullptr)
      line.slot.append(" ").append(row.at(shift->index).text);
    if (names.size() > 1 && !line.resource.empty())
      line.resource.append(" ").append(row.at(names[1]->index).text);
    if (points != records.columns.end()) line.points = parse_digits(row.at(points->index).text);
    lines.push_back(std::move(line));
  }
  return lines;
}

std::vector<Assignment> to_assignments(const std::vector<RotaLine>& lines, const InstanceData& data,
                                       const Options& options) {
  const std::vector<int> slots = find_slots(slots_written(lines), data, options);
  NameFinder resources(data.resources);
  std::vector<Assignment> assignments;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const RotaLine& line = lines[i];
    if (slots[i] < 0) throw Error(fmt::format("{}: there is no slot {}", line.place, quote(line.slot)));
    if (line.resource.empty()) continue;
    const auto resource = resources.find(line.resource);
    if (!resource) throw Error(fmt::format("{}: there is no resource {}", line.place, quote(line.resource)));
    assignments.push_back({slots[i], *resource});
  }
  return assignments;
}

std::string add_history(InstanceData& data, const std::vector<RotaLine>& lines, const Options& options) {
  if (lines.empty()) return "history: no assignments";
  set_times(data);
  const auto [positions, dated, remarks] = place_before(lines, data, options);
  NameFinder resources(data.resources);
  std::set<std::pair<int, std::int64_t>> known;
  for (int resource = 0; resource < std::ssize(data.resources); ++resource) {
    for (const std::int64_t position : data.resources[resource].history) known.emplace(resource, position);
  }
  std::set<std::tuple<int, std::int64_t, std::string_view>> served;  // two shifts of a day count twice
  std::set<std::string> strangers;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].resource.empty()) continue;
    const auto resource = resources.find(lines[i].resource);
    if (!resource) {
      strangers.insert(quote(lines[i].resource));
    } else if (served.emplace(*resource, positions[i], lines[i].slot).second &&
               !known.contains({*resource, positions[i]})) {
      data.resources[*resource].history.push_back(positions[i]);
    }
  }
  std::string line = "history: " + counted(served.size(), "assignment");
  for (const auto& remark : remarks) line += ", " + remark.text();
  if (!strangers.empty()) line += "; not in this rota: " + enumerate({strangers.begin(), strangers.end()});
  return line;
}

}  // namespace distmatch::table
