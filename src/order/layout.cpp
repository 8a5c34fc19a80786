#include "order/layout.hpp"

#include <algorithm>

namespace distmatch::ordering {

std::optional<std::vector<int>> lay_out(std::vector<std::vector<int>> groups, int distance, bool cyclic) {
  int count = 0;
  for (const auto& group : groups) count += static_cast<int>(group.size());
  std::vector<int> order(count);
  if (count == 0) return order;

  const int rounds = count / distance;
  const int rest = count % distance;
  const int columns = cyclic || rest == 0 ? rounds : rounds + 1;
  const auto height = [&](int column) {
    if (cyclic) return count / rounds + (column < count % rounds ? 1 : 0);
    return column < rounds ? distance : rest;
  };
  // Groups as wide as the table take whole rows at the top. On a line, those one narrower go last,
  // where the rows are as short as they are. All others may run on into the next row.
  const auto rank = [&](const std::vector<int>& group) {
    if (std::ssize(group) >= columns) return 0;
    return !cyclic && std::ssize(group) == rounds ? 2 : 1;
  };
  int widest = 0;
  for (const auto& group : groups) {
    if (std::ssize(group) > columns) return std::nullopt;
    if (rank(group) == 0) ++widest;
  }
  if (widest > height(columns - 1)) return std::nullopt;
  std::stable_sort(groups.begin(), groups.end(),
                   [&](const auto& a, const auto& b) { return rank(a) < rank(b); });

  int row = 0;
  int column = 0;
  int column_start = 0;
  for (const auto& group : groups) {
    for (const int slot : group) {
      order[column_start + row] = slot;
      column_start += height(column++);
      if (column == columns || row >= height(column)) {
        ++row;
        column = column_start = 0;
      }
    }
  }
  return order;
}

}  // namespace distmatch::ordering
