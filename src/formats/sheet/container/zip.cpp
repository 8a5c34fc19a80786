#include "formats/sheet/container/zip.hpp"

#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

#include "base/spelling.hpp"
#include "base/text.hpp"

namespace distmatch::table {
namespace {

constexpr std::uint32_t see_zip64 = 0xffffffff;  // in place of a size or an offset
constexpr std::uint16_t zip64_field = 1;
constexpr std::uint16_t stored_method = 0;

// Blocks are large because expat scans an unfinished tag again with each one.
constexpr std::uint64_t blocks_a_part = 16;
constexpr std::uint64_t least_block = 1 << 14;
constexpr std::uint64_t most_block = 1 << 24;

std::string_view directory_of(std::string_view archive) {
  constexpr std::size_t end_size = 22;
  constexpr std::size_t locator_size = 20;
  const std::size_t end = archive.rfind("PK\5\6", archive.size() - std::min(archive.size(), end_size));
  if (end == std::string_view::npos) fail_damaged("it is not a whole zip archive");
  Cursor record(archive, end + 12);
  std::uint64_t size = record.u32();
  std::uint64_t offset = record.u32();
  if (end >= locator_size && archive.substr(end - locator_size).starts_with("PK\6\7")) {
    record = Cursor(archive, Cursor(archive, end - locator_size + 8).u64());
    record.take(40);  // its signature, size, versions, disks and counts
    size = record.u64();
    offset = record.u64();
  }
  return Cursor(archive, offset).take(size);
}

// False if the data are not whole, or hold more than `size` bytes.
bool inflate_blocks(std::string_view packed, std::uint64_t size,
                    const std::function<void(std::string_view)>& take_block) {
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));  // zlib only reads it
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string block(std::clamp(size / blocks_a_part, least_block, most_block), '\0');
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if ((status != Z_OK && status != Z_STREAM_END) || stream.total_out > size) return false;
    take_block({block.data(), block.size() - stream.avail_out});
  }
  return true;
}

}  // namespace

Zip::Zip(std::string_view bytes, Allowance& allowance) : bytes_(bytes), allowance_(allowance) {
  for (Cursor directory(directory_of(bytes)); directory.left() > 0;) read_entry(directory);
}

void Zip::read_entry(Cursor& directory) {
  if (directory.take(4) != "PK\1\2") fail_damaged("its list of parts is broken");
  Entry entry;
  directory.take(4);  // versions
  entry.encrypted = (directory.u16() & 1) != 0;
  entry.method = directory.u16();
  directory.take(4);  // time and date
  entry.checksum = directory.u32();
  entry.packed_size = directory.u32();
  entry.size = directory.u32();
  const std::size_t name_size = directory.u16();
  const std::size_t extra_size = directory.u16();
  const std::size_t comment_size = directory.u16();
  directory.take(8);  // disk and attributes
  entry.offset = directory.u32();
  std::string name(directory.take(name_size));
  for (Cursor extra(directory.take(extra_size)); extra.left() >= 4;) {
    const std::uint16_t kind = extra.u16();
    const std::size_t size = extra.u16();
    Cursor field(extra.take(std::min(size, extra.left())));
    for (std::uint64_t* value : {&entry.size, &entry.packed_size, &entry.offset}) {
      if (kind == zip64_field && *value == see_zip64) *value = field.u64();
    }
  }
  directory.take(comment_size);
  std::ranges::replace(name, '\\', '/');
  entries_.emplace(fold(name), entry);
}

bool Zip::has(const std::string& part) const { return entries_.contains(fold(part)); }

void Zip::unpack(const std::string& part, const std::function<void(std::string_view)>& take_block) const {
  const auto found = entries_.find(fold(part));
  if (found == entries_.end()) fail_damaged("it lacks the part " + quote(part));
  const Entry& entry = found->second;
  if (entry.encrypted) fail_password();
  // Many sheets may name one part, so each visit costs something, however little comes of it.
  allowance_.charge(std::max({entry.size, entry.packed_size, least_block}));
  Cursor local(bytes_, entry.offset);
  if (local.take(4) != "PK\3\4") fail_damaged(quote(part) + " is not where its list says");
  local.take(22);  // what the directory has too, and more reliably
  const std::size_t name_size = local.u16();
  local.take(name_size + local.u16());
  const std::string_view packed = local.take(entry.packed_size);
  uLong checksum = 0;
  const auto check_and_take = [&](std::string_view block) {
    checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(block.data()), block.size());
    take_block(block);
  };
  if (entry.method == stored_method) {
    check_and_take(packed);
  } else if (entry.method != Z_DEFLATED || !inflate_blocks(packed, entry.size, check_and_take)) {
    fail_damaged(quote(part) + " cannot be unpacked");
  }
  if (checksum != entry.checksum) fail_damaged(quote(part) + " fails its checksum");
}

}  // namespace distmatch::table
