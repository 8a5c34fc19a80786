// Writing a list of words into a message. Linear in the list.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/spelling.hpp"
#include "base/text.hpp"

namespace distmatch::table {

// "a, b and c", or the first few "and 7 more".
std::string enumerate(const std::vector<std::string>& items);

}  // namespace distmatch::table
