#include "formats/text/doubt.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace distmatch::table {

std::string Doubt::text() const {
  std::string line = (place.empty() ? "" : place + ": ") + observation;
  const char* joint = "; give ";
  for (const auto& [flags, condition] : answers) {
    line += joint + flags + (condition.empty() ? "" : " if " + condition);
    joint = condition.empty() ? " or " : ", or ";
  }
  return line;
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '+' && c <= ':') || c == '=' || c == '_';
  };
  std::string shown = printable(text);
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return shown;
  // Double quotes work in every shell, but some characters stay active within them.
  if (shown.find_first_of("\"$`\\!") == std::string::npos) return '"' + shown + '"';
  std::string word = "'";
  for (const char c : shown) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

}  // namespace distmatch::table
