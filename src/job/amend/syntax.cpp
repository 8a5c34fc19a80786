#include "job/amend/syntax.hpp"

#include <fmt/core.h>

#include <charconv>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/spelling.hpp"
#include "model/limits.hpp"

namespace distmatch::table {

void misspelt(std::string_view form) { throw Error("this is not " + std::string(form)); }

std::int64_t parse_whole(std::string_view text, std::int64_t least, std::int64_t most) {
  std::int64_t value = 0;
  const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault == std::errc::result_out_of_range) throw Error(quote(text) + " is out of range");
  if (fault != std::errc{} || stop != text.data() + text.size())
    throw Error(quote(text) + " is not a whole number");
  if (value < least || value > most)
    throw Error(fmt::format("must be from {} to {}, not {}", least, most, text));
  return value;
}

std::pair<std::string, std::string> sides_of(std::string_view text, std::string_view form) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos) misspelt(form);
  std::pair sides(tidy(text.substr(0, equals)), tidy(text.substr(equals + 1)));
  if (sides.first.empty() || sides.second.empty()) misspelt(form);
  return sides;
}

std::pair<std::string, std::string> ends_of(std::string_view text) {
  const std::size_t dots = text.find("..");
  return {tidy(text.substr(0, dots)), tidy(dots == std::string_view::npos ? text : text.substr(dots + 2))};
}

Bounds parse_bounds(std::string_view text, std::string_view form) {
  const auto [low, high] = ends_of(text);
  const Bounds bounds{parse_digits(low).value_or(0), parse_digits(high)};
  if ((low.empty() && high.empty()) || (!low.empty() && !parse_digits(low)) || (!high.empty() && !bounds.max))
    misspelt(form);
  if (bounds.max && bounds.min > *bounds.max) throw Error("the least is above the most");
  return bounds;
}

std::optional<double> take_cost(std::string_view& text) {
  const std::size_t at = text.rfind('@');
  const auto cost = at == std::string_view::npos ? std::nullopt : parse_plain(tidy(text.substr(at + 1)));
  if (!cost) return std::nullopt;
  if (*cost < 0 || *cost > limits::weight) throw Error("a cost must be from 0 to 1e9");
  text = text.substr(0, at);
  return cost;
}

}  // namespace distmatch::table
