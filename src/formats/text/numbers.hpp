// Numbers as any locale writes them, read in one pass without the C locale.
#pragma once

#include <optional>
#include <string_view>

namespace distmatch::table {

std::optional<int> parse_digits(std::string_view text);    // one to nine digits and nothing else
std::optional<double> parse_plain(std::string_view text);  // finite, as in JSON

struct Number {
  double value = 0;
  char decimal_mark = 0;  // the mark that it was read with, if the text has or implies one
  // For "1,234" and "1.234": the value if that mark groups thousands instead.
  std::optional<double> if_grouped;
};

// Folded text with a decimal point or comma, groups of thousands, an exponent, a currency or per cent.
std::optional<Number> parse_number(std::string_view text);

}  // namespace distmatch::table
