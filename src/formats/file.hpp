// The names of files: their parts, and how they come before the cause in an Error.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "platform/file.hpp"

namespace distmatch::io {

using platform::Source;
using platform::would_replace;

// In lower case, without the dot.
inline std::string extension(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] == '/') return "";
  std::string text(path.substr(dot + 1));
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

// `format` if given, else the path's extension, else the first of `formats`. Throws Error if it is
// none of them.
std::string choose_format(const std::string& path, const std::string& format,
                          const std::vector<std::string_view>& formats);

// Without folder and extension.
inline std::string stem(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return std::string(path.substr(0, path.rfind('.')));
}

inline std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

inline std::string output_name(const std::string& path) {
  return path == "-" ? "standard output" : printable(path);
}

// Returns `read(source)`.
template <class Read>
auto read_file(const std::string& path, Read read) {
  return naming(input_name(path), [&] {
    Source source(path);
    return read(source);
  });
}

inline void write_file(const std::string& path, std::string_view bytes) {
  naming(output_name(path), [&] { platform::write_file(path, bytes); });
}

}  // namespace distmatch::io
