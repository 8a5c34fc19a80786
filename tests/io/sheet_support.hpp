// A sheet as one line of text, for the tests of the file formats.
#pragma once

#include <string>

#include "distmatch/error.hpp"
#include "formats/sheet/sheet.hpp"
#include "io/workbook_support.hpp"

namespace distmatch::table {

// Each cell as "A1=text", or the error.
inline std::string cells_of(std::string_view bytes, const Options& options = {}) {
  std::string text;
  try {
    const Sheet table = read(bytes, options);
    for (const Row& row : table.rows) {
      for (const Cell& cell : row.cells) text += address(cell) + '=' + std::string(cell.text) + ' ';
    }
  } catch (const Error& error) {
    return error.what();
  }
  return text;
}

inline std::string cells_of(const WorkbookXml& xml) { return cells_of(zip_of(xml.parts())); }

}  // namespace distmatch::table
