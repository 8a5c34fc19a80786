// Text from a named encoding to UTF-8, in one pass. Windows-1252 does without the system's converter.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace distmatch::table {

// Throws Error, with the line, if the bytes do not fit the encoding.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

// Empty if they do not, or if this system lacks the encoding.
std::optional<std::string> try_to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace distmatch::table
