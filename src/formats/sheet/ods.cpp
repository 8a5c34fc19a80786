#include "formats/sheet/ods.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>

#include "formats/sheet/ods_styles.hpp"
#include "formats/sheet/workbook.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

constexpr int ods_extent = 1 << 24;  // rows or columns; LibreOffice's largest sheets have as many rows

int count_in(const Element& element, std::string_view attribute) {
  return std::clamp(parse_digits(element[attribute]).value_or(1), 1, ods_extent);
}

int advanced(int index, int count) { return std::min(index + count, ods_extent); }

// "#DIV/0!", or LibreOffice's own "Err:502".
bool is_error_text(std::string_view text) {
  return text.starts_with("Err:") || (text.size() > 1 && text[0] == '#' && text[1] >= 'A' && text[1] <= 'Z');
}

// A cell of the type "time" holds a duration, even if its format would show only the hours past the last
// whole day. There are two exceptions. A shift's end may lie a little past midnight, and LibreOffice saves a
// date with a time as the hours since 1899 if its format shows only the time.
NumberFormat format_for_time(double days, const NumberFormat& format) {
  constexpr int longest_duration = 10'000;  // in days; as a date, this is in 1927
  if (days < 1 || format.is_elapsed()) return format;
  if (format.style == NumberStyle::plain) return NumberFormat::custom("[h]:mm:ss");
  if (days > longest_duration || (format.is_time() && days < most_days_in_a_time_of_day)) return format;
  return NumberFormat::custom(format.shows_seconds ? "[h]:mm:ss" : "[h]:mm");
}

struct OdsCell {
  int column = 0;
  int repeats = 1;
  Place span;
  bool has_formula = false;
  bool has_result = false;
  SavedValue value;
  std::string text;
};

class OdsReader {
 public:
  explicit OdsReader(Allowance& allowance) : allowance_(allowance) {}

  Sheet read(const Zip& zip, const std::string& wanted) {
    for (const char* part : {"styles.xml", "content.xml"}) {
      if (part == std::string_view("styles.xml") && !zip.has(part)) continue;
      parse_xml(
          zip, part, [this](const Element& element) { open(element); },
          [this](std::string_view name, const std::string& text) { close(name, text); });
    }
    return choose_sheet(tabs_, wanted);
  }

 private:
  void open(const Element& element) {
    if (in_paragraph_ && skipped_depth_ == 0) cell_->text += element.text_before;
    if (skipped_depth_ > 0 || is_foreign(element.name)) {
      ++skipped_depth_;
    } else if (cell_) {
      open_in_cell(element);
    } else if (in_table_) {
      open_in_table(element);
    } else if (element.name == "table" && in_spreadsheet_) {
      open_table(element);
    } else {
      in_spreadsheet_ = in_spreadsheet_ || element.name == "spreadsheet";
      if (element.name == "null-date") common_.from_1904 = element["date-value"].starts_with("1904");
      styles_.open(element);
    }
  }

