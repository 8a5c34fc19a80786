// An inspection for a terminal: the sheet under its roles, the reasons, who is free how often, and the
// questions. Long runs of lines with one role are shown by their ends.
#include <fmt/core.h>

#include <span>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/text/columns.hpp"
#include "reading/inspect/inspect.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_rows = 30;  // shown in full
constexpr std::size_t most_columns = 9;
constexpr std::size_t most_shown_columns = 24;
constexpr std::size_t most_counts = 200;
constexpr int widest_cell = 14;

using Run = std::span<const Line>;

std::vector<Run> runs_of(const std::vector<Line>& lines) {
  std::vector<Run> runs;
  for (const Line& line : lines) {
    const Line* before = runs.empty() ? nullptr : &runs.back().back();
    if (before != nullptr && before->role == line.role && std::string_view(before->reason) == line.reason) {
      runs.back() = {runs.back().data(), runs.back().size() + 1};
    } else {
      runs.emplace_back(&line, 1);
    }
  }
  return runs;
}

// Null stands for lines that are left out.
std::vector<const Line*> shown_lines(const std::vector<Line>& lines, std::size_t most, std::size_t leading) {
  std::vector<const Line*> shown;
  for (const Run run : runs_of(lines)) {
    const bool is_cut = lines.size() > most && run.size() > leading + 2;
    for (const Line& line : is_cut ? run.first(leading) : run) shown.push_back(&line);
    if (is_cut) shown.insert(shown.end(), {nullptr, &run.back()});
  }
  return shown;
}

std::string shortened(std::string_view text) {
  std::string safe = printable(text);
  if (terminal_width(safe) <= widest_cell) return safe;
  std::string_view rest = safe;
  while (terminal_width(std::string_view(safe).substr(0, safe.size() - rest.size())) < widest_cell - 2)
    take_character(rest);
  return safe.substr(0, safe.size() - rest.size()) + "…";
}

std::string aligned(rota::TextRows rows) {
  for (auto& row : rows) row.insert(row.begin(), "");  // an empty column indents
  std::string out;
  rota::write_columns(rows, out);
  return out;
}

std::string picture(const Sheet& sheet, const Inspection::Part& part) {
  std::vector<const Line*> columns = shown_lines(part.columns, most_columns, 3);
  if (columns.size() > most_shown_columns) {
    columns.resize(most_shown_columns);
    columns.back() = nullptr;
  }
  std::vector<std::vector<std::string>> rows(2, {"", ""});
  for (const Line* column : columns) {
    rows[0].push_back(column != nullptr ? column_letters(column->number) : "…");
    rows[1].emplace_back(column != nullptr ? to_string(column->role) : "");
  }
  for (const Line* row : shown_lines(part.rows, most_rows, 8)) {
    auto& cells = rows.emplace_back(1, row != nullptr ? std::to_string(row->number + 1) : "…");
    if (row == nullptr) continue;
    cells.emplace_back(to_string(row->role));
    for (const Line* column : columns) {
      const Cell* cell = column != nullptr ? sheet.find(row->number, column->number) : nullptr;
      cells.push_back(cell != nullptr ? shortened(cell->text) : "");
    }
  }
  return aligned(rows);
}

std::string reasons(const Inspection::Part& part) {
  std::vector<std::vector<std::string>> rows;
  for (const Axis axis : {Axis::row, Axis::column}) {
    for (const Run run : runs_of(axis == Axis::row ? part.rows : part.columns)) {
      const std::string lines = run.size() == 1 ? line_name(axis, run[0].number, nullptr)
                                                : (axis == Axis::row ? "rows " : "columns ") +
                                                      line_address(axis, run[0].number) + ':' +
                                                      line_address(axis, run.back().number);
      rows.push_back({lines, std::string(to_string(run[0].role)), run[0].why().text()});
    }
  }
  return aligned(rows);
}

std::string skipped_lines(const Inspection& inspection) {
  std::string out;
  for (const auto& part : inspection.parts) {
    for (const Axis axis : {Axis::row, Axis::column}) {
      for (const Line& line : axis == Axis::row ? part.rows : part.columns) {
        if (is_unused(line.role)) out += "  " + line_name(axis, line.number, line.name) + '\n';
      }
    }
  }
  return out.empty() ? "" : "\nSkipped\n" + out;
}

std::string counts(const Inspection& inspection) {
  if (inspection.slots.empty()) return "";
  std::vector<std::vector<std::string>> rows;
  for (const auto& [name, count] : first_few(inspection.resources, most_counts))
    rows.push_back({printable(name), std::to_string(count)});
  if (inspection.resources.size() > most_counts)
    rows.push_back({fmt::format("and {} more", inspection.resources.size() - most_counts)});
  const std::string title = inspection.layout == "items"
                                ? "In how many of " + counted(inspection.slots.size(), "item")
                                : "Free for how many of " + counted(inspection.slots.size(), "slot");
  return fmt::format("\n{}{}\n{}", title, inspection.doubts.empty() ? "" : ", by the roles above",
                     aligned(rows));
}

}  // namespace

std::string as_text(const Inspection& inspection) {
  std::string out = printable(inspection.understood.whole().text());
  if (!out.empty()) out += '\n';
  for (const Inspection::Part& part : inspection.parts) {
    if (!out.empty()) out += '\n';
    if (inspection.parts.size() > 1) out += fmt::format("Block {}\n", &part - inspection.parts.data() + 1);
    out += picture(*inspection.sheet, part) + "\nWhy\n" + reasons(part);
  }
  out += skipped_lines(inspection) + counts(inspection);
  for (const Doubt& doubt : inspection.questions()) {
    out += fmt::format("\nIn doubt: {}\n", printable(doubt.place.before(doubt.observation).text()));
    std::vector<std::vector<std::string>> rows;
    for (const Doubt::Answer& answer : doubt.listed_answers()) {
      const std::string condition = printable(answer.condition.text());
      rows.push_back({printable(answer.flags()), condition.empty() ? "" : "if " + condition,
                      answer.meaning.empty() ? "" : "then " + printable(answer.meaning.text())});
    }
    out += aligned(rows);
  }
  if (const std::string error = inspection.error_text(); !error.empty())
    out += fmt::format("{}Cannot be read: {}\n", out.empty() ? "" : "\n", printable(error));
  return out;
}

}  // namespace distmatch::table
