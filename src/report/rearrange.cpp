#include "report/rearrange.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace distmatch::io {
namespace {

using table::Cell;
using table::ItemReading;
using Cells = std::vector<Cell>;

void insert(Cells& row, const Cell& cell) {
  row.insert(std::ranges::lower_bound(row, cell.column, {}, &Cell::column), cell);
}

// For each row, the cell above whose value it leaves out. It must be written once the rows have moved.
std::vector<const Cell*> carried_values(const ItemReading& reading) {
  std::vector<const Cell*> carried(reading.rows.size());
  const Cell* above = nullptr;
  for (std::size_t i = 0; reading.value_carries_down_in && i < carried.size(); ++i) {
    if (!holds_item(reading.rows[i].role)) continue;
    const Cell* own = reading.row(i).find(*reading.value_carries_down_in);
    (own != nullptr ? above : carried[i]) = own != nullptr ? own : above;
  }
  return carried;
}

// The rows of the reading as columns again. A skipped line, such as a title, does not move with them.
std::vector<Cells> turned_back(const ItemReading& reading, const std::vector<Cells>& columns) {
  const auto stays = [&](const Cell& cell) {
    return reading.columns.at(cell.column).role == table::Role::skipped;
  };
  std::map<int, Cells> rows;
  const auto put = [&](Cell cell, int column) {
    cell.row = std::exchange(cell.column, column);
    rows[cell.row].push_back(cell);
  };
  const auto is_title = [&](const Cell& cell) {
    return stays(cell) && reading.columns.at(cell.column).reason != table::reason_given;
  };
  for (int i = 0; i < std::ssize(columns); ++i) {
    for (const Cell& cell : columns[i]) {
      if (!is_title(cell)) put(cell, i);
    }
  }
  for (int i = 0; i < std::ssize(reading.rows); ++i) {
    for (const Cell& cell : reading.row(i).cells) {
      if (is_title(cell)) put(cell, i);
    }
  }
  std::vector<Cells> result;
  for (auto& [number, cells] : rows) result.push_back(std::move(cells));
  return result;
}

}  // namespace

std::vector<Cells> rearrange(const table::Items& items, const std::vector<int>& order) {
  const ItemReading& reading = items.reading();
  const std::vector<const Cell*> carried = carried_values(reading);
  const std::vector<int> names = reading.item_columns();
  const bool has_paragraphs = reading.prose != nullptr && reading.prose->rows.size() > reading.rows.size();
  std::vector<Cells> rows;
  std::vector<bool> written(reading.rows.size());
  const auto write = [&](std::size_t i) {
    // Prose comes back as it was typed, with an empty line between paragraphs.
    const auto lines = reading.listed_items ? std::span(&reading.row(i), 1) : reading.lines(i);
    if (!reading.listed_items && has_paragraphs && !rows.empty()) rows.push_back({Cell{}});
    for (const table::Row& line : lines) rows.push_back(line.cells);
    if (carried[i] != nullptr) insert(rows.back(), *carried[i]);
    written[i] = true;
  };
  // Without the titles, the result begins with its headings, as programs that read it expect.
  for (std::size_t i = 0; reading.along == table::Axis::row && i < reading.heading; ++i)
    written[i] = reading.rows[i].role == table::Role::skipped;
  for (std::size_t i = 0; !holds_item(reading.rows[i].role); ++i) {
    if (!written[i]) write(i);
  }
  for (const int item : order) {
    for (const std::size_t i : items.rows(item)) {
      write(i);
      if (!reading.listed_items) continue;
      std::erase_if(rows.back(),
                    [&](const Cell& cell) { return std::ranges::binary_search(names, cell.column); });
      insert(rows.back(), {.column = names[0], .text = items.name(item), .original = items.name(item)});
    }
  }
  for (std::size_t i = 0; i < reading.rows.size(); ++i) {
    if (!written[i]) write(i);
  }
  return reading.along == table::Axis::row ? rows : turned_back(reading, rows);
}

}  // namespace distmatch::io
