#include "formats/sheet/container/guards.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "distmatch/error.hpp"

namespace distmatch::table {
namespace {

constexpr std::uint64_t mebibyte = 1 << 20;
constexpr std::uint64_t most_expansion = 100;  // real workbooks unpack to 5 to 30 times their size
constexpr std::uint64_t least_allowance = 32 * mebibyte;
constexpr std::uint64_t most_allowance = 1024 * mebibyte;

}  // namespace

void fail_damaged(std::string_view cause) {
  throw Error(fmt::format("the workbook is damaged ({}); save it again as .xlsx or CSV", cause));
}

void fail_password() {
  throw Error("the workbook is encrypted; open it in a spreadsheet and save it without a password");
}

std::string_view Cursor::take(std::uint64_t size) {
  if (size > rest_.size()) fail_damaged("a part of it is cut short");
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::uint64_t Cursor::number(std::size_t size) {
  const std::string_view bytes = take(size);
  std::uint64_t value = 0;
  while (size > 0) value = value << 8 | static_cast<unsigned char>(bytes[--size]);
  return value;
}

Allowance::Allowance(std::size_t file_size)
    : limit_(std::clamp(file_size * most_expansion, least_allowance, most_allowance)) {}

void Allowance::charge(std::uint64_t bytes) {
  if (bytes > limit_ - used_) {
    throw Error(
        fmt::format("the workbook unpacks to more than {} MiB, the limit for a file of its size; "
                    "save the sheet as CSV",
                    limit_ / mebibyte));
  }
  used_ += bytes;
}

}  // namespace distmatch::table
