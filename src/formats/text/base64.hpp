// Bytes as text and back, by RFC 4648, in one pass.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace distmatch::io {

std::string to_base64(std::string_view bytes);
std::optional<std::string> from_base64(std::string_view text);  // empty unless it is well formed and padded

}  // namespace distmatch::io
