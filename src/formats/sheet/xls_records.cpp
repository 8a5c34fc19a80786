#include "formats/sheet/xls_records.hpp"

#include <algorithm>

#include "formats/text/encoding.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t record_header_size = 4;

// The flags before a text.
constexpr int two_bytes_a_unit = 1;
constexpr int has_phonetics = 4;
constexpr int has_font_runs = 8;

}  // namespace

RecordType XlsRecords::next() {
  const auto type = static_cast<RecordType>(rest_.u16());
  body_ = Cursor(rest_.take(rest_.u16()));
  allowance_.charge(record_header_size + body_.left());
  return type;
}

bool XlsRecords::has_more() {
  while (body_.left() == 0 && rest_.left() >= record_header_size &&
         static_cast<RecordType>(Cursor(rest_).u16()) == RecordType::continuation) {
    next();
  }
  return body_.left() > 0;
}

void XlsRecords::require_more() {
  if (!has_more()) fail_damaged("a text is cut short");
}

std::string XlsRecords::text(std::size_t length, const std::string& encoding) {
  if (!encoding.empty()) {
    // Every code page of Excel agrees on ASCII, so most cells are spared the cost of opening a converter.
    const std::string_view bytes = body_.take(length);
    return is_ascii(bytes) ? std::string(bytes) : to_utf8(bytes, encoding);
  }
  if (length == 0 && body_.left() == 0) return "";  // some writers then leave out the flags
  int flags = body_.u8();
  std::uint64_t trailer = (flags & has_font_runs) != 0 ? 4 * body_.u16() : 0;
  if ((flags & has_phonetics) != 0) trailer += body_.u32();
  std::u16string units;
  while (units.size() < length) {
    if (body_.left() == 0) {  // a continuation says afresh how wide its units are
      require_more();
      flags = body_.u8();
    } else {
      units += static_cast<char16_t>((flags & two_bytes_a_unit) != 0 ? body_.u16() : body_.u8());
    }
  }
  while (trailer > 0) {
    require_more();
    trailer -= body_.take(std::min<std::uint64_t>(trailer, body_.left())).size();
  }
  return from_utf16(units);
}

}  // namespace distmatch::table
