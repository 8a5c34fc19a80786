#include "report/zip.hpp"

#include <zlib.h>

#include <cstdint>
#include <new>
#include <string_view>

#include "distmatch/error.hpp"

namespace distmatch::rota {
namespace {

constexpr std::size_t most_zip_bytes = 0x7fffffff;  // safely within the fields of 32 bits
constexpr int zip_version = 20;                     // the first with deflate
constexpr int first_of_january_2000 = 20 << 9 | 1 << 5 | 1;

std::string zip_field(std::uint64_t value, int size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xff);
  return bytes;
}

// A zip archive holds zlib's data without their header and checksum.
std::string deflated(std::string_view text) {
  constexpr std::size_t header_size = 2;
  constexpr std::size_t checksum_size = 4;
  uLongf size = compressBound(text.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(text.data()),
                text.size(), Z_BEST_SPEED) != Z_OK) {
    throw std::bad_alloc();
  }
  return packed.substr(header_size, size - header_size - checksum_size);
}

}  // namespace

std::string zipped(const std::vector<ZipEntry>& entries) {
  std::string archive;
  std::string directory;
  for (const auto& [path, content] : entries) {
    if (archive.size() + content.size() > most_zip_bytes)
      throw Error("the rota is too large for XLSX; write CSV");
    const std::string packed = deflated(content);
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    // The zeros are flags, time of day and the size of extra fields; below, comments, disks and attributes.
    const std::string header = zip_field(zip_version, 2) + zip_field(0, 2) + zip_field(Z_DEFLATED, 2) +
                               zip_field(0, 2) + zip_field(first_of_january_2000, 2) +
                               zip_field(checksum, 4) + zip_field(packed.size(), 4) +
                               zip_field(content.size(), 4) + zip_field(path.size(), 2) + zip_field(0, 2);
    directory.append("PK\1\2").append(zip_field(zip_version, 2)).append(header).append(zip_field(0, 10));
    directory.append(zip_field(archive.size(), 4)).append(path);
    archive.append("PK\3\4").append(header).append(path).append(packed);
  }
  const std::string count = zip_field(entries.size(), 2);
  return archive + directory + "PK\5\6" + zip_field(0, 4) + count + count + zip_field(directory.size(), 4) +
         zip_field(archive.size(), 4) + zip_field(0, 2);
}

}  // namespace distmatch::rota
