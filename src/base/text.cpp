#include "base/text.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>

#include <fmt/core.h>
#include <utf8proc.h>

namespace distmatch {
namespace {

bool steers_terminal(int code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

int take_character(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  text.remove_prefix(size > 0 ? size : 1);
  return size > 0 ? code : -1;
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string out;
  while (!text.empty()) {
    const std::string_view before = text;
    const int code = take_character(text);
    if (code < 0) {
      out += fmt::format("\\x{:02x}", static_cast<unsigned char>(before[0]));
    } else if (steers_terminal(code)) {
      out += fmt::format("\\u{:04x}", code);
    } else {
      out += before.substr(0, before.size() - text.size());
    }
  }
  return out;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 80;
  std::string_view rest = text;
  while (!rest.empty() && text.size() - rest.size() < longest) take_character(rest);
  return '"' + printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "\"" : "...\"");
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0, end = 0; begin <= text.size();
       begin = end + (text.substr(end).starts_with("\r\n") ? 2 : 1)) {
    end = std::min(text.size(), text.find_first_of(marks, begin));
    parts.push_back(text.substr(begin, end - begin));
  }
  return parts;
}

std::string_view trim(std::string_view text, std::string_view characters) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(characters)));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string in_words(std::span<const std::string> items, std::size_t total) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i)
    text += (i == 0 ? "" : (i + 1 == total ? " and " : ", ")) + items[i];
  return items.size() < total ? fmt::format("{} and {} more", text, total - items.size()) : text;
}

std::size_t slips_between(std::string_view typed, std::string_view meant) {
  const auto same = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
  std::vector<std::size_t> row(meant.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= typed.size(); ++i) {
    const std::vector<std::size_t> before = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= meant.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(typed[i - 1], meant[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(typed[i - 1], meant[j - 2]) && same(typed[i - 2], meant[j - 1]))
        row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& known) {
  constexpr std::size_t longest = 100;
  std::size_t fewest = 2 + typed.size() / 4;
  std::string hint;
  for (const std::string_view name : known) {
    if (typed.size() > longest ||
        std::max(name.size(), typed.size()) - std::min(name.size(), typed.size()) >= fewest)
      continue;
    const std::size_t slips = slips_between(typed, name);
    if (slips >= std::min({fewest, typed.size(), name.size()})) continue;
    fewest = slips;
    hint = "; did you mean " + quote(name) + "?";
  }
  return hint;
}

}  // namespace distmatch
