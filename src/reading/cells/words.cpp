#include "reading/cells/words.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/sheet/sheet.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {

std::vector<std::string> words_of(std::string_view heading, bool with_brackets) {
  constexpr int first_kana = 0x3040;
  constexpr int last_hangul = 0xd7af;
  std::string text;
  for (const char c : heading.substr(0, 400)) {
    if (c >= 'A' && c <= 'Z' && !text.empty() && text.back() >= 'a' && text.back() <= 'z') text += ' ';
    text += c;
  }
  text = bare(text);
  if (!with_brackets && !text.starts_with('(')) text.resize(std::min(text.size(), text.find('(')));
  std::vector<std::string> words(1);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view before = rest;
    const int c = take_character(rest);
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '#' ||
        (c >= first_kana && c <= last_hangul)) {
      words.back() += before.substr(0, before.size() - rest.size());
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool any_in(const std::vector<std::string>& words, std::string_view list) {
  for (std::size_t star = 0; (star = list.find('*', star + 1)) != std::string_view::npos;) {
    const std::size_t start = list.rfind('|', star) + 1;
    const std::string_view stem = list.substr(start, star - start);
    if (std::ranges::any_of(words, [&](const auto& word) { return word.starts_with(stem); })) return true;
  }
  return std::ranges::any_of(words, [&](const auto& word) { return is_one_of(word, list); });
}

}  // namespace distmatch::table
