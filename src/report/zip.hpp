// A zip archive made in memory, with zlib, in linear time. The same files give the same bytes.
#pragma once

#include <string>
#include <vector>

namespace distmatch::rota {

struct ZipEntry {
  std::string path;
  std::string content;
};

std::string zipped(const std::vector<ZipEntry>& entries);

}  // namespace distmatch::rota
