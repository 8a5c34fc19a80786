// What the readers of the three shapes share: the table, the options, and the account of what was
// assumed or passed over, which ends up in one line.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "io/dates/settle.hpp"
#include "io/sheet/sheet.hpp"

namespace distmatch::table {

struct Context {
  const Sheet& table;
  const Options& options;
  DateHints hints;
  InstanceData data;
  std::string shape;  // "a grid"
  std::string span;   // the first and last slot
  std::vector<std::string> remarks;
  std::vector<std::string> skipped;  // rows and columns

  // Each of these notes what it passes over. A heading may be null.
  void skip_row(int row, const Cell* heading);
  void skip_column(int column, const Cell* heading);
  void skip_titles(std::size_t rows);  // the first so many of `table.rows`; they may give the year

  void note_timestamp(const Cell& cell);  // it may show the year, and whether day or month comes first
};

void read_grid(Context& context);
void read_list(Context& context);
void read_absences(Context& context);

std::string column_name(int column, const Cell* heading);  // column C "Notes"

// The cell's text as a name. Throws Error if it is too long, or a spreadsheet's error such as #REF!.
std::string_view name_in(const Cell& cell);

}  // namespace distmatch::table
