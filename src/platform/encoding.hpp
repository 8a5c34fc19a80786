// Text from any encoding that the system's iconv, or the browser, knows to UTF-8, in one pass.
#pragma once

#include <string>
#include <string_view>

namespace distmatch::platform {

enum class Converted { wholly, partly, unknown_encoding };

// Stops at the first byte that does not fit the encoding.
Converted append_utf8(std::string_view bytes, const std::string& encoding, std::string& text);

}  // namespace distmatch::platform
