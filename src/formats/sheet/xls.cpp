#include "formats/sheet/xls.hpp"

#include <bit>
#include <map>
#include <vector>

#include "base/message.hpp"
#include "distmatch/error.hpp"
#include "formats/sheet/container/compound.hpp"
#include "formats/sheet/workbook.hpp"
#include "formats/sheet/xls_records.hpp"

namespace distmatch::table {
namespace {

constexpr int excel_97 = 0x600;          // the version that brought Unicode
constexpr int worksheet_records = 0x10;  // what a `begin` record opens

std::string code_page_name(int number) {
  if (number == 10'000 || number == 0x8000) return "MACINTOSH";
  const bool is_western = number == 367 || number == 1200 || number == 0x8001;
  return "CP" + std::to_string(is_western ? 1252 : number);
}

std::string_view error_text(int code) {
  static const std::map<int, std::string_view> texts = {{0, "#NULL!"}, {7, "#DIV/0!"}, {15, "#VALUE!"},
                                                        {23, "#REF!"}, {29, "#NAME?"}, {36, "#NUM!"}};
  return texts.contains(code) ? texts.at(code) : "#N/A";
}

// Thirty bits of an integer or of the top of a double, and a bit each for "integer" and "hundredths".
double short_number(std::uint32_t bits) {
  const double number = (bits & 2) != 0 ? static_cast<std::int32_t>(bits) >> 2
                                        : std::bit_cast<double>(std::uint64_t{bits & ~3U} << 32);
  return (bits & 1) != 0 ? number / 100 : number;
}

struct XlsGlobals : SharedParts {
  struct Worksheet {
    std::string name;
    bool hidden = false;
    std::uint32_t offset = 0;
  };
  std::string encoding;  // empty for Unicode
  std::vector<Worksheet> sheets;

  XlsGlobals(XlsRecords records, const std::string& named_encoding) {
    if (records.next() != RecordType::begin) fail_damaged("it does not begin as a workbook does");
    if (records.body().u16() != excel_97) encoding = named_encoding.empty() ? "CP1252" : named_encoding;
    if (records.body().u16() == worksheet_records) sheets.push_back({"Sheet1"});
    std::map<int, NumberFormat> custom;
    std::vector<int> format_ids;
    for (RecordType type = records.next(); type != RecordType::end; type = records.next()) {
      Cursor& body = records.body();
      if (type == RecordType::password) fail_password();
      if (type == RecordType::date_system) common.from_1904 = body.u16() != 0;
      if (type == RecordType::sheet) read_worksheet(records);
      if (type == RecordType::shared_strings) read_strings(records);
      if (type == RecordType::cell_style) format_ids.push_back(Cursor(body.take(4), 2).u16());
      if (type == RecordType::code_page && !encoding.empty() && named_encoding.empty()) {
        encoding = code_page_name(body.u16());
      }
      if (type == RecordType::number_format) {
        NumberFormat& format = custom[body.u16()];
        format = NumberFormat::custom(
            common.keep(records.text(encoding.empty() ? body.u16() : body.u8(), encoding)));
      }
    }
    for (const int id : format_ids)
      formats.push_back(custom.contains(id) ? custom[id] : NumberFormat::built_in(id));
  }

  void read_worksheet(XlsRecords& records) {
    const std::uint32_t offset = records.body().u32();
    const bool hidden = (records.body().u8() & 3) != 0;
    if (records.body().u8() != 0) return;  // a chart or macros
    sheets.push_back({tidy(records.text(records.body().u8(), encoding)), hidden, offset});
  }

  void read_strings(XlsRecords& records) {
    const std::uint32_t count = Cursor(records.body().take(8), 4).u32();
    while (strings.size() < count && records.has_more()) {
      strings.push_back(common.keep(records.text(records.body().u16(), encoding)));
    }
  }
};

class XlsSheetReader {
 public:
  XlsSheetReader(const XlsGlobals& globals, XlsRecords records, Allowance& allowance)
      : globals_(globals), records_(records), allowance_(allowance), builder_(globals.common, allowance) {}

  Sheet read() {
    if (records_.next() != RecordType::begin) fail_damaged("a sheet is not where its list says");
    for (int depth = 1; depth > 0;) {  // a chart within the sheet has cells of its own
      const RecordType type = records_.next();
      if (type == RecordType::begin) ++depth;
      if (type == RecordType::end) --depth;
      if (depth == 1) read_record(type, records_.body());
    }
    return builder_.finish();
  }

 private:
  void read_record(RecordType type, Cursor& body) {
    switch (type) {
      case RecordType::number:
        move_to_cell(body);
        return add_number(std::bit_cast<double>(body.u64()));
      case RecordType::short_number:
      case RecordType::short_numbers:
        return add_short_numbers(body);
      case RecordType::text:
      case RecordType::rich_text:
        move_to_cell(body);
        return add_own_text(body);
      case RecordType::formula_text:  // follows its formula
        return add_own_text(body);
      case RecordType::shared_text:
        move_to_cell(body);
        return add({.format = format_}, globals_.text(body.u32(), at_));
      case RecordType::boolean_or_error: {
        move_to_cell(body);
        const int code = body.u8();
        return add_code(code, body.u8() != 0);
      }
      case RecordType::formula:
        move_to_cell(body);
        return add_formula(body.u64());
      case RecordType::merges:
        return add_merges(body);
      default:
        return;
    }
  }

  void move_to_cell(Cursor& body) {
    at_ = {body.u16(), body.u16()};
    format_ = globals_.format(body.u16());
  }

  // A cell takes as few as six bytes here, far less than it does in memory.
  void add(const SavedValue& value, std::string_view text = {}) {
    allowance_.charge(sizeof(Cell) + text.size());
    builder_.add(at_, value, text);
  }

  void add_number(double number) { add(number_value(number, format_, globals_.common.from_1904)); }

  void add_short_numbers(Cursor& body) {
    constexpr std::size_t style_and_number = 6;
    for (at_ = {body.u16(), body.u16()}; body.left() >= style_and_number; ++at_.column) {
      format_ = globals_.format(body.u16());
      add_number(short_number(body.u32()));
    }
  }

  void add_own_text(Cursor& body) {
    add({.format = format_}, globals_.common.keep(records_.text(body.u16(), globals_.encoding)));
  }

  void add_code(int code, bool is_error) {
    if (is_error) return add({SavedValue::Type::error, 0, format_}, error_text(code));
    add({SavedValue::Type::boolean, code != 0 ? 1.0 : 0.0, format_});
  }

  // A result that is no number is hidden in the bits of a NaN.
  void add_formula(std::uint64_t bits) {
    enum Result : std::uint8_t { text, boolean, error };
    if (bits >> 48 != 0xffff) return add_number(std::bit_cast<double>(bits));
    const auto result = static_cast<std::uint8_t>(bits);
    if (result == text) add({}, uncalculated);  // until its text comes
    if (result == boolean || result == error)
      add_code(static_cast<std::uint8_t>(bits >> 16), result == error);
  }

  void add_merges(Cursor& body) {
    for (int count = body.u16(); count > 0; --count) {
      const int top = body.u16();
      const int bottom = body.u16();
      const int left = body.u16();
      builder_.merge({top, left}, {bottom, body.u16()});
    }
  }

  const XlsGlobals& globals_;
  XlsRecords records_;
  Allowance& allowance_;
  SheetBuilder builder_;
  Place at_;
  NumberFormat format_;
};

// By the type and size of the first record.
bool is_before_excel_5(std::string_view bytes) {
  using namespace std::string_view_literals;
  const std::string_view start = bytes.substr(0, 4);
  return start == "\x09\0\4\0"sv || start == "\x09\2\6\0"sv || start == "\x09\4\6\0"sv;
}

std::string records_of(const CompoundFile& file) {
  for (const char* name : {"workbook", "book"}) {  // the second is that of Excel 5 and 95
    if (auto stream = file.stream(name)) return std::move(*stream);
  }
  if (file.stream("encryptioninfo")) fail_password();  // an XLSX file with a password is wrapped so
  throw Fault(say("this Office file is not a workbook; save the {table} as .xlsx or CSV"));
}

}  // namespace

bool is_xls(std::string_view bytes) {
  return bytes.starts_with(CompoundFile::signature) || bytes.starts_with("\x09\x08") ||
         is_before_excel_5(bytes);
}

Sheet read_xls(std::string_view bytes, const Options& options) {
  if (is_before_excel_5(bytes)) {
    throw Error("this is a sheet of Excel 4 or older; open it in a spreadsheet and save it as .xlsx or CSV");
  }
  Allowance allowance(bytes.size());
  const std::string stream =
      bytes.starts_with(CompoundFile::signature) ? records_of(CompoundFile(bytes)) : std::string(bytes);
  const XlsGlobals globals(XlsRecords(stream, 0, allowance), options.encoding);
  std::vector<Tab> tabs;
  for (const auto& sheet : globals.sheets) {
    tabs.push_back(
        {sheet.name, sheet.hidden, [&] {
           return XlsSheetReader(globals, XlsRecords(stream, sheet.offset, allowance), allowance).read();
         }});
  }
  return choose_sheet(tabs, options.sheet);
}

}  // namespace distmatch::table
