// A blank workbook on which people say when they can work. It leaves the reader nothing to guess: the dates
// have their years, the answers come from a drop-down list, and a key says what each means, as well as an
// empty cell. A second sheet, "People", takes the shares, limits and skills. The cost is linear in the number
// of cells.
#pragma once

#include <string>
#include <vector>

namespace distmatch::rota {

struct BlankSheet {
  std::string dates;  // These two are as in `TableOptions`.
  std::string date_order;
  std::vector<std::string> shifts;  // Without any, a day has one column.
  std::vector<std::string> names;
};

// The bytes of the XLSX file. Throws Error, naming the setting, for dates that cannot be read, a name or a
// shift that is empty or repeated, and a sheet that would be too large.
std::string write_blank_sheet(const BlankSheet& blank);

}  // namespace distmatch::rota
