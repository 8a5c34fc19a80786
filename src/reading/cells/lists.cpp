#include "reading/cells/lists.hpp"

#include <algorithm>

#include "reading/cells/keywords.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {

std::vector<std::string> parts_of(std::string_view text, std::string_view marks) {
  std::vector<std::string> parts;
  for (const std::string_view written : split_at(text, marks)) {
    if (std::string part = tidy(written); !part.empty()) parts.push_back(std::move(part));
  }
  return parts;
}

std::vector<std::string> entries_of(const Cell& cell, bool at_commas) {
  const bool has_lines = cell.original.find('\n') != std::string_view::npos;
  std::vector<std::string> entries;
  for (std::string& part : parts_of(has_lines ? cell.original : cell.text, at_commas ? ",;\n" : ";\n")) {
    const bool after_weekday =
        !entries.empty() && weekday_of(bare(entries.back())) && find_date(part) && !weekday_in(part);
    const bool is_its_year = !entries.empty() && is_year(Scanner(part).peek()) && !find_date(part);
    if (at_commas && (after_weekday || is_its_year)) {
      entries.back() += ", " + part;
    } else {
      entries.push_back(std::move(part));
    }
  }
  return entries;
}

bool means_every_shift(std::string_view text) {
  return is_one_of(bare(text), "both|all|any|either|all day|beide|alle|tous|les deux|ambos|todos|entrambi");
}

}  // namespace distmatch::table
