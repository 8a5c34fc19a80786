#include "io/text/convert.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "io/text/encoding.hpp"
#include "io/text/spelling.hpp"
#include "io/text/western.hpp"
#include "io/text/words.hpp"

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
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error(fmt::format("--encoding: {} is not known; `iconv -l` lists the names", quote(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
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

std::optional<std::string> try_to_utf8(std::string_view bytes, const std::string& encoding) {
  try {
    return to_utf8(bytes, encoding);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace distmatch::table
