#include "reading/items/reading.hpp"

#include "base/text.hpp"

namespace distmatch::table {

std::vector<int> ItemReading::columns_of(bool (*fits)(Role)) const {
  std::vector<int> found;
  for (const auto& [number, column] : columns) {
    if (fits(column.role)) found.push_back(number);
  }
  return found;
}

std::vector<int> ItemReading::item_columns() const {
  return columns_of([](Role role) { return role == Role::item; });
}

std::string_view ItemReading::title(int column) const { return heading ? row(*heading).at(column).text : ""; }

std::span<const Row> ItemReading::lines(std::size_t index) const {
  if (prose == nullptr) return {&row(index), 1};
  return {index == 0 ? prose->rows.data() : prose->find(row(index).number),
          index + 1 < rows.size() ? prose->find(row(index + 1).number) : &prose->rows.back() + 1};
}

std::string ItemReading::row_address(std::size_t index) const {
  return line_address(along, row(index).number);
}

std::string ItemReading::row_name(std::size_t index) const { return row_word() + ' ' + row_address(index); }

std::string ItemReading::column_address(int column) const { return line_address(crossing(along), column); }

std::string ItemReading::column_name(int column) const {
  return title(column).empty() ? line_name(crossing(along), column, nullptr) : quote(title(column));
}

Location ItemReading::place(const Cell& cell) const {
  if (cell.column >= first_cut_column) return place_of(Axis::row, cell.row);
  return place_of(along == Axis::row ? cell : Cell{.row = cell.column, .column = cell.row});
}

Sheet turned(const Sheet& sheet) {
  std::map<int, std::vector<Cell>> columns;
  for (const Row& row : sheet.rows) {
    for (Cell cell : row.cells) {
      std::swap(cell.row, cell.column);
      columns[cell.row].push_back(cell);
    }
  }
  Sheet result{.name = sheet.name, .sheet_count = sheet.sheet_count, .remarks = sheet.remarks};
  result.storage = sheet.storage;
  result.values = sheet.values;
  for (auto& [number, cells] : columns) result.rows.push_back({number, std::move(cells)});
  return result;
}

}  // namespace distmatch::table
