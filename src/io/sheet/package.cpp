#include "io/sheet/package.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <exception>
#include <unordered_map>
#include <vector>

#include "distmatch/error.hpp"
#include "io/sheet/sheet.hpp"
#include "model/text.hpp"

namespace distmatch::table {

struct MemoryFile {
  std::string_view bytes;
  std::size_t at = 0;
};

namespace {

constexpr std::size_t mebibyte = 1 << 20;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

zlib_filefunc64_def memory_functions(MemoryFile& memory) {
  zlib_filefunc64_def functions{};
  functions.opaque = &memory;
  functions.zopen64_file = [](void* opaque, const void*, int) { return opaque; };
  functions.zread_file = [](void* opaque, void*, void* buffer, uLong size) -> uLong {
    auto& file = *static_cast<MemoryFile*>(opaque);
    const std::size_t count = file.bytes.copy(static_cast<char*>(buffer), size, file.at);
    file.at += count;
    return count;
  };
  functions.ztell64_file = [](void* opaque, void*) -> ZPOS64_T {
    return static_cast<MemoryFile*>(opaque)->at;
  };
  functions.zseek64_file = [](void* opaque, void*, ZPOS64_T offset, int origin) -> long {
    auto& file = *static_cast<MemoryFile*>(opaque);
    std::size_t base = origin == ZLIB_FILEFUNC_SEEK_CUR ? file.at : 0;
    if (origin == ZLIB_FILEFUNC_SEEK_END) base = file.bytes.size();
    if (offset > file.bytes.size() - base) return -1;
    file.at = base + offset;
    return 0;
  };
  functions.zclose_file = [](void*, void*) { return 0; };
  functions.zerror_file = [](void*, void*) { return 0; };
  return functions;
}

// Exceptions must not cross expat's C frames: they are parked here and thrown again outside.
struct XmlWalk {
  XML_Parser parser;
  const Package::Open& open;
  const Package::Close& close;
  std::string text;
  int depth = 0;
  std::exception_ptr error;

  template <class Step>
  static void guard(void* data, Step step) {
    auto& walk = *static_cast<XmlWalk*>(data);
    if (walk.error) return;
    try {
      step(walk);
    } catch (...) {
      walk.error = std::current_exception();
      XML_StopParser(walk.parser, XML_FALSE);
    }
  }

  void attach() {
    XML_SetUserData(parser, this);
    XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
      guard(data, [&](XmlWalk& walk) {
        if (++walk.depth > 64) fail_damaged("its XML is nested too deeply");
        walk.text.clear();
        walk.open({local_name(name), attributes});
      });
    });
    XML_SetEndElementHandler(parser, [](void* data, const char* name) {
      guard(data, [&](XmlWalk& walk) {
        --walk.depth;
        if (walk.close) walk.close(local_name(name), walk.text);
        walk.text.clear();
      });
    });
    XML_SetCharacterDataHandler(parser, [](void* data, const char* characters, int size) {
      guard(data, [&](XmlWalk& walk) { walk.text.append(characters, size); });
    });
    XML_SetStartDoctypeDeclHandler(parser, [](void* data, const char*, const char*, const char*, int) {
      guard(data, [](XmlWalk&) { fail_damaged("its XML declares a document type"); });
    });
  }
};

}  // namespace

struct Package::Archive {
  MemoryFile memory;
  std::unique_ptr<void, int (*)(unzFile)> zip{nullptr, unzClose};
  std::unordered_map<std::string, unz64_file_pos> parts;  // by folded name
};

std::string_view Element::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

// Real workbooks unpack to 5 to 30 times their size.
Package::Package(std::string_view bytes)
    : archive_(std::make_unique<Archive>()),
      limit_(std::clamp(bytes.size() * 100, 32 * mebibyte, 1024 * mebibyte)) {
  archive_->memory.bytes = bytes;
  auto functions = memory_functions(archive_->memory);
  archive_->zip.reset(unzOpen2_64("", &functions));
  unzFile zip = archive_->zip.get();
  if (zip == nullptr) fail_damaged("it is not a whole zip archive");
  for (int status = unzGoToFirstFile(zip); status == UNZ_OK; status = unzGoToNextFile(zip)) {
    std::string name(512, '\0');
    unz64_file_pos position{};
    if (unzGetCurrentFileInfo64(zip, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) !=
        UNZ_OK) {
      fail_damaged("its list of parts is broken");
    }
    unzGetFilePos64(zip, &position);
    std::replace(name.begin(), name.end(), '\\', '/');
    archive_->parts.emplace(fold(name), position);
  }
}

Package::~Package() = default;

bool Package::has(const std::string& part) const { return archive_->parts.contains(fold(part)); }

void Package::charge(std::size_t bytes) {
  if (bytes > limit_ - unpacked_) {
    throw Error(
        fmt::format("the workbook unpacks to more than {} MiB, the limit for a file of its size; "
                    "save the sheet as CSV",
                    limit_ / mebibyte));
  }
  unpacked_ += bytes;
}

void Package::parse(const std::string& part, const Open& open, const Close& close) {
  unzFile zip = archive_->zip.get();
  const auto found = archive_->parts.find(fold(part));
  unz_file_info64 info{};
  if (found == archive_->parts.end() || unzGoToFilePos64(zip, &found->second) != UNZ_OK ||
      unzGetCurrentFileInfo64(zip, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
      unzOpenCurrentFile(zip) != UNZ_OK) {
    fail_damaged("it lacks the part " + quote(part));
  }
  charge(info.uncompressed_size);  // minizip stops at the declared size
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlWalk walk{parser.get(), open, close};
  walk.attach();
  // Blocks are large because expat scans an unfinished tag again with each one.
  std::vector<char> block(std::clamp<std::size_t>(info.uncompressed_size / 16, 1 << 14, 16 * mebibyte));
  for (int size = 1; size > 0;) {
    size = unzReadCurrentFile(zip, block.data(), block.size());
    if (size < 0) fail_damaged(quote(part) + " cannot be unpacked");
    if (XML_Parse(parser.get(), block.data(), size, size == 0 ? 1 : 0) == XML_STATUS_OK) continue;
    if (walk.error) std::rethrow_exception(walk.error);
    fail_damaged(fmt::format("{}: {}", quote(part), XML_ErrorString(XML_GetErrorCode(parser.get()))));
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK) fail_damaged(quote(part) + " fails its checksum");
}

void fail_damaged(std::string_view cause) {
  throw Error(fmt::format("the workbook is damaged ({}); save it again as .xlsx or CSV", cause));
}

}  // namespace distmatch::table
