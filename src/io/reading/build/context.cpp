#include "io/reading/build/context.hpp"

#include <fmt/core.h>

#include "io/reading/cells/keywords.hpp"
#include "io/sheet/xlsx.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace distmatch::table {

void Context::skip_row(int row, const Cell* heading) {
  skipped.push_back(fmt::format("row {}{}", row + 1, heading != nullptr ? ' ' + quote(heading->text) : ""));
}

void Context::skip_column(int column, const Cell* heading) {
  skipped.push_back(column_name(column, heading));
}

void Context::skip_titles(std::size_t rows) {
  for (std::size_t i = 0; i < rows; ++i) {
    skip_row(table.rows[i].number, table.rows[i].cells.data());
    for (const Cell& cell : table.rows[i].cells) {
      if (hints.year != 0 || find_date(cell.text)) continue;  // a whole date is likely that of the export
      for (const Token& token : Scanner(cell.text).tokens) {
        if (hints.year == 0 && is_year(token)) hints.year = token.value;
      }
    }
  }
}

void Context::note_timestamp(const Cell& cell) {
  if (const auto stamp = find_date(cell.text); stamp && stamp->date.has_year())
    hints.timestamps.push_back(stamp->date);
}

std::string column_name(int column, const Cell* heading) {
  std::string letters = address({0, column});
  letters.pop_back();
  return fmt::format("column {}{}", letters, heading != nullptr ? ' ' + quote(heading->text) : "");
}

std::string_view name_in(const Cell& cell) {
  if (cell.text == uncalculated) {
    fail(cell, "its formula was saved without a value; open the file in a spreadsheet and save it again");
  }
  if (cell.text.starts_with('#') &&
      is_one_of(cell.text, "#REF!|#N/A|#VALUE!|#NAME?|#DIV/0!|#NUM!|#NULL!|#SPILL!")) {
    fail(cell, fmt::format("{} is a spreadsheet's error; mend its formula", cell.text));
  }
  if (cell.text.size() > limits::name_bytes)
    fail(cell, fmt::format("is longer than {} bytes", limits::name_bytes));
  return cell.text;
}

}  // namespace distmatch::table
