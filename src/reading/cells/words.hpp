// The words of a heading, in small letters and without accents, for matching against lists of keywords.
// Only its first 400 bytes count, so the cost is bounded.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace distmatch::table {

// "Max. load (nights)" gives "max" and "load", and "nights" too if `with_brackets`. So does "MaxLoad".
std::vector<std::string> words_of(std::string_view heading, bool with_brackets);

// The list is separated by "|". A word that ends in a star stands for all that begin so.
bool any_in(const std::vector<std::string>& words, std::string_view list);

}  // namespace distmatch::table
