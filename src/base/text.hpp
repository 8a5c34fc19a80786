// Users' text made safe for one-line messages, in one pass over it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace distmatch {

// The text with control codes, direction overrides and bytes that are not UTF-8 written as escapes.
std::string printable(std::string_view text);

// Printable, shortened if long, in double quotes.
std::string quote(std::string_view text);

bool is_utf8(std::string_view text);

// "; did you mean "Ann"?" for the known name that is fewest slips of the pen away, or nothing if none is
// close.
std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& known);

}  // namespace distmatch
