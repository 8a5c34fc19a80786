// An inspection as JSON; docs/tables.md lists the fields.
#include "formats/json/json.hpp"

#include <fmt/core.h>

#include <functional>

#include "formats/json/document.hpp"
#include "reading/inspect/inspect.hpp"

namespace distmatch::table {
namespace {

std::string text_or_null(std::string_view text) { return text.empty() ? "null" : json::quoted(text); }

std::string doubt_as_json(const Doubt& doubt) {
  const auto answer = [](const Doubt::Answer& a) {
    return fmt::format(R"({{"flags": {}, "if": {}}})", json::quoted(a.flags), text_or_null(a.condition));
  };
  return fmt::format(R"({{"place": {}, "observation": {}, "answers": [{}]}})", text_or_null(doubt.place),
                     json::quoted(doubt.observation), joined(doubt.answers, ", ", answer));
}

}  // namespace

std::string as_json(const Inspection& inspection) {
  json::Document out;
  out.field("version", std::to_string(json::version));
  out.field("sheet", text_or_null(inspection.sheet->name));
  out.field("layout", text_or_null(inspection.layout));
  out.field("understood", text_or_null(inspection.understood));
  out.field("error", text_or_null(inspection.error));
  out.list("doubts", inspection.doubts, doubt_as_json);
  std::vector<std::string> skipped;
  for (const Axis axis : {Axis::row, Axis::column}) {
    std::vector<std::string> lines;
    for (std::size_t part = 0; part < inspection.parts.size(); ++part) {
      for (const Line& line :
           axis == Axis::row ? inspection.parts[part].rows : inspection.parts[part].columns) {
        const std::string address = axis == Axis::row
                                        ? fmt::format(R"("row": {})", line.number + 1)
                                        : fmt::format(R"("column": "{}")", column_letters(line.number));
        lines.push_back(fmt::format(R"({{{}, "block": {}, "name": {}, "role": "{}", "reason": {}}})", address,
                                    part + 1, text_or_null(line.name != nullptr ? line.name->text : ""),
                                    to_string(line.role), text_or_null(line.reason)));
        if (is_unused(line.role)) skipped.push_back(line_name(axis, line.number, line.name));
      }
    }
    out.list(axis == Axis::row ? "rows" : "columns", lines, std::identity{});
  }
  out.list("skipped", skipped, json::quoted);
  const bool is_items = inspection.layout == "items";
  out.list(is_items ? "items" : "slots", inspection.slots, json::quoted);
  out.list(is_items ? "values" : "resources", inspection.resources, [&](const Inspection::Count& resource) {
    return fmt::format(R"({{"name": {}, "{}": {}}})", json::quoted(resource.name),
                       is_items ? "items" : "free", resource.count);
  });
  const auto entry = [](const Cell& cell) { return '"' + address(cell) + "\": " + json::quoted(cell.text); };
  out.list("cells", inspection.sheet->rows,
           [&](const Row& row) { return '{' + joined(row.cells, ", ", entry) + '}'; });
  return out.close();
}

}  // namespace distmatch::table
