#include "io/text/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "distmatch/error.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_view_literals;

// Bytes 0x80 to 0x9f; the others are their own code points. Mending works a byte at a time and in both
// directions, and must pass the five unassigned bytes through as Windows does, so it cannot use iconv.
constexpr std::u16string_view windows_1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

int from_windows_1252(char byte) {
  const int code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xa0 ? windows_1252[code - 0x80] : code;
}

[[noreturn]] void fail_after(std::string_view good_text, std::string_view cause) {
  throw Error(fmt::format("line {}: {}; save the file as UTF-8, or name its encoding with --encoding",
                          std::count(good_text.begin(), good_text.end(), '\n') + 1, cause));
}

std::string convert(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error(fmt::format("--encoding: {} is not known; `iconv -l` lists the names", quote(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 4096> buffer{};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    flushed = in_left == 0;
    const auto status = iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), out);
    if (failed) fail_after(text, "the text is not " + printable(encoding));
  }
  if (!is_utf8(text)) fail_after("", "the text is not " + printable(encoding));
  return text;
}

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

// A file that is mostly UTF-8 was edited in two programs; only its stray bytes are Windows-1252.
Decoded decode_legacy(std::string_view bytes) {
  std::ptrdiff_t lead_of_utf8 = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const int code = take_character(rest);
    if (code < 0 || code > 0x7f) lead_of_utf8 += code < 0 ? -1 : 1;
  }
  const bool mixed = lead_of_utf8 >= 0;
  Decoded decoded{.remark = mixed ? "stray bytes read as Windows-1252"
                                  : "text read as Windows-1252 (else --encoding)"};
  int run = 0;  // Western words do not have five accented letters in a row; other alphabets do
  while (!bytes.empty()) {
    std::string_view rest = bytes;
    int code = take_character(rest);
    const bool legacy = code < 0 || (code > 0x7f && !mixed);
    if (legacy) code = from_windows_1252(bytes[0]);
    run = legacy && code >= 0xc0 && code <= 0xff ? run + 1 : 0;
    if (run >= 5 || (legacy && code < 0xa0)) {
      fail_after(decoded.text, "the text is neither UTF-8 nor Windows-1252");
    }
    append_character(decoded.text, code);
    bytes = legacy ? bytes.substr(1) : rest;
  }
  return decoded;
}

void refuse_other_formats(std::string_view text) {
  const std::string_view start = text.substr(0, 1024);
  const auto controls = std::count_if(start.begin(), start.end(), [](char c) { return c >= 0 && c < '\t'; });
  const bool markup = start.starts_with("<?xml") || start.starts_with("<html") || start.starts_with("<!") ||
                      start.starts_with("<table");
  if (markup || start.starts_with("%PDF") || controls > 4 + std::ssize(start) / 32) {
    throw Error("this is not a CSV, TSV or XLSX table; open it in a spreadsheet and save it as one");
  }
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
    decoded.text = convert(bytes, known);
    refuse_other_formats(decoded.text);
  }
  if (decoded.text.starts_with(mark)) decoded.text.erase(0, mark.size());
  return decoded;
}

std::optional<std::string> undo_double_encoding(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const int code = take_character(text);
    if (code < 0 || code > 0xffff) return std::nullopt;
    const std::size_t at = code > 0xff ? windows_1252.find(static_cast<char16_t>(code)) : 0;
    if (at == std::u16string_view::npos) return std::nullopt;
    bytes += static_cast<char>(code > 0xff ? 0x80 + at : code);
  }
  if (!is_utf8(bytes)) return std::nullopt;
  return bytes;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

int take_character(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  text.remove_prefix(size > 0 ? size : 1);
  return size > 0 ? code : -1;
}

void append_character(std::string& text, int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
}

}  // namespace distmatch::table
