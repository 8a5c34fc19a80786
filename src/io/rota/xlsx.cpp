// A workbook after ECMA-376, with inline strings: a cell of that type is never a formula.
#include <fmt/core.h>

#include <algorithm>

#include "distmatch/error.hpp"
#include "io/number.hpp"
#include "io/rota/writers.hpp"
#include "io/rota/zip.hpp"
#include "io/text/encoding.hpp"

namespace distmatch::rota {
namespace {

constexpr std::int64_t most_sheet_rows = 1 << 20;
constexpr std::string_view xml_header = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view sheet_schema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view link_schema =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view type_prefix = "application/vnd.openxmlformats-officedocument.spreadsheetml";

// Indices into the cellXfs of `sheet_styles`. A name has the format Text, so it stays text when edited.
enum class CellStyle { name = 1, heading = 2, unfilled = 3 };

constexpr std::string_view sheet_styles =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="3"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFFFD9D6"/></patternFill></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFill="1"/>)"
    R"(</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

// What XML cannot hold is written _xHHHH_, and so is an underscore that could be taken for such a code.
std::string cell_text(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const int code = table::take_character(text);
    const bool like_code = code == '_' && text.size() > 5 && text[0] == 'x' && text[5] == '_';
    if (code == '&' || code == '<' || code == '>' || code == '\t' || code == '\n' || code == '\r') {
      out += fmt::format("&#{};", code);
    } else if (code < ' ' || code == 0xfffe || code == 0xffff || like_code) {
      out += fmt::format("_x{:04X}_", code < 0 ? 0xfffd : code);
    } else {
      table::append_character(out, code);
    }
  }
  return out;
}

// The first row is a heading and stays in view.
class SheetWriter {
 public:
  void row() {
    cells_ += fmt::format(R"({}<row r="{}">)", row_ > 0 ? "</row>" : "", row_ + 1);
    ++row_;
    column_ = 0;
  }

  void move_to(int column) { column_ = column; }

  void text(std::string_view value, CellStyle style = CellStyle::name) {
    cells_ += fmt::format(R"(<c r="{}" s="{}")", next_cell(value),
                          static_cast<int>(row_ == 1 ? CellStyle::heading : style));
    cells_ += value.empty()
                  ? "/>"
                  : R"( t="inlineStr"><is><t xml:space="preserve">)" + cell_text(value) + "</t></is></c>";
  }

  void number(std::string_view value) {
    const std::string cell = next_cell(value);
    if (!value.empty()) cells_ += fmt::format(R"(<c r="{}"><v>{}</v></c>)", cell, value);
  }

  [[nodiscard]] std::string xml() const {
    std::string columns;
    for (std::size_t i = 0; i < widths_.size(); ++i) {
      columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", i + 1,
                             std::clamp<std::size_t>(widths_[i] + 3, 10, 120));
    }
    return fmt::format(R"({}<worksheet xmlns="{}"><sheetViews><sheetView workbookViewId="0">)"
                       R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                       "</sheetView></sheetViews><cols>{}</cols><sheetData>{}</row></sheetData></worksheet>",
                       xml_header, sheet_schema, columns, cells_);
  }

 private:
  std::string next_cell(std::string_view value) {
    if (column_ >= widths_.size()) widths_.resize(column_ + 1);
    widths_[column_] = std::max(widths_[column_], value.size());
    return table::address({.row = row_ - 1, .column = static_cast<int>(column_++)});
  }

  std::string cells_;
  std::vector<std::size_t> widths_;
  int row_ = 0;
  std::size_t column_ = 0;
};

