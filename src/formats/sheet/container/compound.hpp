// The streams of a compound file in memory, as an .xls workbook is one. It is a small file system: a
// table gives each sector's successor, and streams below 4 KiB lie in short sectors within one stream,
// with a table of their own. No chain may hold more bytes than the file, which stops loops and makes
// time and memory linear in its size.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace distmatch::table {

class CompoundFile {
 public:
  static constexpr std::string_view signature = "\xD0\xCF\x11\xE0";

  explicit CompoundFile(std::string_view bytes);  // which must outlive it

  // Only streams at the top count, not those of embedded documents. The name is in lower case.
  [[nodiscard]] std::optional<std::string> stream(const std::string& name) const;

 private:
  struct Extent {
    std::uint32_t first_sector = 0;
    std::uint32_t size = 0;
  };

  void read_successors(std::string_view header);
  void read_directory(std::string_view directory);
  [[nodiscard]] std::string chain(std::uint32_t first_sector) const;

  std::size_t sector_size_ = 0;
  std::string_view sectors_;
  std::string successors_;
  std::uint32_t short_successors_at_ = 0;
  std::uint32_t short_sectors_at_ = 0;
  std::map<std::string, Extent> streams_;
};

}  // namespace distmatch::table
