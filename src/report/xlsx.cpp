// A rota or a running order as an XLSX workbook (ECMA-376). All text is written as inline strings, because a
// cell of that type is never taken for a formula. The cost is linear in the number of cells.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/dates.hpp"
#include "distmatch/error.hpp"
#include "formats/number.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"
#include "report/team.hpp"
#include "report/writers.hpp"
#include "report/zip.hpp"

namespace distmatch::rota {
namespace {

constexpr std::int64_t most_sheet_rows = 1 << 20;
constexpr std::string_view xml_header = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view sheet_schema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view link_schema =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view type_prefix = "application/vnd.openxmlformats-officedocument.spreadsheetml";

constexpr std::string_view excel_errors = "#NULL!|#DIV/0!|#VALUE!|#REF!|#NAME?|#NUM!|#N/A";

enum class Look { plain, heading, number_heading, unfilled };

constexpr table::NumberFormat text_format{.id = 49};  // a name stays text even when it is edited

constexpr std::string_view fonts_and_fills =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="3"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFFFD9D6"/></patternFill></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)";

// What XML cannot hold is written _xHHHH_, and so is an underscore that could be taken for such a code.
std::string cell_text(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const int code = take_character(text);
    const bool like_code = code == '_' && text.size() > 5 && text[0] == 'x' && text[5] == '_';
    if (code == '&' || code == '<' || code == '>' || code == '"' || code == '\t' || code == '\n' ||
        code == '\r') {
      out += fmt::format("&#{};", code);
    } else if (code < ' ' || code == 0xfffe || code == 0xffff || like_code) {
      out += fmt::format("_x{:04X}_", code < 0 ? 0xfffd : code);
    } else {
      table::append_character(out, code);
    }
  }
  return out;
}

// The styles that the cells use. Each gets its number when it is first asked for.
class Styles {
 public:
  Styles() { index({}, Look::plain); }

  std::size_t index(const table::NumberFormat& format, Look look) {
    constexpr int first_custom_id = 164;
    int id = format.id;
    if (!format.code.empty()) {
      const auto [known, is_new] = ids_.emplace(format.code, first_custom_id + ids_.size());
      id = known->second;
      if (is_new)
        codes_ += fmt::format(R"(<numFmt numFmtId="{}" formatCode="{}"/>)", id, cell_text(format.code));
    }
    const auto [known, is_new] = indices_.emplace(std::pair(id, look), indices_.size());
    if (is_new) {
      styles_ += fmt::format(R"(<xf numFmtId="{}" fontId="{}" fillId="{}" borderId="0" xfId="0" )"
                             R"(applyNumberFormat="1" applyFont="1" applyFill="1">{}</xf>)",
                             id, look == Look::heading || look == Look::number_heading ? 1 : 0,
                             look == Look::unfilled ? 2 : 0,
                             look == Look::number_heading ? R"(<alignment horizontal="right"/>)" : "");
    }
    return known->second;
  }

  [[nodiscard]] std::string xml() const {
    return fmt::format(
        R"({}<styleSheet xmlns="{}">{}{}<cellXfs count="{}">{}</cellXfs><cellStyles count="1">)"
        R"(<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
        xml_header, sheet_schema,
        ids_.empty() ? "" : fmt::format(R"(<numFmts count="{}">{}</numFmts>)", ids_.size(), codes_),
        fonts_and_fills, indices_.size(), styles_);
  }

 private:
  std::map<std::string_view, int> ids_;
  std::map<std::pair<int, Look>, std::size_t> indices_;
  std::string codes_;
  std::string styles_;
};

// Writes one sheet, row by row. Its first row is a heading that stays in view, and it prints one page wide.
class SheetWriter {
 public:
  explicit SheetWriter(Styles& styles) : styles_(styles) {}

  // Opens a row with these texts.
  void row(std::initializer_list<std::string_view> texts = {}) {
    cells_ += fmt::format(R"({}<row r="{}">)", row_ > 0 ? "</row>" : "", row_ + 1);
    ++row_;
    column_ = 0;
    for (const std::string_view value : texts) text(value);
  }

  void text(std::string_view value, Look look = Look::plain,
            const table::NumberFormat& format = text_format) {
    open_cell(value, look, format);
    cells_ += value.empty()
                  ? "/>"
                  : R"( t="inlineStr"><is><t xml:space="preserve">)" + cell_text(value) + "</t></is></c>";
  }

  // Writes a cell of the input with the value, type and number format that its own workbook gave it.
  void copy(const table::Cell& cell) {
    using Type = table::SavedValue::Type;
    column_ = cell.column;
    if (cell.value == nullptr) return text(cell.original);
    const auto& [type, number, format] = *cell.value;
    // Excel knows only its own error values, so those of other programs are written as text.
    const bool is_error = type == Type::error && table::is_one_of(cell.text, excel_errors);
    if (type != Type::number && type != Type::boolean && !is_error)
      return text(cell.original, Look::plain, format);
    open_cell(cell.text, Look::plain, format);
    if (type != Type::number) cells_ += is_error ? R"( t="e")" : R"( t="b")";
    cells_ += fmt::format("><v>{}</v></c>", is_error ? std::string(cell.text) : fmt::format("{}", number));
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
    return fmt::format(R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)"
                       R"(<sheetViews><sheetView workbookViewId="0">)"
                       R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                       "</sheetView></sheetViews><cols>{}</cols><sheetData>{}</row></sheetData>"
                       R"(<pageSetup fitToHeight="0"/></worksheet>)",
                       xml_header, sheet_schema, columns, cells_);
  }

 private:
  std::string next_cell(std::string_view value) {
    if (column_ >= widths_.size()) widths_.resize(column_ + 1);
    widths_[column_] = std::max(widths_[column_], value.size());
    return table::address({.row = row_ - 1, .column = static_cast<int>(column_++)});
  }

  void open_cell(std::string_view value, Look look, const table::NumberFormat& format) {
    cells_ += fmt::format(R"(<c r="{}" s="{}")", next_cell(value),
                          styles_.index(format, row_ == 1 && look == Look::plain ? Look::heading : look));
  }

  Styles& styles_;
  std::string cells_;
  std::vector<std::size_t> widths_;
  int row_ = 0;
  std::size_t column_ = 0;
};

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

// Packs the sheets into a workbook. On entry, the path of each is the name that its tab should show.
std::string workbook(std::vector<ZipEntry> sheets, const Styles& styles) {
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
      {"xl/styles.xml", styles.xml()}};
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
  constexpr int most_columns = 1 << 14;
  const auto too_wide = [](const auto& row) { return !row.empty() && row.back().column >= most_columns; };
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
