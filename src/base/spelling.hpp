// Three degrees of evening out text, each in one pass: for showing, for comparing names, and for looking
// up keywords.
#pragma once

#include <string>
#include <string_view>

namespace distmatch::table {

// Composed (NFC), trimmed, and each run of white space as one blank.
std::string tidy(std::string_view text);

// Tidy and without letter case or compatibility forms: equal for two spellings of one name.
std::string fold(std::string_view text);

// Folded and without accents, to look up keywords.
std::string bare(std::string_view text);

// Whether the word is one of those between the bars of a list such as "yes|if need be".
bool is_one_of(std::string_view word, std::string_view list);

int terminal_width(std::string_view text);  // of printable text, in character cells

}  // namespace distmatch::table