std::string rota_sheet(const Roster& roster) {
  SheetWriter sheet;
  sheet.row();
  for (const char* heading : {"slot", "resource", "weight"}) sheet.text(heading);
  for (const Roster::Entry& entry : roster.entries) {
    for (const auto& [resource, weight] : entry.duties) {
      sheet.row();
      sheet.text(roster.name(entry));
      sheet.text(roster.name(resource));
      sheet.number(weight ? io::number_text(*weight) : "");
    }
    for (int i = blank_rows(entry); i > 0; --i) {
      sheet.row();
      sheet.text(roster.name(entry));
      sheet.text("", entry.missing > 0 ? CellStyle::unfilled : CellStyle::name);
    }
  }
  return sheet.xml();
}

std::string totals_sheet(const Roster& roster) {
  SheetWriter sheet;
  const auto rows = totals_table(roster);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    sheet.row();
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      row == 0 || column == 0 ? sheet.text(rows[row][column]) : sheet.number(rows[row][column]);
    }
  }
  return sheet.xml();
}

std::string summary_sheet(const std::vector<std::string>& lines) {
  SheetWriter sheet;
  for (const std::string& line : lines) {
    sheet.row();
    sheet.text(line);
  }
  return sheet.xml();
}

std::string part_link(std::string_view id, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{}" Type="{}/{}" Target="{}"/>)", id, link_schema, type, target);
}

std::string part_links(std::string_view links) {
  return fmt::format(
      R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>)",
      xml_header, links);
}

std::string part_type(std::string_view path, std::string_view type) {
  return fmt::format(R"(<Override PartName="/xl/{}" ContentType="{}.{}+xml"/>)", path, type_prefix, type);
}

// Each sheet comes with its name as its path.
std::string workbook(std::vector<ZipEntry> sheets) {
  std::string types = part_type("workbook.xml", "sheet.main") + part_type("styles.xml", "styles");
  std::string links = part_link("styles", "styles", "styles.xml");
  std::string list;
  for (std::size_t i = 1; i <= sheets.size(); ++i) {
    const std::string path = fmt::format("worksheets/sheet{}.xml", i);
    types += part_type(path, "worksheet");
    links += part_link(fmt::format("rId{}", i), "worksheet", path);
    list += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", sheets[i - 1].path, i);
    sheets[i - 1].path = "xl/" + path;
  }
  std::vector<ZipEntry> parts = {
      {"[Content_Types].xml",
       fmt::format(R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
                   R"(<Default Extension="rels" )"
                   R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
                   R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
                   xml_header, types)},
      {"_rels/.rels", part_links(part_link("rId1", "officeDocument", "xl/workbook.xml"))},
      {"xl/workbook.xml", fmt::format(R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/>)"
                                      "</bookViews><sheets>{}</sheets></workbook>",
                                      xml_header, sheet_schema, link_schema, list)},
      {"xl/_rels/workbook.xml.rels", part_links(links)},
      {"xl/styles.xml",
       fmt::format(R"({}<styleSheet xmlns="{}">{}</styleSheet>)", xml_header, sheet_schema, sheet_styles)}};
  std::move(sheets.begin(), sheets.end(), std::back_inserter(parts));
  return zipped(parts);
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
  return workbook({{"Rota", rota_sheet(roster)},
                   {"Totals", totals_sheet(roster)},
                   {"Summary", summary_sheet(remarks(roster.instance, roster.result))}});
}

std::string write_xlsx(const std::vector<std::vector<table::Cell>>& rows,
                       const std::vector<std::string>& summary) {
  constexpr int most_columns = 1 << 14;
  const auto too_wide = [](const auto& row) { return !row.empty() && row.back().column >= most_columns; };
  if (std::ssize(rows) > most_sheet_rows || std::ranges::any_of(rows, too_wide)) {
    throw Error("the table is too large for an XLSX sheet; write CSV");
  }
  SheetWriter sheet;
  for (const auto& row : rows) {
    sheet.row();
    for (const table::Cell& cell : row) {
      sheet.move_to(cell.column);
      cell.is_number ? sheet.number(cell_text(cell.text)) : sheet.text(cell.original);
    }
  }
  return workbook({{"Order", sheet.xml()}, {"Summary", summary_sheet(summary)}});
}

}  // namespace distmatch::rota
