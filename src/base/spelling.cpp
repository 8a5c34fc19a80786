#include "base/spelling.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "base/text.hpp"

namespace distmatch::table {
namespace {

std::string normalise(std::string text, int steps) {
  // Sorting combining marks takes quadratic time, and nothing this long is a name or a keyword.
  if (text.size() > 8192) return text;
  utf8proc_uint8_t* result = nullptr;
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                                 &result, static_cast<utf8proc_option_t>(steps | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  return size < 0 ? text : std::string(result, result + size);
}

bool is_blank(int code) {
  return code == 0 || (code >= '\t' && code <= '\r') || code == ' ' || code == 0x85 || code == 0xa0 ||
         (code >= 0x2000 && code <= 0x200a) || code == 0x2028 || code == 0x2029 || code == 0x202f ||
         code == 0x3000;
}

// What comes along unseen when text is pasted. The joiners stay: scripts and emoji need them.
bool is_invisible(int code) {
  return code == 0xad || code == 0x200b || code == 0x200e || code == 0x200f || code == 0x2060 ||
         code == 0xfeff;
}

std::string without_case(std::string_view text, int steps) {
  std::string result = tidy(text);
  if (std::ranges::any_of(result, [](unsigned char c) { return c >= 0x80; })) {
    return normalise(std::move(result), steps | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
  }
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

}  // namespace

std::string tidy(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c > ' ' && c < '\x7f'; })) return std::string(text);
  std::string result;
  bool gap = false;
  bool may_compose = false;
  while (!text.empty()) {
    const std::string_view before = text;
    int code = static_cast<unsigned char>(text[0]);
    if (code < 0x80) {
      text.remove_prefix(1);
    } else {
      code = take_character(text);
    }
    if (is_blank(code)) {
      gap = !result.empty();
    } else if (!is_invisible(code)) {
      if (gap) result += ' ';
      gap = false;
      may_compose = may_compose || code >= 0x300;
      result += before.substr(0, before.size() - text.size());
    }
  }
  return may_compose ? normalise(std::move(result), 0) : result;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty() || word.find('|') != std::string_view::npos) return false;
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == '|') && (end == list.size() || list[end] == '|')) return true;
  }
  return false;
}

int terminal_width(std::string_view text) {
  int width = 0;
  while (!text.empty()) width += utf8proc_charwidth(take_character(text));
  return width;
}

std::string fold(std::string_view text) { return without_case(text, 0); }

std::string bare(std::string_view text) { return without_case(text, UTF8PROC_STRIPMARK); }

}  // namespace distmatch::table
