#include "formats/sheet/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "distmatch/error.hpp"
#include "formats/sheet/calendar/content.hpp"
#include "formats/sheet/csv.hpp"
#include "formats/sheet/ics.hpp"
#include "formats/sheet/ods.hpp"
#include "formats/sheet/xls.hpp"
#include "formats/sheet/xlsx.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::table {
namespace {

int last_own_column(const Row& row) {
  const auto last = std::find_if(row.cells.rbegin(), row.cells.rend(), [](auto& c) { return !c.is_copy; });
  return last == row.cells.rend() ? 0 : last->column;
}

Sheet read_any_format(std::string_view bytes, const Options& options, FindPeriod find_period) {
  if (is_xls(bytes)) return read_xls(bytes, options);
  if (bytes.starts_with("PK\x03\x04")) {
    Allowance allowance(bytes.size());
    const Zip zip(bytes, allowance);
    return (is_open_document(zip) ? read_ods : read_xlsx)(zip, allowance, options.sheet);
  }
  Decoded decoded = ical::is_calendar(bytes) ? decode(ical::with_whole_characters(bytes), options.encoding)
                                             : decode(bytes, options.encoding);
  if (!options.sheet.empty())
    throw Fault(say("{} applies to XLSX, XLS and ODS files only", rule_name("sheet")));
  if (ical::is_calendar(decoded.text))
    return read_ics(decoded, options.time_zone, find_period != nullptr ? find_period(options) : std::nullopt);
  return read_csv(std::move(decoded));
}

}  // namespace

const Cell* Row::find(int column) const {
  const auto found = std::ranges::lower_bound(cells, column, {}, &Cell::column);
  return found != cells.end() && found->column == column ? &*found : nullptr;
}

Cell Row::at(int column) const {
  const Cell* cell = find(column);
  return cell != nullptr ? *cell : Cell{.row = number, .column = column};
}

bool Row::repeats(const Row& other) const {
  return std::ranges::equal(cells, other.cells, [](const Cell& a, const Cell& b) {
    return a.column == b.column && a.text == b.text;
  });
}

const Row* Sheet::find(int row) const {
  const auto found = std::ranges::lower_bound(rows, row, {}, &Row::number);
  return found != rows.end() && found->number == row ? &*found : nullptr;
}

const Cell* Sheet::find(int row, int column) const {
  const Row* found = find(row);
  return found != nullptr ? found->find(column) : nullptr;
}

void Sheet::add(int row, int column, std::string_view original, bool is_number, const SavedValue* value) {
  if (original.empty()) return;
  std::string text = tidy(original);
  if (text.empty()) return;
  if (rows.empty() || rows.back().number != row) {
    const std::size_t likely = rows.empty() ? 0 : std::min<std::size_t>(rows.back().cells.size(), 8);
    rows.push_back({.number = row});
    rows.back().cells.reserve(likely);
  }
  rows.back().cells.push_back(
      {row, column, text == original ? original : keep(std::move(text)), original, is_number, false, value});
}

std::string_view Sheet::keep(std::string text) const { return storage->emplace_back(std::move(text)); }

std::size_t Sheet::heading() const {
  const std::size_t sample = std::min<std::size_t>(rows.size(), 200);
  if (sample == 0) return 0;
  std::vector<int> ends;
  for (std::size_t i = 0; i < sample; ++i) {
    if (rows[i].cells.size() > 1) ends.push_back(last_own_column(rows[i]));
  }
  if (ends.empty()) return 0;
  std::sort(ends.begin(), ends.end());
  const int usual_end = ends[ends.size() / 2];
  std::size_t wide = 0;
  while (rows[wide].cells.size() < 2 || last_own_column(rows[wide]) < usual_end) ++wide;
  // "Exported:,2027-01-04" is a title even above a table of two columns.
  while (wide + 2 < sample && rows[wide].cells.size() <= 2 && rows[wide].cells[0].text.ends_with(':')) ++wide;
  return wide;
}

Sheet read(std::string_view bytes, const Options& options, FindPeriod find_period) {
  require_known_encoding(options.encoding);
  Sheet table = read_any_format(bytes, options, find_period);
  if (table.rows.empty()) throw Fault(say("the {table} is empty"));
  return table;
}

std::string as_shown(const Cell& cell) {
  const bool is_numeric = cell.value != nullptr && cell.value->type == SavedValue::Type::number;
  const auto shown = is_numeric ? spell_as_shown(cell.value->number, cell.value->format) : std::nullopt;
  return shown.value_or(std::string(cell.original));
}

std::string column_letters(int column) {
  std::string letters;
  for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
    letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
  }
  return letters;
}

std::string address(const Cell& cell) { return column_letters(cell.column) + std::to_string(cell.row + 1); }

void fail(const Cell& cell, const Message& cause) { throw Fault(say("cell {}: {}", address(cell), cause)); }

}  // namespace distmatch::table
