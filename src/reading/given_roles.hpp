// The roles that the user gave with --row and --column, found in a sheet, and the same settings made for the
// answer to a question. A line is named by its address (C, 7), a range of them (C:F, 7:9) or the text of a
// cell in it, and commas join several. A later setting overrules an earlier one. Finding a line by its text
// takes one pass over the cells.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reading/role.hpp"

namespace distmatch::table {

class GivenRoles {
 public:
  // Throws Error for an unknown role or line. The sheet must outlive this.
  GivenRoles(const Sheet& sheet, const Options& options);

  [[nodiscard]] const std::map<int, Role>& on(Axis axis) const { return roles_.at(static_cast<int>(axis)); }
  [[nodiscard]] std::optional<Role> of(Axis axis, int number) const;
  [[nodiscard]] std::optional<int> only(Axis axis, Role role) const;  // the line with the role, if just one

  // The setting that gives the role to these lines, which ascend, as in "--column C,F:H=skip".
  [[nodiscard]] Settings flag(Axis axis, const std::vector<int>& numbers, Role role) const;

  // Throws Error if a line on this axis was given a role that fails the test. `table` is like "a list".
  void require(Axis axis, const std::function<bool(Role)>& fits, const Message& table) const;

 private:
  [[nodiscard]] std::vector<int> find(Axis axis, std::string_view name) const;
  [[nodiscard]] std::vector<int> by_address(Axis axis, std::string_view text) const;
  [[nodiscard]] const Cell* other_column_headed(int column) const;

  const Sheet& sheet_;
  std::array<std::map<int, Role>, 2> roles_;
};

}  // namespace distmatch::table
