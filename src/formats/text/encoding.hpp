// Turns a file's bytes into UTF-8, in one pass of the system's converter. Nothing is guessed from the text.
// A byte-order mark names the encoding, or else the user does. Without either the text is UTF-8, and bytes
// that are not valid as such are Windows-1252, in which Western versions of Excel save CSV.
#pragma once

#include <string>
#include <string_view>

#include "base/message.hpp"
#include "base/text.hpp"

namespace distmatch::table {

struct Decoded {
  std::string text;  // valid UTF-8
  Message remark;    // empty unless the encoding was assumed
};

// An empty `encoding` names none. Also refuses what is plainly no text table, such as a web page or a PDF.
Decoded decode(std::string_view bytes, const std::string& encoding);

// Throws Error, with the line, if the bytes do not fit the encoding.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

// Throws Error unless the name is empty or one that the converter knows.
void require_known_encoding(const std::string& encoding);

// Half a surrogate pair becomes U+FFFD.
std::string from_utf16(std::u16string_view units);

bool is_ascii(std::string_view text);

void append_character(std::string& text, int code);

}  // namespace distmatch::table
