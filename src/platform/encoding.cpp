#include "platform/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "platform/browser.hpp"

namespace distmatch::platform {

Converted append_utf8(std::string_view bytes, const std::string& encoding, std::string& text) {
#ifdef __wasm__
  // The iconv here lacks the Mac's and Thai code pages, and Windows' additions to the East Asian ones.
  // A browser knows those, but neither UTF-32 nor most code pages of DOS.
  std::size_t size = 0;
  const Converted end = browser::decode(bytes.data(), bytes.size(), encoding.data(), encoding.size(), &size);
  if (end != Converted::unknown_encoding) {
    text.resize(text.size() + size);
    browser::take(text.data() + text.size() - size);
    return end;
  }
#endif
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return Converted::unknown_encoding;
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
    if (failed) return Converted::partly;
  }
  return Converted::wholly;
}

}  // namespace distmatch::platform
