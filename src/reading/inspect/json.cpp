// An inspection as JSON; docs/tables.md lists the fields.
#include "formats/json/json.hpp"

#include "reading/inspect/inspect.hpp"

namespace distmatch::table {
namespace {

using json::Json;
using json::null_if_empty;
using json::object;

Json doubt_as_json(const Doubt& doubt) {
  const auto answer = [](const Doubt::Answer& one) {
    return object({{"flags", one.flags()},
                   {"if", null_if_empty(one.condition.text())},
                   {"then", null_if_empty(one.meaning.text())}});
  };
  return object({{"place", null_if_empty(doubt.place.name)},
                 {"observation", doubt.observation.text()},
                 {"answers", json::list(doubt.listed_answers(), answer)}});
}

}  // namespace

std::string as_json(const Inspection& inspection) {
  Json out = json::document({{"version", json::version},
                             {"sheet", null_if_empty(inspection.sheet->name)},
                             {"layout", null_if_empty(inspection.layout)},
                             {"understood", null_if_empty(inspection.understood.whole().text())},
                             {"error", null_if_empty(inspection.error_text())}});
  out.add_lines("doubts", inspection.questions(), doubt_as_json);
  std::vector<std::string> skipped;
  for (const Axis axis : {Axis::row, Axis::column}) {
    json::List lines;
    for (std::size_t part = 0; part < inspection.parts.size(); ++part) {
      for (const Line& line :
           axis == Axis::row ? inspection.parts[part].rows : inspection.parts[part].columns) {
        Json entry = axis == Axis::row ? object({{"row", line.number + 1}})
                                       : object({{"column", column_letters(line.number)}});
        lines.push_back(entry.add({{"block", part + 1},
                                   {"name", null_if_empty(line.name != nullptr ? line.name->text : "")},
                                   {"role", to_string(line.role)},
                                   {"reason", null_if_empty(line.why().text())}}));
        if (is_unused(line.role)) skipped.push_back(line_name(axis, line.number, line.name));
      }
    }
    out.add_lines(axis == Axis::row ? "rows" : "columns", lines);
  }
  out.add_lines("skipped", skipped);
  const bool is_items = inspection.layout == "items";
  out.add_lines(is_items ? "items" : "slots", inspection.slots);
  out.add_lines(is_items ? "values" : "resources", inspection.resources,
                [&](const Inspection::Count& resource) {
                  return object({{"name", resource.name}, {is_items ? "items" : "free", resource.count}});
                });
  out.add_lines("cells", inspection.sheet->rows, [](const Row& row) {
    Json cells = object({});
    for (const Cell& cell : row.cells) cells.add({{address(cell), cell.text}});
    return cells;
  });
  return std::move(out.text);
}

}  // namespace distmatch::table
