// The pieces that the flags' texts share: numbers, ranges, SUBJECT=VALUE and @COST. One pass each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace distmatch::table {

// Throws Error: "this is not FORM".
[[noreturn]] void misspelt(std::string_view form);

std::int64_t parse_whole(std::string_view text, std::int64_t least, std::int64_t most);

// Both sides of the last "=", tidy. Neither may be empty.
std::pair<std::string, std::string> sides_of(std::string_view text, std::string_view form);

// The ends of "A..B", tidy. Without dots both are the text.
std::pair<std::string, std::string> ends_of(std::string_view text);

struct Bounds {
  int min = 0;
  std::optional<int> max;

  bool operator==(const Bounds&) const = default;
};

// "1..3", "..3", "1.." or "2".
Bounds parse_bounds(std::string_view text, std::string_view form);

// Takes "@2.5" off the end. An "@" before anything but a number stays, as in an address.
std::optional<double> take_cost(std::string_view& text);

}  // namespace distmatch::table
