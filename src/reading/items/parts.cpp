#include "reading/items/parts.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/spelling.hpp"
#include "distmatch/error.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// Whether the text after a mark goes on with the name before it.
bool continues_name(std::string_view rest) {
  constexpr std::size_t enough = 12;
  const std::string start = fold(rest.substr(0, enough));
  return is_one_of(start.substr(0, start.find_first_of(" .,;")), "jr|sr|ii|iii|inc|ltd|his|her|sons|co");
}

// The length of the mark at this place, or 0.
std::size_t mark_at(std::string_view text, std::size_t at, const std::vector<std::string>& marks) {
  for (const std::string& mark : marks) {
    if (text[at] != mark[0] || mark == "(" || !text.substr(at).starts_with(mark)) continue;
    const std::size_t end = at + mark.size();
    const bool in_date_or_sum = (mark == "/" || mark == "+") && at > 0 && end < text.size() &&
                                is_digit(text[at - 1]) && is_digit(text[end]);
    const bool in_none = mark == "/" && text.size() == 3 && fold(text) == "n/a";
    if (!in_date_or_sum && !in_none && (mark == "\n" || !continues_name(text.substr(end))))
      return mark.size();
  }
  return 0;
}

// Without what is no part of the value.
std::string trimmed(std::string_view text, bool is_quoted, bool drops_brackets) {
  if (drops_brackets) text = text.substr(0, text.find('('));
  if (is_quoted) text = trim(text, "[]'\" ");
  std::string part = tidy(text);
  return is_one_of(part, "-|--|–|—|n/a|N/A") ? "" : part;
}

}  // namespace

std::string bond(std::string_view left, std::string_view right) { return fold(left) + ';' + fold(right); }

std::vector<std::string> Splitting::parts(std::string_view original) const {
  std::vector<std::string> found;
  std::string previous;  // the last part, if the next one may be bound to it
  std::size_t previous_end = 0;
  std::size_t start = 0;
  const std::size_t last_bracket = original.rfind(')');
  const bool is_quoted =
      original.ends_with(']') && (original.starts_with("['") || original.starts_with("[\""));
  const bool drops_brackets = std::ranges::count(marks, "(") > 0;
  bool bracketed = false;
  for (std::size_t at = 0; at <= original.size(); ++at) {
    const bool ends = at == original.size() || original[at] == ';';
    if (!ends && original[at] == '(') bracketed = last_bracket != std::string_view::npos && at < last_bracket;
    if (ends || original[at] == ')') bracketed = false;
    const std::size_t length = ends ? 1 : bracketed ? 0 : mark_at(original, at, marks);
    if (length == 0) continue;
    if (std::string part = trimmed(original.substr(start, at - start), is_quoted, drops_brackets);
        !part.empty()) {
      if (!previous.empty() && bonds.contains(bond(previous, part))) {
        found.back() += (original[previous_end] == ',' || original[previous_end] == '/' ? "" : " ") +
                        tidy(original.substr(previous_end, at - previous_end));
      } else {
        found.push_back(part);
      }
      if (!bonds.empty()) previous = std::move(part);
      previous_end = at;
    }
    if (ends) previous.clear();
    start = at + length;
    at = start - 1;
  }
  return found;
}

std::vector<std::string> parse_marks(std::string_view text) {
  std::vector<std::string> marks;
  if (text == "none") return marks;
  if (tidy(text).empty())
    throw Fault(rule_name("split") + " takes marks such as \",&\" or \"and newline space\", or none");
  while (!text.empty()) {
    const std::string_view before = text;
    if (is_letter(text[0])) {
      const std::string word(text.substr(0, text.find(' ')));
      text.remove_prefix(word.size());
      marks.push_back(word == "newline" ? "\n" : word == "space" ? " " : ' ' + word + ' ');
    } else if (take_character(text) != ' ') {
      marks.emplace_back(before.substr(0, before.size() - text.size()));
    }
  }
  return marks;
}

std::string spell_marks(const std::vector<std::string>& marks) {
  return joined(marks, " ", [](const std::string& mark) {
    return mark == "\n" ? "newline" : mark == " " ? "space" : tidy(mark);
  });
}

}  // namespace distmatch::table
