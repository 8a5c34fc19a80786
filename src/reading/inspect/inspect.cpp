#include "reading/inspect/inspect.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "reading/ask.hpp"
#include "reading/items/inspect.hpp"

namespace distmatch::table {

std::vector<Doubt> Inspection::questions() const {
  std::vector<Doubt> asked = doubts;
  std::erase_if(asked, [](const Doubt& doubt) {
    return doubt.kind == Doubt::Kind::request && doubt.listed_answers().empty();
  });
  return asked;
}

std::string Inspection::error_text() const {
  const auto request = std::ranges::find(doubts, Doubt::Kind::request, &Doubt::kind);
  return request != doubts.end() ? request->text() : error.text();
}

Inspection inspect_rota(const Sheet& sheet, const Options& options, std::string_view file_name) {
  Findings found = read_or_ask(sheet, options, file_name);
  Inspection inspection{.sheet = &sheet, .doubts = std::move(found.doubts), .error = std::move(found.error)};
  if (found.reading) {
    inspection.layout = to_string(found.reading->layout);
    for (const Block& block : found.reading->blocks) inspection.parts.push_back({block.rows, block.columns});
  }
  if (!found.built) return inspection;
  inspection.understood = std::move(found.built->understood);
  const InstanceFile& file = inspection.file.emplace(std::move(found.built->file));
  for (const Slot& slot : file.data.slots) inspection.slots.push_back(slot.name);
  for (const Resource& resource : file.data.resources) inspection.resources.push_back({resource.name});
  for (const Edge& edge : file.data.edges) ++inspection.resources[edge.resource].count;
  return inspection;
}

namespace {

bool speaks_of_items(const Options& options, const ItemOptions& item_options) {
  const auto is_item_role = [](const std::string& text) {
    return parse_role(text.substr(text.rfind('=') + 1)) >= Role::item;
  };
  return fold(options.layout) == "items" || !item_options.separate.empty() || !item_options.split.empty() ||
         !item_options.ruled.empty() || item_options.durations ||
         std::ranges::any_of(options.columns, is_item_role) ||
         std::ranges::any_of(options.rows, is_item_role);
}

}  // namespace

bool mentions_days(const Sheet& sheet) {
  return std::ranges::any_of(first_few(sheet.rows, 10), [](const Row& row) {
    return std::ranges::any_of(
        row.cells, [](const Cell& cell) { return find_date(cell.text) || weekday_in(cell.text); });
  });
}

Inspection inspect(const Sheet& sheet, const Options& options, const ItemOptions& item_options,
                   std::string_view file_name) {
  if (speaks_of_items(options, item_options)) return inspect_items(sheet, options, item_options);
  Inspection rota = inspect_rota(sheet, options, file_name);
  if ((!rota.slots.empty() && rota.doubts.empty()) || !options.layout.empty() || !options.dates.empty() ||
      rota.layout == "absences")
    return rota;
  if (mentions_days(sheet)) return rota;
  Inspection items = inspect_items(sheet, options, item_options);
  return items.doubts.empty() && !items.slots.empty() ? items : rota;
}

}  // namespace distmatch::table
