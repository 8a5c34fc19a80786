#include "formats/text/columns.hpp"

#include <algorithm>
#include <numeric>

#include "base/spelling.hpp"

namespace distmatch::rota {

std::string padding(std::string_view text, int width) {
  return std::string(std::max(0, width - table::terminal_width(text)), ' ');
}

void end_line(std::string& out) {
  while (out.ends_with(' ')) out.pop_back();
  out += '\n';
}

bool write_columns(const TextRows& rows, std::string& out, int widest) {
  std::vector<int> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], table::terminal_width(row[i]) + gutter);
  }
  if (std::accumulate(widths.begin(), widths.end(), 0) > widest) return false;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) out.append(row[i]).append(padding(row[i], widths[i]));
    end_line(out);
  }
  return true;
}

}  // namespace distmatch::rota
