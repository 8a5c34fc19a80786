#include "formats/sheet/container/compound.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "base/spelling.hpp"
#include "formats/sheet/container/guards.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::table {
namespace {

// Where the fields are in the header, and in an entry of the directory.
namespace header_field {
constexpr std::size_t sector_shift = 30;
constexpr std::size_t table_sector_count = 44;
constexpr std::size_t directory = 48;
constexpr std::size_t short_table = 60;
constexpr std::size_t more_table_sectors = 68;
constexpr std::size_t table_sectors = 76;
constexpr std::size_t end = 512;
}  // namespace header_field
namespace entry_field {
constexpr std::size_t name_size = 64;
constexpr std::size_t type = 66;
constexpr std::size_t siblings = 68;
constexpr std::size_t child = 76;
constexpr std::size_t extent = 116;
constexpr std::size_t end = 128;
}  // namespace entry_field

constexpr std::uint32_t first_marker = 0xfffffffb;  // from here on a number is no sector and no entry
constexpr std::uint32_t least_long_stream = 4096;
constexpr std::size_t short_sector_size = 64;
constexpr std::uint8_t stream_type = 2;

// Some writers do not pad the last one.
std::string_view sector_at(std::string_view sectors, std::size_t size, std::uint64_t index) {
  Cursor sector(sectors, index * size);
  if (sector.left() == 0) fail_damaged("a part of it is cut short");
  return sector.take(std::min(size, sector.left()));
}

std::string follow(std::string_view sectors, std::size_t size, std::string_view successors, std::uint64_t at,
                   std::size_t wanted = std::numeric_limits<std::size_t>::max()) {
  std::string bytes;
  for (; at < first_marker && bytes.size() < wanted; at = Cursor(successors, 4 * at).u32()) {
    bytes += sector_at(sectors, size, at);
    if (bytes.size() > sectors.size()) fail_damaged("its sectors form a loop");
  }
  return bytes;
}

std::string entry_name(std::string_view entry) {
  const std::size_t size = Cursor(entry, entry_field::name_size).u16();
  std::u16string name;
  Cursor units(entry.substr(0, size));
  while (units.left() > 2) name += static_cast<char16_t>(units.u16());  // the last is zero
  return fold(from_utf16(name));
}

}  // namespace

CompoundFile::CompoundFile(std::string_view bytes) {
  const std::string_view header = Cursor(bytes).take(header_field::end);
  const int shift = Cursor(header, header_field::sector_shift).u16();
  if (shift != 9 && shift != 12) fail_damaged("its sectors have an unknown size");
  sector_size_ = std::size_t{1} << shift;
  sectors_ = bytes.substr(std::min(sector_size_, bytes.size()));
  short_successors_at_ = Cursor(header, header_field::short_table).u32();
  read_successors(header);
  read_directory(chain(Cursor(header, header_field::directory).u32()));
}

// The header lists the first sectors of the table. Each further list ends with the place of the next.
void CompoundFile::read_successors(std::string_view header) {
  Cursor list(header, header_field::table_sectors);
  std::uint32_t next_list = Cursor(header, header_field::more_table_sectors).u32();
  const std::uint32_t count = Cursor(header, header_field::table_sector_count).u32();
  for (std::uint32_t i = 0; i < count; ++i) {
    if (list.left() == 0) {
      Cursor sector(sector_at(sectors_, sector_size_, next_list));
      list = Cursor(sector.take(sector_size_ - 4));
      next_list = sector.u32();
    }
    successors_ += sector_at(sectors_, sector_size_, list.u32());
    if (successors_.size() > sectors_.size()) fail_damaged("its sectors form a loop");
  }
}

// The entries of one folder form a binary tree, and the first entry is the top folder.
void CompoundFile::read_directory(std::string_view directory) {
  short_sectors_at_ = Cursor(directory, entry_field::extent).u32();
  std::vector<bool> seen(directory.size() / entry_field::end);
  std::vector<std::uint32_t> waiting = {Cursor(directory, entry_field::child).u32()};
  while (!waiting.empty()) {
    const std::size_t index = waiting.back();
    waiting.pop_back();
    if (index >= seen.size() || seen[index]) continue;
    seen[index] = true;
    const std::string_view entry = directory.substr(index * entry_field::end, entry_field::end);
    Cursor siblings(entry, entry_field::siblings);
    waiting.insert(waiting.end(), {siblings.u32(), siblings.u32()});
    if (Cursor(entry, entry_field::type).u8() != stream_type) continue;
    Cursor extent(entry, entry_field::extent);
    streams_[entry_name(entry)] = {extent.u32(), extent.u32()};
  }
}

std::string CompoundFile::chain(std::uint32_t first_sector) const {
  return follow(sectors_, sector_size_, successors_, first_sector);
}

std::optional<std::string> CompoundFile::stream(const std::string& name) const {
  const auto found = streams_.find(name);
  if (found == streams_.end()) return std::nullopt;
  const auto [first, size] = found->second;
  std::string bytes = size >= least_long_stream ? follow(sectors_, sector_size_, successors_, first, size)
                                                : follow(chain(short_sectors_at_), short_sector_size,
                                                         chain(short_successors_at_), first, size);
  bytes.resize(std::min<std::size_t>(bytes.size(), size));
  return bytes;
}

}  // namespace distmatch::table
