// Users' text made safe for one-line messages, in one pass over it.
#pragma once

#include <string>
#include <string_view>

namespace distmatch {

// The text with control codes, direction overrides and bytes that are not UTF-8 written as escapes.
std::string printable(std::string_view text);

// Printable, shortened if long, in double quotes.
std::string quote(std::string_view text);

bool is_utf8(std::string_view text);

}  // namespace distmatch
