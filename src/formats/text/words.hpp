// Lists of words: looking one up, and writing them into a message. Linear in the list.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace distmatch::table {

// Whether the word is one of those between the bars of a list such as "yes|if need be".
bool is_one_of(std::string_view word, std::string_view list);

// "a, b and c", or the first few "and 7 more".
std::string enumerate(const std::vector<std::string>& items);

}  // namespace distmatch::table
