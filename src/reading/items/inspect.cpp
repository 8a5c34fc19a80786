#include "reading/items/inspect.hpp"

#include <unordered_map>

#include "reading/items/items.hpp"
#include "reading/items/propose.hpp"

namespace distmatch::table {
namespace {

Inspection::Part lines_of(const ItemReading& reading, const Sheet& sheet) {
  const bool is_turned = reading.along == Axis::column;
  const auto cell_at = [&](int row, int column) {
    return is_turned ? sheet.find(column, row) : sheet.find(row, column);
  };
  const std::vector<int> names = reading.item_columns();
  Inspection::Part part;
  for (std::size_t i = 0; i < reading.rows.size(); ++i) {
    Line& row = part.rows.emplace_back(reading.rows[i]);
    if (holds_item(row.role) && !names.empty()) row.name = cell_at(row.number, names[0]);
    for (const Row& line : reading.lines(i).subspan(1))
      part.rows.push_back({line.number, Role::record, "it belongs to the paragraph above"});
  }
  for (const auto& [number, column] : reading.columns) {
    if (number >= reading.first_cut_column) break;
    Line& line = part.columns.emplace_back(static_cast<const Line&>(column));
    if (reading.heading) line.name = cell_at(reading.rows[*reading.heading].number, number);
  }
  if (is_turned) std::swap(part.rows, part.columns);
  return part;
}

void add_items(const Items& items, Inspection& inspection) {
  inspection.understood.subject = items.understood();
  for (const Message& remark : items.remarks()) inspection.understood.remarks += "; " + remark;
  std::unordered_map<std::string_view, std::size_t> places;
  for (int item = 0; item < items.count(); ++item) {
    inspection.slots.push_back(items.name(item));
    for (const std::string& key : items.values()[item]) {
      const auto [place, is_new] = places.try_emplace(key, places.size());
      if (is_new) inspection.resources.push_back({items.spelling(key)});
      ++inspection.resources[place->second].count;
    }
  }
}

}  // namespace

Inspection inspect_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options) {
  Inspection inspection{.sheet = &sheet, .layout = "items"};
  try {
    ItemReading reading = propose_items(sheet, options, item_options);
    inspection.parts = {lines_of(reading, sheet)};
    inspection.doubts = reading.doubts;
    add_items(Items(std::move(reading)), inspection);
  } catch (const Error& error) {
    if (inspection.doubts.empty()) inspection.error = message_of(error);
  }
  return inspection;
}

}  // namespace distmatch::table
