// The parts of a zip archive in memory, as XLSX and ODS files are, Zip64 included. The directory at the
// archive's end says where each part is; zlib unpacks it a block at a time, so none is ever held whole.
// A part is charged at its declared size and may not pass it, so the time is linear in the allowance.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/sheet/container/guards.hpp"

namespace distmatch::table {

class Zip {
 public:
  // Both must outlive it.
  Zip(std::string_view bytes, Allowance& allowance);

  [[nodiscard]] bool has(const std::string& part) const;  // in any letter case
  void unpack(const std::string& part, const std::function<void(std::string_view)>& take_block) const;

 private:
  struct Entry {
    bool encrypted = false;
    std::uint16_t method = 0;
    std::uint32_t checksum = 0;
    std::uint64_t packed_size = 0;
    std::uint64_t size = 0;
    std::uint64_t offset = 0;
  };

  void read_entry(Cursor& directory);

  std::string_view bytes_;
  Allowance& allowance_;
  std::unordered_map<std::string, Entry> entries_;  // by folded name
};

}  // namespace distmatch::table
