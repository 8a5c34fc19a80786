// Bytes to UTF-8, in one or two passes. A byte-order mark or --encoding decides; failing those, the
// text is UTF-16 if every other byte is zero, UTF-8 if it is valid as such, and else Windows-1252,
// unless it is garbled as that: then DoubtError offers the likely encodings.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/text.hpp"

namespace distmatch::table {

struct Decoded {
  std::string text;    // valid UTF-8
  std::string remark;  // empty unless the encoding was assumed
};

Decoded decode(std::string_view bytes, const std::string& encoding);

// Half a surrogate pair becomes U+FFFD.
std::string from_utf16(std::u16string_view units);

// "Zoë" for "ZoÃ«"; empty unless the text is UTF-8 that was once taken for Windows-1252.
std::optional<std::string> undo_double_encoding(std::string_view text);

bool is_ascii(std::string_view text);

void append_character(std::string& text, int code);

}  // namespace distmatch::table
