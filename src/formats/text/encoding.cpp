#include "formats/text/encoding.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "base/spelling.hpp"
#include "formats/text/doubt.hpp"
#include "formats/text/words.hpp"
#include "platform/encoding.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// Empty if there is no byte-order mark. The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
std::string marked_encoding(std::string_view bytes) {
  if (bytes.starts_with(utf8_mark)) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

// `fault` says what is wrong with bytes that do not fit the encoding.
std::string converted(std::string_view bytes, const std::string& encoding, std::string_view fault) {
  std::string text;
  const platform::Converted end = platform::append_utf8(bytes, encoding, text);
  if (end == platform::Converted::unknown_encoding) {
    throw Fault(say("{}: {} is not known{}", rule_name("encoding"), quote(encoding),
                    command_only("; `iconv -l` lists the names")));
  }
  // The system's converter lets through some numbers that are beyond Unicode.
  if (end == platform::Converted::wholly && is_utf8(text)) return text;
  throw DoubtError(request_for("encoding",
                               {.name = fmt::format("line {}", std::ranges::count(text, '\n') + 1)},
                               say("the text is {}; save the file as UTF-8, or name its encoding with {}",
                                   fault, rule_name("encoding"))));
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
  constexpr std::size_t sample_bytes = 1024;
  // A text may have a few stray control codes, and a few more if it is long.
  constexpr int stray_controls = 4;
  constexpr int bytes_per_stray_control = 32;
  const std::string_view start = text.substr(0, sample_bytes);
  const auto refuse = [](std::string_view what, const Message& otherwise = {}) {
    throw Fault(say("this is {}; open it in a spreadsheet and save it as .xlsx or CSV{}", what, otherwise));
  };
  if (is_markup(start)) refuse("a web page or XML, whatever its name says");
  constexpr std::string_view no_table = "not a CSV, TSV, XLSX, XLS or ODS table";
  if (start.starts_with("%PDF")) refuse(no_table);
  const auto controls = std::ranges::count_if(start, [](unsigned char byte) { return byte < '\t'; });
  if (controls > stray_controls + std::ssize(start) / bytes_per_stray_control) {
    refuse(no_table, say(". Text in UTF-16 needs a byte-order mark, or {}",
                         rule_name("encoding", start[0] == '\0' ? "UTF-16BE" : "UTF-16LE")));
  }
}

}  // namespace

std::string to_utf8(std::string_view bytes, const std::string& encoding) {
  return converted(bytes, encoding, "not " + printable(encoding));
}

void require_known_encoding(const std::string& encoding) {
  if (!encoding.empty()) to_utf8("", encoding);
}

Decoded decode(std::string_view bytes, const std::string& encoding) {
  require_known_encoding(encoding);
  const std::string marked = marked_encoding(bytes);
  const std::string& named = marked.empty() ? encoding : marked;
  const bool is_plain = (named.empty() || named == "UTF-8") && (is_ascii(bytes) || is_utf8(bytes));
  if (!is_plain && named.empty()) {
    refuse_other_formats(bytes);
    return {converted(bytes, "WINDOWS-1252", "neither UTF-8 nor Windows-1252"),
            "text read as Windows-1252" + or_else(setting("encoding"))};
  }
  std::string text = is_plain ? std::string(bytes) : to_utf8(bytes, named);
  if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  refuse_other_formats(text);
  return {std::move(text)};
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

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

void append_character(std::string& text, int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
}

}  // namespace distmatch::table
