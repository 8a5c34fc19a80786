// The shortest text that reads back as the same double; whole numbers have no point or exponent.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>

namespace distmatch::io {

inline std::string number_text(double value) {
  std::array<char, 32> text{};
  char* const first = text.data();
  const bool whole = value == std::floor(value) && std::abs(value) < 1e18;
  return {first, whole ? std::to_chars(first, first + text.size(), static_cast<std::int64_t>(value)).ptr
                       : std::to_chars(first, first + text.size(), value).ptr};
}

}  // namespace distmatch::io
