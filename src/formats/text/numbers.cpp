#include "formats/text/numbers.hpp"

#include <charconv>
#include <cmath>
#include <string>

namespace distmatch::table {
namespace {

// The digits of "1.234.567"; empty unless they are grouped in threes by one mark.
std::string ungrouped(std::string_view text) {
  const std::size_t first = text.find_first_of(".,' ");
  if (first < 1 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) return "";
  std::string digits(text.substr(0, first));
  for (std::size_t at = first; at < text.size(); at += 4) {
    if (text[at] != text[first] || !parse_digits(text.substr(at + 1, 3))) return "";
    digits += text.substr(at + 1, 3);
  }
  return digits;
}

std::optional<Number> parse_unsigned(std::string_view text) {
  if (text.empty() || text.find_first_of("0123456789.,") != 0) return std::nullopt;
  const auto grouped = parse_plain(ungrouped(text));
  const std::size_t mark = text.find_last_of(".,");
  if (mark == std::string_view::npos) {
    const auto value = grouped ? grouped : parse_plain(text);
    return value ? std::optional(Number{*value}) : std::nullopt;
  }
  const std::string_view whole = text.substr(0, mark);
  if (whole.find(text[mark]) != std::string_view::npos) {
    return grouped ? std::optional(Number{*grouped, text[mark] == ',' ? '.' : ','}) : std::nullopt;
  }
  std::string plain = ungrouped(whole);
  if (plain.empty()) plain = whole;
  const auto value = parse_plain(plain.append(".").append(text.substr(mark + 1)));
  return value ? std::optional(Number{*value, text[mark], grouped}) : std::nullopt;
}

}  // namespace

std::optional<int> parse_digits(std::string_view text) {
  if (text.empty() || text.size() > 9) return std::nullopt;
  int value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    value = value * 10 + (digit - '0');
  }
  return value;
}

std::optional<double> parse_plain(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<Number> parse_number(std::string_view text) {
  if (const auto digits = parse_digits(text)) return Number{static_cast<double>(*digits)};
  double sign = 1;
  for (const std::string_view prefix : {"-", "−", "–", "+"}) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    sign = prefix == "+" ? 1 : -1;
    break;
  }
  for (const std::string_view currency : {"$", "€", "£", "¥"}) {
    if (text.starts_with(currency)) text.remove_prefix(currency.size());
    if (text.ends_with(currency)) text.remove_suffix(currency.size());
  }
  const double divisor = text.ends_with('%') ? 100 : 1;  // as a spreadsheet stores it
  if (divisor > 1) text.remove_suffix(1);
  if (text.starts_with(' ')) text.remove_prefix(1);
  if (text.ends_with(' ')) text.remove_suffix(1);
  auto number = parse_unsigned(text);
  if (!number) return std::nullopt;
  number->value /= sign * divisor;
  if (number->if_grouped) *number->if_grouped /= sign * divisor;
  return number;
}

}  // namespace distmatch::table
