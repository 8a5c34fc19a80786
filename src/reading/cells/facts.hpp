// What describes a slot or a resource beside the answers: the headings of such lines, by look-up in small
// word lists, and what one of their cells says.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reading/role.hpp"

namespace distmatch::table {

// Points, tag, share, carried or label, for a heading such as "Points", "Holiday", "FTE" or "Skills".
std::optional<Role> fact_of(std::string_view heading);

bool is_placeholder(std::string_view text);  // "-", "n/a"

// Whether the text can stand in a line with that role.
bool suits(Role role, std::string_view text);

// Whether the text says yes or no: "yes", "x", "0". Empty if neither.
std::optional<bool> tick_in(std::string_view text);

// The tags or labels of a cell, folded. Under "Tags" or "Skills" it lists them. Under "Holiday" or "Driver"
// a tick stands for that heading.
std::vector<std::string> words_in(const Cell& cell, const Cell* heading, Role role);

// "50%", "0.5" or "50".
struct Share {
  double value = 0;
  bool has_percent_sign = false;

  [[nodiscard]] bool may_be_factor() const { return !has_percent_sign && value < 10; }
  [[nodiscard]] int percent(bool is_factor) const;  // throws Error unless it is from 1 to 1,000,000
};
std::optional<Share> parse_share(std::string_view text);

}  // namespace distmatch::table
