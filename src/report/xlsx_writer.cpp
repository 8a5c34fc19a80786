#include "report/xlsx_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::rota {
namespace {

constexpr std::string_view xml_header = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view sheet_schema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view link_schema =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view type_prefix = "application/vnd.openxmlformats-officedocument.spreadsheetml";

constexpr std::string_view excel_errors = "#NULL!|#DIV/0!|#VALUE!|#REF!|#NAME?|#NUM!|#N/A";

// Of a column, in characters.
constexpr std::size_t column_padding = 3;
constexpr std::size_t least_column_width = 10;
constexpr std::size_t most_column_width = 120;

constexpr std::string_view fonts_and_fills =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="4"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFFFD9D6"/></patternFill></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFFFF9E5"/></patternFill></fill></fills>)"
    R"(<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border><border><left/>)"
    R"(<right style="hair"/><top/><bottom style="hair"/><diagonal/></border></borders>)"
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

// The fonts, fills and borders are numbered as in `fonts_and_fills`.
std::string style_of(int format_id, Look look) {
  const bool is_bold = look == Look::heading || look == Look::number_heading || look == Look::centred_heading;
  int fill = 0;
  if (look == Look::unfilled) fill = 2;
  if (look == Look::to_fill) fill = 3;
  std::string_view alignment;
  if (look == Look::number_heading) alignment = R"(<alignment horizontal="right"/>)";
  if (look == Look::centred_heading) alignment = R"(<alignment horizontal="center"/>)";
  return fmt::format(R"(<xf numFmtId="{}" fontId="{}" fillId="{}" borderId="{}" xfId="0" )"
                     R"(applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1">{}</xf>)",
                     format_id, is_bold ? 1 : 0, fill, look == Look::to_fill ? 1 : 0, alignment);
}

std::string pane_of(const SheetView& view) {
  const bool has_columns = view.frozen_columns > 0;
  return fmt::format(R"(<pane{} ySplit="{}" topLeftCell="{}" activePane="{}" state="frozen"/>)",
                     has_columns ? fmt::format(R"( xSplit="{}")", view.frozen_columns) : "", view.frozen_rows,
                     table::address({.row = view.frozen_rows, .column = view.frozen_columns}),
                     has_columns ? "bottomRight" : "bottomLeft");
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

}  // namespace

std::size_t Styles::index(const table::NumberFormat& format, Look look) {
  constexpr int first_custom_id = 164;
  int id = format.id;
  if (!format.code.empty()) {
    const auto [known, is_new] = ids_.emplace(format.code, first_custom_id + ids_.size());
    id = known->second;
    if (is_new)
      codes_ += fmt::format(R"(<numFmt numFmtId="{}" formatCode="{}"/>)", id, cell_text(format.code));
  }
  const auto [known, is_new] = indices_.emplace(std::pair(id, look), indices_.size());
  if (is_new) styles_ += style_of(id, look);
  return known->second;
}

std::string Styles::xml() const {
  return fmt::format(
      R"({}<styleSheet xmlns="{}">{}{}<cellXfs count="{}">{}</cellXfs><cellStyles count="1">)"
      R"(<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
      xml_header, sheet_schema,
      ids_.empty() ? "" : fmt::format(R"(<numFmts count="{}">{}</numFmts>)", ids_.size(), codes_),
      fonts_and_fills, indices_.size(), styles_);
}

void SheetWriter::row(std::initializer_list<std::string_view> texts) {
  cells_ += fmt::format(R"({}<row r="{}">)", row_ > 0 ? "</row>" : "", row_ + 1);
  ++row_;
  column_ = 0;
  for (const std::string_view value : texts) text(value);
}

void SheetWriter::text(std::string_view value, Look look, const table::NumberFormat& format) {
  open_cell(value, look, format);
  cells_ += value.empty()
                ? "/>"
                : R"( t="inlineStr"><is><t xml:space="preserve">)" + cell_text(value) + "</t></is></c>";
}

void SheetWriter::copy(const table::Cell& cell) {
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

void SheetWriter::number(std::string_view value) {
  const std::string cell = next_cell(value);
  if (!value.empty()) cells_ += fmt::format(R"(<c r="{}"><v>{}</v></c>)", cell, value);
}

void SheetWriter::date(Day day, Look look, const table::NumberFormat& format) {
  open_cell(format.code, look, format);  // The code is about as long as the date that it shows.
  cells_ += fmt::format("><v>{}</v></c>", day - from_serial(0));
}

void SheetWriter::set_width(std::size_t column, std::size_t characters) { widths_.at(column) = characters; }

void SheetWriter::offer_words(std::string_view range, std::span<const std::string_view> words) {
  add_validation(range, R"(type="list")", '"' + joined(words, ",") + '"',
                 "Choose one of these, or leave the cell empty: " + joined(words, ", "));
}

void SheetWriter::require_numbers(std::string_view range, bool whole, std::string_view advice) {
  add_validation(range,
                 fmt::format(R"(type="{}" operator="greaterThanOrEqual")", whole ? "whole" : "decimal"), "0",
                 advice);
}

std::string SheetWriter::xml() const {
  std::string columns;
  for (std::size_t i = 0; i < widths_.size(); ++i) {
    columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", i + 1,
                           std::clamp(widths_[i] + column_padding, least_column_width, most_column_width));
  }
  const std::string validations = validations_.empty()
                                      ? ""
                                      : fmt::format(R"(<dataValidations count="{}">{}</dataValidations>)",
                                                    validations_.size(), joined(validations_, ""));
  return fmt::format(
      R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="{}"/></sheetPr>)"
      R"(<sheetViews><sheetView workbookViewId="0">{}</sheetView></sheetViews>)"
      R"(<cols>{}</cols><sheetData>{}</row></sheetData>{}<pageSetup fitToHeight="0"/></worksheet>)",
      xml_header, sheet_schema, view_.prints_one_page_wide ? 1 : 0, pane_of(view_), columns, cells_,
      validations);
}

std::string SheetWriter::next_cell(std::string_view value) {
  if (column_ >= widths_.size()) widths_.resize(column_ + 1);
  widths_[column_] = std::max(widths_[column_], value.size());
  return table::address({.row = row_ - 1, .column = static_cast<int>(column_++)});
}

void SheetWriter::open_cell(std::string_view value, Look look, const table::NumberFormat& format) {
  cells_ += fmt::format(R"(<c r="{}" s="{}")", next_cell(value),
                        styles_.index(format, row_ == 1 && look == Look::plain ? Look::heading : look));
}

void SheetWriter::add_validation(std::string_view range, std::string_view kind, std::string_view formula,
                                 std::string_view advice) {
  validations_.push_back(fmt::format(R"(<dataValidation {} allowBlank="1" showErrorMessage="1" error="{}" )"
                                     R"(sqref="{}"><formula1>{}</formula1></dataValidation>)",
                                     kind, cell_text(advice), range, cell_text(formula)));
}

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

}  // namespace distmatch::rota