  void close(std::string_view name, const std::string& text) {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
    } else if (cell_) {
      if (in_paragraph_) cell_->text += text;
      if (name == "p" || name == "h") in_paragraph_ = false;
      if (name == "table-cell" || name == "covered-table-cell") close_cell();
    } else if (in_table_) {
      if (name == "table-row") close_row();
      if (name == "table") in_table_ = false;
    } else {
      styles_.close(name, text);
    }
  }

  // Comments, drawings and the caches of links hold paragraphs and tables that are not the sheet's.
  [[nodiscard]] bool is_foreign(std::string_view name) const {
    if (in_paragraph_)
      return is_one_of(name, "annotation|frame|ruby-text|note|table-cell|covered-table-cell");
    if (cell_) return name != "p" && name != "h";
    return name == "shapes" || name == "dde-links" || (in_table_ && name == "table");
  }

  void open_table(const Element& element) {
    allowance_.charge(sizeof(SheetBuilder) + sizeof(Tab));
    SheetBuilder* builder = &builders_.emplace_back(common_, allowance_);
    tabs_.push_back({tidy(element["name"]), styles_.hides(element["style-name"]),
                     [builder] { return builder->finish(); }});
    in_table_ = true;
    at_ = {};
    column_formats_.clear();
    row_.clear();
  }

  void open_in_table(const Element& element) {
    if (element.name == "table-column") {
      const int first = column_formats_.empty() ? 0 : column_formats_.rbegin()->first;
      column_formats_[advanced(first, count_in(element, "number-columns-repeated"))] =
          styles_.format(element["default-cell-style-name"]);
    } else if (element.name == "table-row") {
      at_.column = 0;
      row_repeats_ = count_in(element, "number-rows-repeated");
      const std::string_view style = element["default-cell-style-name"];
      row_format_ = style.empty() ? std::nullopt : std::optional(styles_.format(style));
    } else if (element.name == "table-cell" || element.name == "covered-table-cell") {
      open_cell(element);
    }
  }

  [[nodiscard]] NumberFormat format_of(const Element& cell) const {
    if (!cell["style-name"].empty()) return styles_.format(cell["style-name"]);
    const auto column = column_formats_.upper_bound(at_.column);
    return row_format_.value_or(column != column_formats_.end() ? column->second : NumberFormat());
  }

  void open_cell(const Element& element) {
    const std::string_view type = element["value-type"];
    cell_ = {.column = at_.column,
             .repeats = count_in(element, "number-columns-repeated"),
             .span = {count_in(element, "number-rows-spanned"), count_in(element, "number-columns-spanned")},
             .has_formula = !element["formula"].empty(),
             .has_result = !type.empty(),
             .value = {.format = format_of(element)}};
    SavedValue& value = cell_->value;
    if (type == "boolean") {
      value = {SavedValue::Type::boolean, is_one_of(fold(element["boolean-value"]), "true|1") ? 1.0 : 0.0};
    } else if (type == "date" || type == "time") {
      const auto serial = parse_iso_value(element[type == "date" ? "date-value" : "time-value"]);
      if (type == "time" && serial) value.format = format_for_time(*serial, value.format);
      if (serial) value = {SavedValue::Type::number, *serial, format_for_date(*serial, value.format)};
    } else if (const auto number = type == "string" ? std::nullopt : parse_plain(element["value"])) {
      value = {SavedValue::Type::number, *number, value.format};
    }
    string_value_ = element["string-value"];
    paragraphs_ = 0;
  }

  void open_in_cell(const Element& element) {
    if (element.name == "p" || element.name == "h") {
      if (paragraphs_++ > 0) cell_->text += '\n';
      in_paragraph_ = cell_->has_result = true;
    } else if (element.name == "s") {
      allowance_.charge(count_in(element, "c"));
      cell_->text.append(count_in(element, "c"), ' ');
    } else if (element.name == "tab" || element.name == "line-break") {
      cell_->text += element.name == "tab" ? '\t' : '\n';
    }
  }

  void close_cell() {
    OdsCell cell = std::move(*cell_);
    cell_.reset();
    in_paragraph_ = false;
    at_.column = advanced(at_.column, cell.repeats);
    if (!string_value_.empty()) cell.text = string_value_;
    // LibreOffice keeps a boolean that came from Excel as a number, and only shows it as one.
    if (cell.value.type == SavedValue::Type::number && is_one_of(cell.text, "TRUE|FALSE")) {
      cell.value = {SavedValue::Type::boolean, cell.text == "TRUE" ? 1.0 : 0.0};
    }
    if (cell.has_formula && !cell.has_result) cell.text = uncalculated;
    if (cell.has_formula && cell.has_result && is_error_text(cell.text))
      cell.value.type = SavedValue::Type::error;
    if (cell.value.type != SavedValue::Type::text || !cell.text.empty()) row_.push_back(std::move(cell));
  }

  void close_row() {
    for (OdsCell& cell : row_) {
      const std::uint64_t copies = std::uint64_t{1} * row_repeats_ * cell.repeats;
      allowance_.charge(copies);  // first, so that the product below cannot overflow
      allowance_.charge(copies * (sizeof(Cell) + sizeof(SavedValue) + cell.text.size()));
      if (at_.row + row_repeats_ > ods_extent || cell.column + cell.repeats > ods_extent) {
        fail_damaged("a cell lies beyond the largest sheet");
      }
      add_copies(cell, common_.keep(std::move(cell.text)));
    }
    row_.clear();
    at_.row = advanced(at_.row, row_repeats_);
  }

  void add_copies(const OdsCell& cell, std::string_view text) {
    for (int row = at_.row; row < at_.row + row_repeats_; ++row) {
      for (int column = cell.column; column < cell.column + cell.repeats; ++column) {
        builders_.back().add({row, column}, cell.value, text);
        if (cell.span == Place{1, 1}) continue;
        builders_.back().merge({row, column}, {row + cell.span.row - 1, column + cell.span.column - 1});
      }
    }
  }

  Allowance& allowance_;
  Sheet common_;
  OdsStyles styles_{common_};
  std::deque<SheetBuilder> builders_;
  std::vector<Tab> tabs_;

  bool in_spreadsheet_ = false;
  bool in_table_ = false;
  bool in_paragraph_ = false;
  int skipped_depth_ = 0;

  Place at_;
  std::map<int, NumberFormat> column_formats_;  // by the column after the last that has it
  std::optional<NumberFormat> row_format_;
  int row_repeats_ = 1;
  std::vector<OdsCell> row_;  // its filled cells so far
  std::optional<OdsCell> cell_;
  std::string string_value_;
  int paragraphs_ = 0;
};

// The manifest is searched as text, because old ones declare a document type.
bool is_encrypted(const Zip& zip) {
  const std::string part = "META-INF/manifest.xml";
  std::string manifest;
  if (zip.has(part)) zip.unpack(part, [&](std::string_view block) { manifest += block; });
  return manifest.find(":encryption-data") != std::string::npos;
}

}  // namespace

bool is_open_document(const Zip& zip) { return zip.has("content.xml") || zip.has("encrypted-package"); }

Sheet read_ods(const Zip& zip, Allowance& allowance, const std::string& sheet) {
  if (is_encrypted(zip)) fail_password();
  return OdsReader(allowance).read(zip, sheet);
}

}  // namespace distmatch::table
