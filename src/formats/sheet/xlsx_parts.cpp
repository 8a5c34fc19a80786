#include "formats/sheet/xlsx_parts.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <utility>

#include "distmatch/error.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::table {
namespace {

struct Relation {
  std::string type;  // its last word, such as "worksheet"
  std::string part;
};
using Relations = std::unordered_map<std::string, Relation>;  // by id

// A target is a relative URL, so it may hold "." and "..". Some writers use backslashes.
std::string resolved(std::string path, std::string_view target) {
  if (target.find_first_of("/\\") == 0) path.clear();
  while (!target.empty()) {
    const std::string_view step = target.substr(0, target.find_first_of("/\\"));
    target.remove_prefix(std::min(target.size(), step.size() + 1));
    if (step == ".." && !path.empty()) {
      path.pop_back();
      path.resize(path.rfind('/') + 1);
    } else if (!step.empty() && step != "." && step != "..") {
      path.append(step).append(target.empty() ? "" : "/");
    }
  }
  return path;
}

Relations relations_of(const Zip& zip, Allowance& allowance, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  Relations relations;
  if (!zip.has(list)) return relations;
  parse_xml(zip, list, [&](const Element& element) {
    if (element.name != "Relationship") return;
    const std::string_view type = element["Type"];
    allowance.charge(folder.size());
    relations[std::string(element["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                             resolved(folder, element["Target"])};
  });
  return relations;
}

std::string part_of_type(const Relations& relations, std::string_view type) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return "";
}

std::vector<NumberFormat> read_formats(const Zip& zip, const std::string& part, const Sheet& common) {
  std::unordered_map<int, NumberFormat> custom;
  std::vector<NumberFormat> formats;
  bool in_cell_styles = false;
  parse_xml(
      zip, part,
      [&](const Element& element) {
        const int id = parse_digits(element["numFmtId"]).value_or(0);
        if (element.name == "numFmt") {
          custom.emplace(id, NumberFormat::custom(common.keep(unescaped(element["formatCode"]))));
        }
        if (element.name == "cellXfs") in_cell_styles = true;
        if (element.name == "xf" && in_cell_styles) {
          formats.push_back(custom.contains(id) ? custom[id] : NumberFormat::built_in(id));
        }
      },
      [&](std::string_view name, const std::string&) {
        in_cell_styles = in_cell_styles && name != "cellXfs";
      });
  return formats;
}

std::vector<std::string_view> read_strings(const Zip& zip, const std::string& part, const Sheet& common) {
  std::vector<std::string_view> strings;
  RichText rich;
  parse_xml(
      zip, part, [&](const Element& element) { rich.open(element.name); },
      [&](std::string_view name, const std::string& text) {
        rich.close(name, text);
        if (name == "si") strings.push_back(common.keep(rich.take()));
      });
  return strings;
}

}  // namespace

XlsxParts::XlsxParts(const Zip& zip, Allowance& allowance) {
  const std::string main = part_of_type(relations_of(zip, allowance, ""), "officeDocument");
  if (main.empty() || main.ends_with(".bin")) {
    throw Fault(say("this zip archive is not an XLSX or ODS workbook; save the {table} as one, or as CSV"));
  }
  const Relations relations = relations_of(zip, allowance, main);
  parse_xml(zip, main, [&](const Element& element) {
    if (element.name == "workbookPr" && (element["date1904"] == "1" || element["date1904"] == "true")) {
      common.from_1904 = true;
    }
    if (element.name != "sheet") return;
    const auto relation = relations.find(std::string(element["id"]));
    if (relation == relations.end() || relation->second.type != "worksheet") return;
    allowance.charge(relation->second.part.size());
    const std::string_view state = element["state"];
    sheets.push_back(
        {tidy(unescaped(element["name"])), relation->second.part, !state.empty() && state != "visible"});
  });
  if (const auto part = part_of_type(relations, "styles"); zip.has(part)) {
    formats = read_formats(zip, part, common);
  }
  if (const auto part = part_of_type(relations, "sharedStrings"); zip.has(part)) {
    strings = read_strings(zip, part, common);
  }
}

std::string unescaped(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string result;
  while (!text.empty()) {
    std::u16string units;
    std::uint16_t unit = 0;
    for (; text.size() >= escape_size && text.starts_with("_x") && text[6] == '_' &&
           std::from_chars(&text[2], &text[6], unit, 16).ptr == &text[6];
         text.remove_prefix(escape_size)) {
      units += static_cast<char16_t>(unit);
    }
    const std::string_view plain = text.substr(0, text.find('_', 1));
    result.append(from_utf16(units)).append(plain);
    text.remove_prefix(plain.size());
  }
  return result;
}

void RichText::open(std::string_view element) { phonetic_ = phonetic_ || element == "rPh"; }

void RichText::close(std::string_view element, std::string_view text) {
  if (element == "rPh") phonetic_ = false;
  if (element == "t" && !phonetic_) text_ += unescaped(text);
}

std::string RichText::take() { return std::exchange(text_, {}); }

}  // namespace distmatch::table
