// Users' text made safe for one-line messages, and the lists and counts in them. One pass each.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace distmatch {

// The text with control codes, direction overrides and bytes that are not UTF-8 written as escapes.
std::string printable(std::string_view text);

// Printable, shortened if long, in double quotes.
std::string quote(std::string_view text);

bool is_utf8(std::string_view text);

// Removes the first character of a text that is not empty. A byte that is not UTF-8 gives -1.
int take_character(std::string_view& text);

// The parts between any of the marks, empty ones too. If CR is a mark, it takes an LF after it along.
std::vector<std::string_view> split_at(std::string_view text, std::string_view marks);

// Without any of these characters at its ends.
std::string_view trim(std::string_view text, std::string_view characters);

// "1 slot", "2 slots".
std::string counted(std::int64_t count, std::string_view noun);

// "a, b and c", or with a larger total "a, b, c and 7 more".
std::string in_words(std::span<const std::string> items, std::size_t total);

// The separator stands only after some text.
inline void add_part(std::string& text, std::string_view separator, std::string_view part) {
  text.append(text.empty() ? "" : separator).append(part);
}

// `spell` is a function or a member.
template <class Items, class Spell = std::identity>
std::string joined(const Items& items, std::string_view separator, Spell spell = {}) {
  std::string text;
  for (const auto& item : items) add_part(text, separator, std::invoke(spell, item));
  return text;
}

// The Damerau-Levenshtein distance: how many bytes were added, lost, changed or exchanged with the next.
std::size_t slips_between(std::string_view typed, std::string_view meant);

// "; did you mean "Ann"?" for the known name that is fewest slips of the pen away, or nothing if none is
// close.
std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& known);

}  // namespace distmatch
