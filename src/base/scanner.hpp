// Text cut into numbers, words and marks, with a cursor for the grammars of dates and times to move along
// them. It costs one pass over the text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace distmatch::table {

struct Token {
  std::string text;  // as `bare` gives it; every dash is "-"; empty past the end
  int digits = 0;    // 0 unless it is a number
  int value = 0;
  bool spaced = false;    // a blank comes before it
  std::size_t begin = 0;  // its offset in the text
};

struct Scanner {
  explicit Scanner(std::string_view text);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool done() const { return at + 1 >= tokens.size(); }
  const Token& next();

  // Moves past the token if it is in the list, which is written "to|until".
  bool take(std::string_view list);

  std::vector<Token> tokens;  // the last one is the end
  std::size_t at = 0;
};

}  // namespace distmatch::table
