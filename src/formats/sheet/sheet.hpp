// The one table reader: the bytes of a text file, a workbook or a calendar become a grid of cells, in one
// pass. Only filled cells are kept, so time and memory follow their number, not the sheet's extent.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"
#include "base/spelling.hpp"
#include "distmatch/io.hpp"
#include "formats/sheet/number_format.hpp"

namespace distmatch::table {

using Options = TableOptions;

// The text of a formula cell that was saved without its value.
inline constexpr std::string_view uncalculated = "#UNCALCULATED!";

// What a workbook holds in a cell, so that it can be written back as it was.
struct SavedValue {
  enum class Type : std::uint8_t { text, number, boolean, error };
  Type type = Type::text;
  double number = 0;  // dates count from 1900, whatever the workbook did
  NumberFormat format;
};

// The views and the pointer stay valid as long as any copy of the Sheet does.
struct Cell {
  int row = 0;  // from 0, as a spreadsheet counts them: empty rows too
  int column = 0;
  // UTF-8, composed (NFC), trimmed, each run of white space as one blank. A workbook's date cell
  // reads "2027-01-11", "2027-01-11 08:00" or "08:00", with seconds where they matter.
  std::string_view text;
  std::string_view original;          // UTF-8, unquoted, otherwise as saved
  bool is_number = false;             // a number cell of a workbook: a point in it is a decimal point
  bool is_copy = false;               // covered by a merged cell, whose text it repeats
  const SavedValue* value = nullptr;  // null unless it is a workbook's
};

// A row with at least one filled cell.
struct Row {
  int number = 0;
  std::vector<Cell> cells;  // the filled ones, by column

  // The cell in that column; its text is empty if it is not filled.
  [[nodiscard]] Cell at(int column) const;
  [[nodiscard]] const Cell* find(int column) const;    // null if it is not filled
  [[nodiscard]] bool repeats(const Row& other) const;  // the same texts in the same columns
  [[nodiscard]] std::size_t own_cells() const { return std::ranges::count(cells, false, &Cell::is_copy); }
};

struct Sheet {
  std::vector<Row> rows;         // top down, without the empty ones
  char delimiter = ',';          // ',' for a workbook
  std::string name;              // empty unless of a workbook
  std::size_t sheet_count = 1;   // that this one was chosen among
  std::vector<Message> remarks;  // what was assumed, such as "read as Windows-1252"
  std::shared_ptr<std::deque<std::string>> storage = std::make_shared<std::deque<std::string>>();
  std::shared_ptr<std::deque<SavedValue>> values = std::make_shared<std::deque<SavedValue>>();
  bool from_1904 = false;  // a day's number that has lost its date format counts from 1904

  [[nodiscard]] const Row* find(int row) const;               // null if it is empty
  [[nodiscard]] const Cell* find(int row, int column) const;  // null if it is not filled

  // Appends a cell, unless it is blank. Cells come in reading order; `original` must be in `storage`.
  void add(int row, int column, std::string_view original, bool is_number = false,
           const SavedValue* value = nullptr);
  [[nodiscard]] std::string_view keep(std::string text) const;  // moves the text into `storage`

  // Index into `rows` of the heading of a table with one record a row: the first row below any
  // titles, which are told by having one cell where the records have more.
  [[nodiscard]] std::size_t heading() const;
};

// The days that a rota is to fill, with both ends.
struct PeriodToFill {
  Day first = 0;
  Day last = 0;
};

// A calendar's events repeat within the period. People write its dates in many ways, which only the layer
// above can read, so that layer passes this function. It is called for a calendar alone.
using FindPeriod = std::optional<PeriodToFill> (*)(const Options& options);

// The format is told from the bytes, never from a file name. The table has at least one row.
// Like all functions in this folder it throws Error with the place and cause, but not the file's name.
Sheet read(std::string_view bytes, const Options& options = {}, FindPeriod find_period = nullptr);

// The cell for a CSV file: as saved, and a workbook's number as "25%", "00123" or "03:45" if it shows so.
std::string as_shown(const Cell& cell);

std::string column_letters(int column);                          // "C"
std::string address(const Cell& cell);                           // "C7"
[[noreturn]] void fail(const Cell& cell, const Message& cause);  // throws Fault("cell C7: cause")

}  // namespace distmatch::table
