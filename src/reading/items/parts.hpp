// The several values of one cell. A semicolon always parts them. Other marks do so only outside brackets
// and dates, and not before "Jr." or "His Orchestra". The mark "(" drops what is in brackets. A dash or "n/a"
// is no value, and a program's list, ['Ann', 'Bo'], loses its quotes. Linear in the text for each mark.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace distmatch::table {

struct Splitting {
  std::vector<std::string> marks;  // "," or "\n"; a word has a blank on each side: " and "
  // Neighbouring parts, as `bond` writes them, that are one name: "Earth, Wind & Fire".
  std::unordered_set<std::string> bonds;

  [[nodiscard]] std::vector<std::string> parts(std::string_view original) const;  // tidy, none empty
};

std::string bond(std::string_view left, std::string_view right);

// Marks as --split has them: signs, and words with blanks between, among them "newline" and "space".
std::vector<std::string> parse_marks(std::string_view text);
std::string spell_marks(const std::vector<std::string>& marks);

}  // namespace distmatch::table
