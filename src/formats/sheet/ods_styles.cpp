#include "formats/sheet/ods_styles.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view data_styles =
    "number-style|percentage-style|currency-style|date-style|time-style|text-style|boolean-style";
constexpr int most_zeros = 30;  // that a format may ask for, as in Excel

struct Placeholder {
  std::string_view element;
  std::string_view short_code;
  std::string_view long_code;
};
constexpr auto ods_placeholders = std::to_array<Placeholder>({{"year", "yy", "yyyy"},
                                                              {"month", "m", "mm"},
                                                              {"day", "d", "dd"},
                                                              {"day-of-week", "ddd", "dddd"},
                                                              {"hours", "h", "hh"},
                                                              {"minutes", "m", "mm"},
                                                              {"seconds", "s", "ss"},
                                                              {"am-pm", "AM/PM", "AM/PM"},
                                                              {"text-content", "@", "@"}});

std::string zeros(std::string_view count) {
  std::string digits(std::min(parse_digits(count).value_or(0), most_zeros), '0');
  return digits;
}

std::string decimals(const Element& element) {
  const std::string digits = zeros(element["decimal-places"]);
  return digits.empty() ? "" : '.' + digits;
}

std::string code_of(const Element& element) {
  if (element.name == "number" || element.name == "scientific-number") {
    const std::string whole = zeros(element["min-integer-digits"]);
    if (element["decimal-places"].empty() && whole.size() < 2) return "General";
    return (element["grouping"] == "true" ? "#,##" : "") + (whole.empty() ? "#" : whole) + decimals(element) +
           (element.name == "number" ? "" : "E+00");
  }
  const auto found = std::ranges::find(ods_placeholders, element.name, &Placeholder::element);
  if (found == ods_placeholders.end()) return "";
  const std::string code(element["style"] == "long" ? found->long_code : found->short_code);
  return element["textual"] == "true" ? code + "mm" : code;
}

std::string literal(std::string text) {
  std::erase(text, '"');
  return text.find_first_not_of(" -/:.,%") == std::string::npos ? text : '"' + text + '"';
}

}  // namespace

void OdsStyles::open(const Element& element) {
  if (element.name == "style") {
    style_ = element["name"];
    if (element["family"] != "table-cell") return;
    const auto own = formats_.find(std::string(element["data-style-name"]));
    cell_formats_[style_] = own != formats_.end() ? own->second : format(element["parent-style-name"]);
  } else if (element.name == "table-properties" && element["display"] == "false") {
    hiding_.insert(std::exchange(style_, {}));
  } else if (is_one_of(element.name, data_styles)) {
    style_ = element["name"];
    code_.clear();
    elapsed_ = element["truncate-on-overflow"] == "false";
  } else if (const std::string code = code_of(element); !code.empty()) {
    code_ += std::exchange(elapsed_, false) ? '[' + code + ']' : code;
    if (element.name == "seconds") code_ += decimals(element);
  }
}

void OdsStyles::close(std::string_view name, const std::string& text) {
  if (name == "text" || name == "currency-symbol") code_ += literal(text);
  if (!is_one_of(name, data_styles)) return;
  formats_[std::exchange(style_, {})] = NumberFormat::custom(common_.keep(std::exchange(code_, {})));
}

NumberFormat OdsStyles::format(std::string_view cell_style) const {
  const auto found = cell_formats_.find(std::string(cell_style));
  return found != cell_formats_.end() ? found->second : NumberFormat();
}

bool OdsStyles::hides(std::string_view table_style) const {
  return hiding_.contains(std::string(table_style));
}

}  // namespace distmatch::table
