#include "formats/text/encoding.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "distmatch/error.hpp"
#include "formats/text/convert.hpp"
#include "formats/text/doubt.hpp"
#include "formats/text/legacy.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/western.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t encoding_sample = 1 << 14;  // bytes that the encodings are compared on

std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample; ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > sample / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > sample / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return "";
}

// None of the marks is ever the second byte of a character.
[[noreturn]] void ask_for_encoding(std::string_view bytes, std::size_t garbled_at) {
  constexpr std::string_view marks = ",;\t\r\n\"";
  const std::size_t begin = bytes.find_last_of(marks, garbled_at) + 1;
  const std::string_view rest = bytes.substr(begin);
  const std::string_view field = rest.substr(0, rest.find_first_of(marks));
  std::vector<const char*> names =
      likely_encodings(rest.substr(0, rest.find_first_of(marks, encoding_sample)));
  names.push_back("CP1252");
  Doubt doubt{fmt::format("line {}", std::ranges::count(bytes.substr(0, begin), '\n') + 1),
              "the text is not UTF-8, and does not look like Windows-1252"};
  for (const char* name : names) {
    doubt.answers.push_back(
        {std::string("--encoding ") + name, "it reads " + quote(tidy(to_utf8(field, name)))});
  }
  throw DoubtError(std::move(doubt));
}

// A file that is mostly UTF-8 was edited in two programs; only its stray bytes are Windows-1252.
Decoded decode_legacy(std::string_view bytes) {
  const bool mixed = is_mostly_utf8(bytes);
  if (const auto at = find_garbled(bytes, mixed)) ask_for_encoding(bytes, *at);
  Decoded decoded{.remark = mixed ? "stray bytes read as Windows-1252"
                                  : "text read as Windows-1252 (else --encoding)"};
  while (!bytes.empty()) {
    std::string_view rest = bytes;
    int code = take_character(rest);
    const bool legacy = code < 0 || (code > 0x7f && !mixed);
    if (legacy) code = from_windows_1252(bytes[0]);
    append_character(decoded.text, code);
    bytes = legacy ? bytes.substr(1) : rest;
  }
  return decoded;
}

// Web applications often name a page or XML ".xls". A heading such as "<name>" is no markup.
bool is_markup(std::string_view start) {
  const std::string text = fold(start);
  if (text.starts_with("mime-version:") || text.starts_with("<?") || text.starts_with("<!")) return true;
  const std::string tag = text.substr(0, text.find_first_of(" >"));
  return is_one_of(tag, "<html|<head|<body|<meta|<style|<table|<div|<workbook") ||
         (text.starts_with('<') &&
          (text.find("</") != std::string::npos || text.find("<table") != std::string::npos));
}

void refuse_other_formats(std::string_view text) {
  const std::string_view start = text.substr(0, 1024);
  const auto refuse = [](std::string_view what) {
    throw Error(fmt::format("this is {}; open it in a spreadsheet and save it as .xlsx or CSV", what));
  };
  if (is_markup(start)) refuse("a web page or XML, whatever its name says");
  const auto controls = std::count_if(start.begin(), start.end(), [](char c) { return c >= 0 && c < '\t'; });
  if (start.starts_with("%PDF") || controls > 4 + std::ssize(start) / 32)
    refuse("not a CSV, TSV, XLSX, XLS or ODS table");
}

}  // namespace

Decoded decode(std::string_view bytes, const std::string& encoding) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::string known = wide_encoding(bytes);
  if (known.empty() && !bytes.starts_with(mark)) known = encoding;
  Decoded decoded;
  if (known.empty()) {
    if (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());
    refuse_other_formats(bytes);
    decoded = is_ascii(bytes) || is_utf8(bytes) ? Decoded{std::string(bytes)} : decode_legacy(bytes);
  } else {
    decoded.text = to_utf8(bytes, known);
    refuse_other_formats(decoded.text);
  }
  if (decoded.text.starts_with(mark)) decoded.text.erase(0, mark.size());
  return decoded;
}

std::string from_utf16(std::u16string_view units) {
  const auto is_half = [&](std::size_t at, int first) {
    return at < units.size() && (units[at] & 0xfc00) == first;
  };
  std::string text;
  for (std::size_t at = 0; at < units.size(); ++at) {
    if (is_half(at, 0xd800) && is_half(at + 1, 0xdc00)) {
      append_character(text, 0x10000 + ((units[at] & 0x3ff) << 10) + (units[at + 1] & 0x3ff));
      ++at;
    } else {
      append_character(text, is_half(at, 0xd800) || is_half(at, 0xdc00) ? 0xfffd : units[at]);
    }
  }
  return text;
}

std::optional<std::string> undo_double_encoding(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const auto byte = to_windows_1252(take_character(text));
    if (!byte) return std::nullopt;
    bytes += *byte;
  }
  if (!is_utf8(bytes)) return std::nullopt;
  return bytes;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

void append_character(std::string& text, int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
}

}  // namespace distmatch::table
