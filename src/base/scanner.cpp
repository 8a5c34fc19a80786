#include "base/scanner.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <charconv>

#include "base/spelling.hpp"
#include "base/text.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_digits = 9;  // A longer number might not fit an int.

enum class Glyph { digit, letter, blank, dash, dot, mark };

Glyph take_glyph(std::string_view& text) {
  const int code = take_character(text);
  if (code >= '0' && code <= '9') return Glyph::digit;
  if (code == ' ') return Glyph::blank;
  if (code == '.') return Glyph::dot;
  if (code == '-' || (code >= 0x2010 && code <= 0x2015) || code == 0x2212) return Glyph::dash;
  if (code < 0) return Glyph::mark;
  const auto category = utf8proc_category(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT ? Glyph::letter : Glyph::mark;
}

}  // namespace

Scanner::Scanner(std::string_view text) {
  bool spaced = false;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t begin = text.size() - rest.size();
    const Glyph glyph = take_glyph(rest);
    if (glyph == Glyph::blank) {
      spaced = true;
      continue;
    }
    for (std::string_view ahead = rest;
         glyph != Glyph::mark && !ahead.empty() && take_glyph(ahead) == glyph;) {
      rest = ahead;
    }
    const std::string_view spelled = text.substr(begin, text.size() - rest.size() - begin);
    Token token{.text = glyph == Glyph::dash ? "-" : bare(spelled), .spaced = spaced, .begin = begin};
    if (glyph == Glyph::digit && spelled.size() <= most_digits) {
      token.digits = static_cast<int>(spelled.size());
      std::from_chars(spelled.data(), spelled.data() + spelled.size(), token.value);
    }
    tokens.push_back(std::move(token));
    spaced = false;
  }
  tokens.push_back({.begin = text.size()});
}

const Token& Scanner::peek(std::size_t ahead) const {
  return tokens[std::min(at + ahead, tokens.size() - 1)];
}

const Token& Scanner::next() { return done() ? tokens.back() : tokens[at++]; }

bool Scanner::take(std::string_view list) {
  if (!is_one_of(peek().text, list)) return false;
  ++at;
  return true;
}

}  // namespace distmatch::table
