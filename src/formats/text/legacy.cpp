#include "formats/text/legacy.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/text/convert.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::table {
namespace {

enum class Script { latin, alphabet, two_bytes };

struct LegacyEncoding {
  const char* name = nullptr;
  Script script = Script::latin;
  std::u16string_view frequent;  // in names and rotas, in lower case
  // With two bytes a character: the first bytes of the characters in everyday use.
  int first_usual = 0;
  int last_usual = 0;
};

constexpr auto legacy_encodings = std::to_array<LegacyEncoding>({
    {"GBK", Script::two_bytes,
     u"王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁伟芳娜敏静丽强军明华英日期姓名是否班", 0xb0, 0xd7},
    {"CP949", Script::two_bytes, u"김이박최정강조윤장임한오서신권황안송민지현준영수은우진성희예날짜름일",
     0xb0, 0xc8},
    {"CP932", Script::two_bytes, u"田藤山野川木井村本中佐小高橋子郎太美松林大原日付名前", 0x82, 0x98},
    {"CP950", Script::two_bytes, u"陳林黃張李王吳劉蔡楊許鄭謝郭洪雅婷怡君志明家俊淑美日期姓名是否班", 0xa4,
     0xc6},
    {"CP1251", Script::alphabet, u"аоеинрвлсткм"},
    {"KOI8-R", Script::alphabet, u"аоеинрвлсткм"},
    {"CP866", Script::alphabet, u"аоеинрвлсткм"},
    {"CP1253", Script::alphabet, u"αοιςνρτηκλάίυ"},
    {"CP1255", Script::alphabet, u"יוהלראנמבדן"},
    {"CP1256", Script::alphabet, u"اليمنربدوهع"},
    {"CP874", Script::alphabet, u"านรกมวิัส์ยเ"},
    {"CP1250", Script::latin, u"łáíéšřčžěśńęąóżőć"},
    {"CP1254", Script::latin, u"ıüşçğöİ"},
    {"CP1257", Script::latin, u"āēīšžėūņčļ"},
    {"MACINTOSH", Script::latin, u"éäöüèáíóñçëåø"},
    {"CP850", Script::latin, u"éäöüèáíóñçëåø"},
});

// For each byte, so that encodings with one and with two bytes a character compare.
constexpr int frequent_bits = 4;
constexpr int usual_bits = 7;
constexpr int usual_wide_bits = 6;  // some 4,000 characters are in everyday use
constexpr int rare_bits = 12;
constexpr int ascii_bits = 5;
constexpr int misplaced_bits = 6;

// An encoding is left out if it needs this many bits more than the best for each byte beyond ASCII.
constexpr int margin_bits = 3;
constexpr std::size_t most_offers = 3;

bool is_any_letter(int code) {
  const auto category = utf8proc_category(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN;
}

bool is_misplaced(int before, int code, Script script) {
  if ((before < 0x80 && code < 0x80) || !is_any_letter(before) || !is_any_letter(code)) return false;
  if (utf8proc_category(before) == UTF8PROC_CATEGORY_LL && utf8proc_category(code) == UTF8PROC_CATEGORY_LU) {
    return true;
  }
  const bool beside_ascii = before < 0x80 || code < 0x80;
  return script == Script::latin ? !beside_ascii : beside_ascii;
}

std::int64_t bits_needed(std::string_view bytes, std::string_view text, const LegacyEncoding& encoding) {
  std::int64_t bits = 0;
  for (int before = ' '; !text.empty() && !bytes.empty();) {
    const int code = take_character(text);
    const int lead = static_cast<unsigned char>(bytes[0]);
    const bool is_narrow_kana = code >= 0xff61 && code <= 0xff9f;
    const bool is_wide = encoding.script == Script::two_bytes && lead > 0x80 && !is_narrow_kana;
    const int width = is_wide && bytes.size() > 1 ? 2 : 1;
    const bool is_usual =
        is_any_letter(code) && (encoding.script != Script::two_bytes ||
                                (lead >= encoding.first_usual && lead <= encoding.last_usual));
    if (code < 0x80) {
      bits += ascii_bits;
    } else if (encoding.frequent.find(static_cast<char16_t>(utf8proc_tolower(code))) !=
               std::u16string_view::npos) {
      bits += width * frequent_bits;
    } else {
      bits += width * (is_usual ? (is_wide ? usual_wide_bits : usual_bits) : rare_bits);
    }
    if (is_misplaced(before, code, encoding.script)) bits += misplaced_bits;
    bytes.remove_prefix(width);
    before = code;
  }
  return bits;
}

}  // namespace

std::vector<const char*> likely_encodings(std::string_view sample) {
  std::vector<std::pair<std::int64_t, const char*>> ranked;
  for (const LegacyEncoding& encoding : legacy_encodings) {
    const auto text = try_to_utf8(sample, encoding.name);
    if (text) ranked.emplace_back(bits_needed(sample, *text, encoding), encoding.name);
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  const auto beyond_ascii = std::ranges::count_if(sample, [](char byte) { return (byte & 0x80) != 0; });
  std::vector<const char*> names;
  for (const auto& [bits, name] : ranked) {
    if (names.size() < most_offers && bits <= ranked[0].first + margin_bits * beyond_ascii)
      names.push_back(name);
  }
  return names;
}

}  // namespace distmatch::table
