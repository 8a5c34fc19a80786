#include "formats/sheet/xlsx.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "formats/sheet/workbook.hpp"
#include "formats/sheet/xlsx_parts.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::table {
namespace {

Place parse_address(std::string_view text) {
  const std::size_t letters = std::min(text.size(), text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
  const int row = parse_digits(text.substr(letters)).value_or(0);
  if (letters < 1 || letters > 3 || row < 1) fail_damaged(quote(text) + " is not a cell's address");
  int column = 0;
  for (const char letter : text.substr(0, letters)) column = column * 26 + (letter - 'A' + 1);
  return {row - 1, column - 1};
}

// Excel counts a 29 February 1900, so its days before that lie one later. It puts a bare time on day 0.
double as_excel_counts(double serial, const NumberFormat& format, bool from_1904) {
  constexpr int march_1900 = 61;
  if (from_1904 && format.is_time() && serial >= days_from_1900_to_1904 &&
      serial < days_from_1900_to_1904 + march_1900) {
    return serial - days_from_1900_to_1904;
  }
  return serial >= 1 && serial < march_1900 ? serial - 1 : serial;
}

class XlsxSheetReader {
 public:
  XlsxSheetReader(const XlsxParts& parts, Allowance& allowance)
      : parts_(parts), allowance_(allowance), builder_(parts.common, allowance) {}

  Sheet read(const Zip& zip, const std::string& part) {
    parse_xml(
        zip, part, [this](const Element& element) { open(element); },
        [this](std::string_view name, const std::string& text) { close(name, text); });
    return builder_.finish();
  }

 private:
  void open(const Element& element) {
    rich_.open(element.name);
    if (element.name == "row") {
      at_ = {parse_digits(element["r"]).value_or(at_.row + 2) - 1, -1};
    } else if (element.name == "c") {
      at_ = element["r"].empty() ? Place{at_.row, at_.column + 1} : parse_address(element["r"]);
      type_ = element["t"];
      format_ = parts_.format(parse_digits(element["s"]).value_or(0));
      text_.clear();
      has_formula_ = false;
    } else if (element.name == "mergeCell") {
      const std::string_view range = element["ref"];
      builder_.merge(parse_address(range.substr(0, range.find(':'))),
                     parse_address(range.substr(range.find(':') + 1)));
    }
  }

  void close(std::string_view name, const std::string& text) {
    rich_.close(name, text);
    if (name == "v") text_ = unescaped(text);
    if (name == "f") has_formula_ = true;
    if (name == "is") text_ = rich_.take();
    if (name != "c") return;
    if (text_.empty() && has_formula_ && type_ != "str") {
      add({}, uncalculated);
    } else if (!text_.empty()) {
      add_value();
    }
  }

  void add_value() {
    if (type_ == "s") {
      const std::string_view text = parts_.text(parse_digits(text_).value_or(-1), at_);
      allowance_.charge(text.size());
      add({.format = format_}, text);
    } else if (type_ == "b") {
      add({SavedValue::Type::boolean, text_ == "0" || text_ == "false" ? 0.0 : 1.0, format_});
    } else if (const auto number = type_.empty() || type_ == "n" ? parse_plain(text_) : std::nullopt) {
      add(number_value(*number, format_, parts_.common.from_1904));
    } else if (auto serial = type_ == "d" ? parse_iso_value(text_) : std::nullopt) {
      if (text_.find('-') == 4) serial = as_excel_counts(*serial, format_, parts_.common.from_1904);
      add({SavedValue::Type::number, *serial, format_for_date(*serial, format_)});
    } else {
      add({type_ == "e" ? SavedValue::Type::error : SavedValue::Type::text, 0, format_},
          parts_.common.keep(text_));
    }
  }

  void add(const SavedValue& value, std::string_view text = {}) {
    if (at_.row < 0 || at_.column < 0 || at_ <= last_) fail_damaged("its cells are out of order");
    last_ = at_;
    builder_.add(at_, value, text);
  }

  const XlsxParts& parts_;
  Allowance& allowance_;
  SheetBuilder builder_;
  Place last_{-1, -1};
  Place at_{-1, -1};
  RichText rich_;
  std::string type_;
  std::string text_;
  NumberFormat format_;
  bool has_formula_ = false;
};

}  // namespace

Sheet read_xlsx(const Zip& zip, Allowance& allowance, const std::string& sheet) {
  const XlsxParts parts(zip, allowance);
  std::vector<Tab> tabs;
  for (const auto& worksheet : parts.sheets) {
    tabs.push_back({worksheet.name, worksheet.hidden,
                    [&] { return XlsxSheetReader(parts, allowance).read(zip, worksheet.part); }});
  }
  return choose_sheet(tabs, sheet);
}

}  // namespace distmatch::table
