#include "io/sheet/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "distmatch/error.hpp"
#include "io/dates/dates.hpp"
#include "io/sheet/sheet.hpp"
#include "io/text/encoding.hpp"
#include "io/text/numbers.hpp"

namespace distmatch::table {
namespace {

struct Relation {
  std::string type;  // its last word, such as "worksheet"
  std::string part;
};
using Relations = std::unordered_map<std::string, Relation>;  // by id

Relations relations_of(Package& package, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  Relations relations;
  if (!package.has(list)) return relations;
  package.parse(list, [&](const Element& element) {
    if (element.name != "Relationship") return;
    const std::string_view type = element["Type"];
    const std::string target(element["Target"]);
    package.charge(folder.size());
    relations[std::string(element["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                             target.starts_with('/') ? target.substr(1) : folder + target};
  });
  return relations;
}

std::string part_of_type(const Relations& relations, std::string_view type) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return "";
}

NumberStyle built_in_style(int id) {
  if (id == 17) return NumberStyle::month;
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return NumberStyle::time;
  const bool east_asian_date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return (id >= 14 && id <= 22) || east_asian_date ? NumberStyle::date : NumberStyle::plain;
}

NumberStyle custom_style(std::string_view format) {
  const std::string code = fold(format);
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      at = std::min(code.size(), code.find(code[at] == '[' ? ']' : '"', at + 1));
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  const auto has = [&](std::string_view part) { return letters.find(part) != std::string::npos; };
  if (has("general") || has("standard")) return NumberStyle::plain;
  if (has("ddd") && !has("m") && !has("y")) return NumberStyle::weekday;
  if (has("d")) return NumberStyle::date;
  if (has("h") || has("ss")) return NumberStyle::time;
  return has("m") || has("yy") ? NumberStyle::month : NumberStyle::plain;
}

std::vector<NumberStyle> read_styles(Package& package, const std::string& part) {
  std::unordered_map<int, NumberStyle> custom;
  std::vector<NumberStyle> styles;
  bool in_cell_styles = false;
  package.parse(
      part,
      [&](const Element& element) {
        const int id = parse_digits(element["numFmtId"]).value_or(0);
        if (element.name == "numFmt") custom.emplace(id, custom_style(element["formatCode"]));
        if (element.name == "cellXfs") in_cell_styles = true;
        if (element.name == "xf" && in_cell_styles) {
          styles.push_back(custom.contains(id) ? custom[id] : built_in_style(id));
        }
      },
      [&](std::string_view name, const std::string&) {
        in_cell_styles = in_cell_styles && name != "cellXfs";
      });
  return styles;
}

std::vector<std::string> read_strings(Package& package, const std::string& part) {
  std::vector<std::string> strings;
  RichText rich;
  package.parse(
      part, [&](const Element& element) { rich.open(element.name); },
      [&](std::string_view name, const std::string& text) {
        rich.close(name, text);
        if (name == "si") strings.push_back(rich.take());
      });
  return strings;
}

}  // namespace

Workbook::Workbook(Package& package) {
  const std::string main = part_of_type(relations_of(package, ""), "officeDocument");
  if (main.empty() || main.ends_with(".bin")) {
    throw Error(fmt::format("this {} is not an XLSX workbook; save the table as .xlsx or CSV",
                            package.has("content.xml") ? "OpenDocument file" : "file"));
  }
  const Relations relations = relations_of(package, main);
  package.parse(main, [&](const Element& element) {
    if (element.name == "workbookPr") {
      from_1904 = from_1904 || element["date1904"] == "1" || element["date1904"] == "true";
    }
    if (element.name != "sheet") return;
    const auto relation = relations.find(std::string(element["id"]));
    if (relation == relations.end() || relation->second.type != "worksheet") return;
    package.charge(relation->second.part.size());
    const std::string_view state = element["state"];
    sheets.push_back({tidy(element["name"]), relation->second.part, !state.empty() && state != "visible"});
  });
  if (sheets.empty()) throw Error("this file has no worksheet; save the table as .xlsx or CSV");
  if (const auto part = part_of_type(relations, "styles"); package.has(part))
    styles = read_styles(package, part);
  if (const auto part = part_of_type(relations, "sharedStrings"); package.has(part)) {
    strings = read_strings(package, part);
  }
}

std::string Workbook::spell(double value, std::size_t style, bool& is_number) const {
  const NumberStyle kind = style < styles.size() ? styles[style] : NumberStyle::plain;
  is_number = kind == NumberStyle::plain || !(value >= 0 && value < 2'900'000);
  if (is_number) return fmt::format("{:.15g}", value);  // the digits that a spreadsheet shows
  const auto minutes = std::llround(value * 86'400) / 60;
  const auto serial = static_cast<int>(minutes / 1440);
  std::string time = fmt::format("{:02}:{:02}", minutes % 1440 / 60, minutes % 60);
  if (serial == 0 || (kind == NumberStyle::time && serial < 7)) return time;
  const Day day = from_serial(serial + (from_1904 ? 1462 : 0));
  if (kind == NumberStyle::weekday && serial <= 7) return std::string(weekday_name(weekday(day)));
  // A month's heading is stored as its first day.
  if (const Date date = to_date(day); kind == NumberStyle::month && date.day == 1) {
    return fmt::format("{} {}", month_name(date.month), date.year);
  }
  return minutes % 1440 == 0 ? iso(day) : iso(day) + ' ' + time;
}

void RichText::open(std::string_view element) { phonetic_ = phonetic_ || element == "rPh"; }

void RichText::close(std::string_view element, std::string_view text) {
  if (element == "rPh") phonetic_ = false;
  if (element != "t" || phonetic_) return;
  while (!text.empty()) {
    unsigned code = 0;
    const bool escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                        std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] &&
                        (code < 0xd800 || code > 0xdfff);
    if (escape) {
      append_character(text_, static_cast<int>(code));
    } else {
      text_ += text[0];
    }
    text.remove_prefix(escape ? 7 : 1);
  }
}

std::string RichText::take() { return std::exchange(text_, {}); }

}  // namespace distmatch::table
