#include "io/rota/zip.hpp"

#include <minizip/zip.h>

#include <limits>
#include <new>

#include "distmatch/error.hpp"

namespace distmatch::rota {
namespace {

struct MemoryFile {
  std::string bytes;
  std::size_t at = 0;
};

zlib_filefunc64_def memory_functions(MemoryFile& memory) {
  zlib_filefunc64_def functions{};
  functions.opaque = &memory;
  functions.zopen64_file = [](void* self, const void*, int) { return self; };
  functions.zwrite_file = [](void* self, void*, const void* data, uLong size) -> uLong {
    auto& file = *static_cast<MemoryFile*>(self);
    try {
      file.bytes.replace(file.at, size, static_cast<const char*>(data), size);
    } catch (const std::bad_alloc&) {  // it must not pass through C
      return 0;
    }
    file.at += size;
    return size;
  };
  functions.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<MemoryFile*>(self)->at; };
  functions.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
    auto& file = *static_cast<MemoryFile*>(self);
    if (origin == ZLIB_FILEFUNC_SEEK_SET) file.at = 0;
    if (origin == ZLIB_FILEFUNC_SEEK_END) file.at = file.bytes.size();
    file.at += offset;
    return 0;
  };
  functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
  return functions;
}

bool add_to_zip(zipFile archive, const ZipEntry& entry) {
  zip_fileinfo info{};
  info.tmz_date.tm_year = 2000;
  info.tmz_date.tm_mday = 1;
  return entry.content.size() < std::numeric_limits<unsigned>::max() &&
         zipOpenNewFileInZip(archive, entry.path.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                             Z_BEST_SPEED) == ZIP_OK &&
         zipWriteInFileInZip(archive, entry.content.data(), entry.content.size()) == ZIP_OK &&
         zipCloseFileInZip(archive) == ZIP_OK;
}

}  // namespace

std::string zipped(const std::vector<ZipEntry>& entries) {
  MemoryFile memory;
  zlib_filefunc64_def functions = memory_functions(memory);
  zipFile archive = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  bool good = archive != nullptr;
  for (const ZipEntry& entry : entries) good = good && add_to_zip(archive, entry);
  if (zipClose(archive, nullptr) != ZIP_OK || !good) throw Error("the rota is too large for XLSX; write CSV");
  return std::move(memory.bytes);
}

}  // namespace distmatch::rota
