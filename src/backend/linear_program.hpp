// A linear or mixed-integer programme to maximise, stored row by row.
#pragma once

#include <limits>
#include <vector>

namespace distmatch {

struct LinearProgram {
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  std::vector<double> gain;
  std::vector<double> column_lower;
  std::vector<double> column_upper;
  std::vector<int> whole;  // 1 for an integer column

  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<int> row_start = {0};
  std::vector<int> entry_column;
  std::vector<double> entry_value;

  [[nodiscard]] int columns() const { return static_cast<int>(gain.size()); }
  [[nodiscard]] int rows() const { return static_cast<int>(row_lower.size()); }

  int add_column(double column_gain, double lower, double upper, bool is_whole) {
    gain.push_back(column_gain);
    column_lower.push_back(lower);
    column_upper.push_back(upper);
    whole.push_back(is_whole ? 1 : 0);
    return columns() - 1;
  }

  // A row is the entries added since the last `end_row`.
  void add_entry(int column, double value = 1) {
    entry_column.push_back(column);
    entry_value.push_back(value);
  }

  void end_row(double lower, double upper) {
    row_lower.push_back(lower);
    row_upper.push_back(upper);
    row_start.push_back(static_cast<int>(entry_column.size()));
  }
};

}  // namespace distmatch
