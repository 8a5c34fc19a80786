#include "reading/cells/lists.hpp"

#include <algorithm>

#include "base/vectors.hpp"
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

std::vector<int> shifts_in(std::string_view text, const std::vector<std::string>& shifts) {
  if (shifts.empty()) return {};
  std::vector<int> found;
  const auto take = [&](std::string_view name) {
    const auto shift = std::ranges::find(shifts, name);
    if (shift != shifts.end()) found.push_back(static_cast<int>(shift - shifts.begin()));
    return shift != shifts.end();
  };
  const auto take_word = [&](const std::string& word) {
    return take(word) || std::ranges::all_of(word, [&](char letter) { return take(std::string(1, letter)); });
  };
  const std::string folded = fold(text);
  if (take(folded)) return found;
  if (means_every_shift(folded)) return ascending_indices(shifts.size());
  for (const std::string& part : parts_of(folded, shift_marks)) {
    if (!take(part) && !std::ranges::all_of(parts_of(part, " "), take_word)) return {};
  }
  const auto repeats = [&](int shift) { return std::ranges::count(found, shift) > 1; };
  return std::ranges::any_of(found, repeats) ? std::vector<int>() : found;  // "OFF" is no O and F
}

}  // namespace distmatch::table
