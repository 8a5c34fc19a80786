#include "job/names/rota.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/text/numbers.hpp"
#include "reading/propose/outline.hpp"

namespace distmatch::table {

std::vector<WrittenSlot> slots_written(const std::vector<RotaLine>& lines) {
  return mapped(lines, [](const RotaLine& line) { return WrittenSlot{line.slot, line.place}; });
}

std::vector<RotaLine> rota_lines(const Sheet& table) {
  const Records records = find_records(table);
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
    if (points != records.columns.end()) line.points = points_in(row.at(points->index));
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
    if (slots[i] < 0) throw Fault(say("{}: there is no {slot} {}", line.place, quote(line.slot)));
    if (line.resource.empty()) continue;
    const auto resource = resources.find(line.resource);
    if (!resource) throw Fault(say("{}: there is no {resource} {}", line.place, quote(line.resource)));
    assignments.push_back({slots[i], *resource});
  }
  return assignments;
}

std::optional<double> points_in(const Cell& cell) {
  const auto number = parse_number(fold(cell.text));
  return number && number->value >= 0 ? std::optional(number->value) : std::nullopt;
}

}  // namespace distmatch::table
