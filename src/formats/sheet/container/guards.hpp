// What keeps the readers of workbooks safe on any input: a cursor that cannot leave its bytes, and an
// allowance that is charged for all that a file expands to. Every step takes constant time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace distmatch::table {

[[noreturn]] void fail_damaged(std::string_view cause);
[[noreturn]] void fail_password();

// Reads little-endian fields, front to back. Past the end it calls the workbook damaged.
class Cursor {
 public:
  explicit Cursor(std::string_view bytes = {}, std::uint64_t offset = 0) : rest_(bytes) { take(offset); }

  std::string_view take(std::uint64_t size);
  std::uint8_t u8() { return static_cast<std::uint8_t>(number(1)); }
  std::uint16_t u16() { return static_cast<std::uint16_t>(number(2)); }
  std::uint32_t u32() { return static_cast<std::uint32_t>(number(4)); }
  std::uint64_t u64() { return number(8); }
  [[nodiscard]] std::size_t left() const { return rest_.size(); }

 private:
  std::uint64_t number(std::size_t size);

  std::string_view rest_;
};

// Compression, shared strings, merges and repeats all let a few bytes stand for many. Time and memory
// are linear in what is charged here, and so in the size of the file.
class Allowance {
 public:
  explicit Allowance(std::size_t file_size);

  void charge(std::uint64_t bytes);  // throws Error past the limit

 private:
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
};

}  // namespace distmatch::table
