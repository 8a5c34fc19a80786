// A rota or a running order as the sheets of an XLSX workbook. The cost is linear in the number of cells.
#include <algorithm>

#include "base/dates.hpp"
#include "distmatch/error.hpp"
#include "formats/number.hpp"
#include "formats/text/numbers.hpp"
#include "report/team.hpp"
#include "report/writers.hpp"
#include "report/xlsx_writer.hpp"

namespace distmatch::rota {
namespace {

std::string rota_sheet(const Roster& roster, Styles& styles) {
  SheetWriter sheet(styles);
  sheet.row({"slot", "resource"});
  sheet.text("weight", Look::number_heading);
  // The points are written so that a later period can carry them over.
  const std::vector<Slot>& slots = roster.instance.data().slots;
  const bool with_points = has_points(roster.instance.data());
  if (with_points) sheet.text("points", Look::number_heading);
  for (const Roster::Entry& entry : roster.entries) {
    for (const auto& [resource, weight] : entry.duties) {
      sheet.row({roster.name(entry), roster.name(resource)});
      sheet.number(weight ? io::number_text(*weight) : "");
      if (with_points) sheet.number(roster.points(slots[entry.slot].points));
    }
    for (int i = blank_rows(entry); i > 0; --i) {
      sheet.row({roster.name(entry)});
      sheet.text("", entry.missing > 0 ? Look::unfilled : Look::plain);
    }
  }
  return sheet.xml();
}

std::string roles_sheet(const Roster& roster, const RoleGrid& grid, Styles& styles) {
  SheetWriter sheet(styles);
  sheet.row({roster.dated ? "date" : "slot"});
  if (roster.dated) sheet.text("day");
  for (const std::string& role : grid.roles) sheet.text(role);
  for (const RoleGrid::Row& row : grid.rows) {
    sheet.row({row.day});
    if (roster.dated) sheet.text(weekday_name(weekday(roster.time(row.first).date)));
    for (const int cell : row.cells) {
      sheet.text(cell < 0 ? "" : roster.names(roster.entries[cell].resources()),
                 cell >= 0 && roster.entries[cell].missing > 0 ? Look::unfilled : Look::plain);
    }
  }
  return sheet.xml();
}

std::string changes_sheet(const Roster& roster, Styles& styles) {
  SheetWriter sheet(styles);
  sheet.row({"changed", "given up by", "taken by"});
  for (const auto& [entry, giving_up, taking] : changes_of(roster))
    sheet.row({roster.name(roster.entries[entry]), roster.names(giving_up), roster.names(taking)});
  return sheet.xml();
}

std::string totals_sheet(const Roster& roster, Styles& styles) {
  SheetWriter sheet(styles);
  auto rows = totals_table(roster);
  add_carried_by_tag(roster, rows);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    sheet.row();
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      row == 0 || column == 0
          ? sheet.text(rows[row][column], column == 0 ? Look::plain : Look::number_heading)
          : sheet.number(rows[row][column]);
    }
  }
  return sheet.xml();
}

std::string summary_sheet(const std::vector<std::string>& lines, Styles& styles) {
  SheetWriter sheet(styles);
  for (const std::string& line : lines) sheet.row({line});
  return sheet.xml();
}

}  // namespace

void require_fits_xlsx(const Instance& instance) {
  std::int64_t rows = 0;
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    rows += std::clamp<std::int64_t>(instance.data().slots[slot].demand, 1,
                                     std::ssize(instance.edges_of(slot)) + most_blank_rows);
  }
  if (std::max<std::int64_t>(rows, instance.resource_count()) >= most_sheet_rows) {
    throw Error("the rota could pass the 1,048,576 rows of an XLSX sheet; write CSV");
  }
}

std::string write_xlsx(const Roster& roster) {
  Styles styles;
  std::vector<ZipEntry> sheets = {
      {"Rota", rota_sheet(roster, styles)}};  // It comes first, as it is read back.
  if (const RoleGrid grid(roster); !grid.rows.empty())
    sheets.push_back({"Roles", roles_sheet(roster, grid, styles)});
  sheets.push_back({"Totals", totals_sheet(roster, styles)});
  if (!roster.instance.data().previous.empty()) sheets.push_back({"Changes", changes_sheet(roster, styles)});
  const auto add_list = [&](const char* name, const char* heading, std::vector<std::string> lines) {
    if (lines.empty()) return;
    lines.resize(std::min<std::size_t>(lines.size(), most_sheet_rows - 1));
    lines.insert(lines.begin(), heading);
    sheets.push_back({name, summary_sheet(lines, styles)});
  };
  add_list("Gaps", "what would fill each gap", roster.result.gap_reasons);
  add_list("Wishes", "wishes missed", roster.result.missed_wishes);
  sheets.push_back({"Summary", summary_sheet(remarks(roster.instance, roster.result), styles)});
  return workbook(std::move(sheets), styles);
}

std::string write_xlsx(const std::vector<std::vector<table::Cell>>& rows,
                       const std::vector<std::string>& summary,
                       const std::vector<std::vector<std::string>>& rests) {
  const auto too_wide = [](const auto& row) {
    return !row.empty() && row.back().column >= most_sheet_columns;
  };
  if (std::ssize(rows) > most_sheet_rows || std::ranges::any_of(rows, too_wide)) {
    throw Error("the table is too large for an XLSX sheet; write CSV");
  }
  Styles styles;
  SheetWriter sheet(styles);
  for (const auto& row : rows) {
    sheet.row();
    for (const table::Cell& cell : row) sheet.copy(cell);
  }
  std::vector<ZipEntry> sheets = {{"Order", sheet.xml()}, {"Summary", summary_sheet(summary, styles)}};
  if (rests.size() == 1) return workbook(std::move(sheets), styles);
  SheetWriter rest_sheet(styles);
  for (const auto& row : rests) {
    rest_sheet.row({row[0]});
    for (const std::string& figure : std::span(row).subspan(1))
      table::parse_digits(figure) ? rest_sheet.number(figure) : rest_sheet.text(figure);
  }
  sheets.push_back({"Rests", rest_sheet.xml()});
  return workbook(std::move(sheets), styles);
}

}  // namespace distmatch::rota
