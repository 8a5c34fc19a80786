#include "formats/text/western.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <string>

#include "base/text.hpp"

namespace distmatch::table {
namespace {

// Bytes 0x80 to 0x9f; the others are their own code points.
constexpr std::u16string_view windows_1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

constexpr std::size_t garbled_share = 5;  // one in so many of the bytes beyond ASCII
constexpr std::size_t telling_bytes = 5;  // or so many in one word

// The accents that may meet in one word.
constexpr auto western_alphabets = std::to_array<std::u16string_view>({
    u"äöüßéèëå",            // German, Swedish
    u"æøåéèêóòôöü",         // Danish, Norwegian
    u"áéíóúýþæöðø",         // Icelandic, Faroese
    u"áâãàçéêíóôõúü",       // Portuguese
    u"àâäçéèêëîïôöùûüÿœæ",  // French, Dutch, Albanian
    u"áéíóúñüïàèìòùç",      // Spanish, Catalan, Italian, Gaelic
    u"äöõüšž",              // Finnish, Estonian
    u"áéíóúýšžäôöü",        // what fits of Czech, Slovak and Hungarian
});
constexpr std::u16string_view accents_alone = u"åäöæøüß";  // "ÅÄÖ" and "ææ" need no plain letter

// Where signs may stand: between letters, before the first, after the last.
constexpr std::u16string_view signs_within = u"’‘´–—·•…×°\xad";
constexpr std::u16string_view signs_before = u"“”„‚«»‹›¿¡€£§©µ½¼¾±";
constexpr std::u16string_view signs_after = u"“”«»‹›€£©®™ºª¹²†‡";

bool is_among(char16_t code, std::u16string_view list) {
  return list.find(code) != std::u16string_view::npos;
}

bool is_unassigned(char16_t code) { return code >= 0x80 && code < 0xa0; }

bool is_western_letter(char16_t code) {
  const auto category = utf8proc_category(code);
  return (category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL) && !is_among(code, u"µƒ");
}

bool signs_fit(std::u16string_view word) {
  const auto first = std::ranges::find_if(word, is_western_letter) - word.begin();
  const auto end = word.rend() - std::find_if(word.rbegin(), word.rend(), is_western_letter);
  for (std::ptrdiff_t at = 0; at < std::ssize(word); ++at) {
    const char16_t code = word[at];
    const bool is_unit = at > 0 && word[at - 1] == 'm' && code == u'³';
    const bool is_polish = code == u'£' && at + 1 == first && end - first > 2;  // "£ukasz", but not "£k"
    if (is_polish) return false;
    if (is_western_letter(code) || is_among(code, signs_within) || is_unit) continue;
    if (!(at < first && is_among(code, signs_before)) && !(at >= end && is_among(code, signs_after)))
      return false;
  }
  return true;
}

bool letters_fit(std::u16string_view word) {
  const auto is_small = [&](std::size_t at) {  // ß stands among capitals too
    return at < word.size() && word[at] != u'ß' && utf8proc_category(word[at]) == UTF8PROC_CATEGORY_LL;
  };
  std::u16string accents;
  std::size_t plain = 0;
  int run = 0;
  int longest_run = 0;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const bool is_accent = word[at] >= 0x80 && is_western_letter(word[at]);
    plain += word[at] < 0x80 ? 1 : 0;
    run = is_accent ? run + 1 : 0;
    longest_run = std::max(longest_run, run);
    if (is_accent) accents += static_cast<char16_t>(utf8proc_tolower(word[at]));
    // "äÄ" and "AnaÁvila" may be meant, but not "WoŸniak" or "MŸller".
    const bool is_late_capital = is_accent && word[at] != accents.back() && at > 0 &&
                                 is_western_letter(word[at - 1]) && (is_small(at - 1) || is_small(at + 1));
    if (is_late_capital && !is_among(accents.back(), run > 1 ? accents_alone : u"åäöæøüáéíóú")) return false;
  }
  const auto holds_all = [&](std::u16string_view alphabet) {
    return accents.find_first_not_of(alphabet) == std::u16string::npos;
  };
  if (accents.empty() || holds_all(accents_alone)) return true;
  if (plain == 0) return word.size() == 1 || accents == u"çà" || (accents[0] == u'þ' && accents.size() == 2);
  constexpr int most_accents_in_a_row = 3;  // "Þýðing"
  return longest_run <= most_accents_in_a_row && std::ranges::any_of(western_alphabets, holds_all);
}

bool is_western_word(std::u16string_view word) {
  if (std::ranges::any_of(word, is_unassigned)) return false;
  if (std::ranges::none_of(word, is_western_letter)) {  // "€", "•••" and "±½", but not a jumble
    return word.size() <= 2 || word.find_first_not_of(word[0]) == std::u16string_view::npos ||
           (is_among(word.front(), signs_before) && is_among(word.back(), signs_after) && word.size() == 3);
  }
  return signs_fit(word) && letters_fit(word);
}

bool is_in_word(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return (code >= 0x80 && code != 0xa0) || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

// Turkish ı and ş read as ý and þ, which Icelandic does not use without its other accents.
std::optional<std::size_t> find_turkish(std::string_view bytes) {
  if (bytes.find_first_of("\xe1\xe9\xed\xf3\xfa\xe6\xf8\xc1\xcd\xd3\xda") != std::string_view::npos)
    return std::nullopt;
  for (std::size_t at = 1; at + 1 < bytes.size(); ++at) {
    const bool is_suspect = bytes[at] == '\xfd' || bytes[at] == '\xfe';
    if (is_suspect && is_in_word(bytes[at - 1]) && is_in_word(bytes[at + 1])) return at;
  }
  return std::nullopt;
}

}  // namespace

char16_t from_windows_1252(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xa0 ? windows_1252[code - 0x80] : code;
}

std::optional<char> to_windows_1252(int code) {
  if (code < 0 || code > 0xffff) return std::nullopt;
  if (code <= 0xff) return static_cast<char>(code);
  const std::size_t at = windows_1252.find(static_cast<char16_t>(code));
  return at == std::u16string_view::npos ? std::nullopt : std::optional(static_cast<char>(0x80 + at));
}

bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;
  while (!bytes.empty()) {
    const int code = take_character(bytes);
    if (code < 0 || code > 0x7f) lead += code < 0 ? -1 : 1;
  }
  return lead >= 0;
}

std::optional<std::size_t> find_garbled(std::string_view bytes, bool partly_utf8) {
  std::optional<std::size_t> first;
  std::size_t beyond_ascii = 0;
  std::size_t garbled = 0;
  for (std::size_t begin = 0, end = 0; begin < bytes.size(); begin = end + 1) {
    std::size_t count = 0;
    for (end = begin; end < bytes.size() && is_in_word(bytes[end]); ++end)
      count += (bytes[end] & 0x80) != 0 ? 1 : 0;
    const std::string_view spelled = bytes.substr(begin, end - begin);
    if (count == 0) continue;
    // Two bytes of an East Asian character are often UTF-8 by chance, but such words have no plain letter.
    if (partly_utf8 && (count < spelled.size() ? is_mostly_utf8(spelled) : is_utf8(spelled))) continue;
    beyond_ascii += count;
    std::u16string word;
    for (const char byte : spelled) word += from_windows_1252(byte);
    if (is_western_word(word)) continue;
    garbled += count;
    if (!first) first = begin;
    if (count >= telling_bytes || std::ranges::any_of(word, is_unassigned)) return first;
  }
  if (first && garbled * garbled_share >= beyond_ascii) return first;
  return partly_utf8 ? std::nullopt : find_turkish(bytes);
}

}  // namespace distmatch::table
