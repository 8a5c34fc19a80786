// The records of an .xls workbook (BIFF), front to back: each a type, a size and that many bytes. What
// does not fit into one goes on in CONTINUE records, even in the middle of a text. Every record is
// charged, since many sheets could claim the same ones.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/sheet/container/guards.hpp"

namespace distmatch::table {

enum class RecordType : std::uint16_t {
  formula = 0x6,
  end = 0xa,
  date_system = 0x22,
  password = 0x2f,
  continuation = 0x3c,
  code_page = 0x42,
  sheet = 0x85,
  short_numbers = 0xbd,
  rich_text = 0xd6,
  cell_style = 0xe0,
  merges = 0xe5,
  shared_strings = 0xfc,
  shared_text = 0xfd,
  number = 0x203,
  text = 0x204,
  boolean_or_error = 0x205,
  formula_text = 0x207,
  short_number = 0x27e,
  number_format = 0x41e,
  begin = 0x809,
};

class XlsRecords {
 public:
  XlsRecords(std::string_view stream, std::uint64_t offset, Allowance& allowance)
      : rest_(stream, offset), allowance_(allowance) {}

  RecordType next();
  Cursor& body() { return body_; }

  // Whether bytes are left in the record. It moves on into a continuation to find some.
  bool has_more();

  // A text of so many characters, as UTF-8. Excel 97 and later write Unicode, and then `encoding` is empty.
  std::string text(std::size_t length, const std::string& encoding);

 private:
  void require_more();

  Cursor rest_;
  Cursor body_;
  Allowance& allowance_;
};

}  // namespace distmatch::table
