#include "formats/text/convert.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/western.hpp"
#include "formats/text/words.hpp"
#include "platform/encoding.hpp"

namespace distmatch::table {
namespace {

[[noreturn]] void fail_after(std::string_view good_text, std::string_view cause) {
  throw Error(fmt::format("line {}: {}; save the file as UTF-8, or name its encoding with --encoding",
                          std::count(good_text.begin(), good_text.end(), '\n') + 1, cause));
}

}  // namespace

std::string to_utf8(std::string_view bytes, const std::string& encoding) {
  std::string text;
  if (is_one_of(fold(encoding), "cp1252|windows-1252")) {
    for (const char byte : bytes) append_character(text, from_windows_1252(byte));
    return text;
  }
  const platform::Converted end = platform::append_utf8(bytes, encoding, text);
  if (end == platform::Converted::unknown_encoding) {
    throw Error(fmt::format("--encoding: {} is not known; `iconv -l` lists the names", quote(encoding)));
  }
  if (end == platform::Converted::partly) fail_after(text, "the text is not " + printable(encoding));
  if (!is_utf8(text)) fail_after("", "the text is not " + printable(encoding));
  return text;
}

std::optional<std::string> try_to_utf8(std::string_view bytes, const std::string& encoding) {
  try {
    return to_utf8(bytes, encoding);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace distmatch::table
