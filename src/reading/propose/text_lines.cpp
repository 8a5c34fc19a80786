#include "reading/propose/text_lines.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/vectors.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/keywords.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t sampled_text_lines = 200;

struct TextLine {
  std::size_t indent = 0;
  std::string_view name;  // or all of the line, if it lists no days
  std::string days;
};

// The delimiter was no delimiter, so the row's cells are joined again.
TextLine split(const Row& row) {
  const Cell& first = row.cells[0];
  TextLine line{first.column + std::min(first.original.find_first_not_of(" \t"), first.original.size())};
  std::string_view text = first.text;
  for (const std::string_view bullet : {"- ", "* ", "• "}) {
    if (!text.starts_with(bullet)) continue;
    text.remove_prefix(bullet.size());
    ++line.indent;
  }
  std::size_t at = text.size();
  std::size_t after = at;
  for (const std::string_view mark : {" - ", " – ", " — ", ": ", " = "}) {
    if (const std::size_t found = text.find(mark); found < at)
      std::tie(at, after) = std::pair(found, found + mark.size());
  }
  line.name = text.substr(0, at);
  if (line.name.ends_with(" -")) line.name.remove_suffix(2);
  line.days = text.substr(after);
  for (std::size_t i = 1; i < row.cells.size(); ++i) line.days.append(", ").append(row.cells[i].text);
  if (at == text.size() && row.cells.size() > 1) line.name = {};  // a row of a true table
  return line;
}

bool lists_days(const TextLine& line) {
  if (line.name.empty() || find_date(line.name) || sounds_like_slot(line.name)) return false;
  const DayList list = parse_day_list({.text = line.days, .original = line.days}, Date{2000, 1, 1});
  return list.size() > 0 || !list.fault.empty();
}

}  // namespace

Sheet with_lines_split(Sheet sheet) {
  if (heads_subjects(sheet.rows[0].cells[0].text) && sheet.rows[0].cells.size() > 1)
    return sheet;  // a calendar
  std::size_t entries = 0;
  std::size_t others = 0;
  std::size_t indent = std::string_view::npos;  // the least of an entry
  for (const Row& row : first_few(sheet.rows, sampled_text_lines)) {
    const TextLine line = split(row);
    if (lists_days(line)) {
      ++entries;
      indent = std::min(indent, line.indent);
    } else if (!line.days.empty() && !row.cells[0].text.starts_with('#')) {
      ++others;
    }
  }
  if (entries <= others) return sheet;
  const std::vector<Row> rows = std::exchange(sheet.rows, {});
  for (const Row& row : rows) {
    TextLine line = split(row);
    const std::string_view whole = row.cells[0].text;
    const bool is_heading = line.days.empty() && (line.indent < indent || whole.ends_with(':') ||
                                                  reads_like_note(whole, false) || speaks_of_absence(whole));
    if (is_heading || whole.starts_with('#')) {
      sheet.add(row.number, 0, whole);
      continue;
    }
    sheet.add(row.number, 1, line.name.empty() ? whole : line.name);
    sheet.add(row.number, 2, sheet.keep(std::move(line.days)));
  }
  sheet.remarks.emplace_back("each line split into a name and its days");
  return sheet;
}

}  // namespace distmatch::table
