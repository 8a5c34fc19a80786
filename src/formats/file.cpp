#include "formats/file.hpp"

#include <algorithm>

namespace distmatch::io {

std::string choose_format(const std::string& path, const std::string& format,
                          const std::vector<std::string_view>& formats) {
  std::string chosen = format.empty() ? extension(path) : format;
  if (chosen.empty()) chosen = formats.front();
  if (chosen == "txt") chosen = "text";
  if (chosen == "htm") chosen = "html";
  if (std::find(formats.begin(), formats.end(), chosen) != formats.end()) return chosen;
  throw Error((format.empty() ? printable(path) : "format") + ": cannot write " + quote(chosen) +
              " here; the formats are " + joined(formats, ", "));
}

}  // namespace distmatch::io
