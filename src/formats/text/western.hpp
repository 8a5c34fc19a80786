// Whether bytes that are not UTF-8 read as Western text in Windows-1252. Any bytes can be read so, but
// other scripts then give words that no Western language has: accents of several languages together,
// nothing but accents, capitals and symbols among the letters. The text is garbled if such words hold a
// fair share of its bytes beyond ASCII. One pass, with a few look-ups for each of those bytes.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace distmatch::table {

// The five bytes that it leaves unassigned give their own numbers, as in Windows.
char16_t from_windows_1252(char byte);
std::optional<char> to_windows_1252(int code);

// At least as many characters beyond ASCII are UTF-8 as there are bytes that are not.
bool is_mostly_utf8(std::string_view bytes);

// Where the first word that gives it away begins. With `partly_utf8`, mostly UTF-8 words do not count.
std::optional<std::size_t> find_garbled(std::string_view bytes, bool partly_utf8);

}  // namespace distmatch::table
