// Cuts a cast list that was typed as text into a table with a row for each title. The text has either lines
// of "Title: name, name", or paragraphs of a title with its cast below. A cell that keeps its row also keeps
// its column, so flags still fit it. What is cut off goes into new columns to the right of the sheet.
#include <algorithm>
#include <span>
#include <unordered_set>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

using Lines = std::span<const Row>;

// The text without "-", "•" or "12." before it.
std::string_view unbulleted(std::string_view text) {
  const std::string_view word = text.substr(0, text.find(' '));
  const bool is_number = is_figure(word) && (word.ends_with('.') || word.ends_with(')'));
  const bool is_bullet = is_number || is_one_of(word, "-|–|*|•|·|◦|▪|#|##|###");
  return is_bullet && word != text ? text.substr(word.size() + 1) : text;
}

// The first cell that is no number.
const Cell& opening(const Row& row) {
  const auto found = std::ranges::find_if_not(row.cells, is_figure, &Cell::text);
  return found == row.cells.end() ? row.cells[0] : *found;
}

// What stands before a colon, as in "Cast: Ilka".
std::string_view label_of(const Row& row) {
  const std::string_view text = unbulleted(opening(row).text);
  return text.substr(0, text.find(':') == std::string_view::npos ? 0 : text.find(':'));
}

bool is_cast_line(const Row& row) { return subject_of(label_of(row)) == Subject::cast; }
bool is_wide(const Row& row) { return row.own_cells() > 1; }

// What follows the mark in a line such as "Lanterns: Ilka". Empty for "Date: 5 May", and for a note.
std::string_view tail_of(const Row& row, std::string_view mark) {
  const std::string_view text = unbulleted(opening(row).text);
  const std::size_t at = text.rfind(mark);
  if (at == std::string_view::npos || describes_show(label_of(row)) || is_cast_line(row)) return "";
  const std::string_view tail = text.substr(at + mark.size());
  return !is_wide(row) && tail.find(',') == std::string_view::npos && reads_like_note(tail, false) ? ""
                                                                                                   : tail;
}

// Most lines must have the mark, and so must the first wide one, which else is a row of headings. A dash is
// often part of a title, so beside other cells something that follows it must be one of them too.
void cut_lines(Lines rows, std::string_view mark, int width, Sheet& table) {
  const auto tails = mapped(rows, [&](const Row& row) { return tail_of(row, mark); });
  const std::size_t wide = std::ranges::find_if(rows, is_wide) - rows.begin();
  if (!is_most(rows.size() - std::ranges::count(tails, ""), rows.size()) ||
      (wide < rows.size() && tails[wide].empty()))
    return;
  const std::unordered_set<std::string_view> known(tails.begin(), tails.end());
  const auto ends_in_one = [&](const Row& row) { return known.contains(row.cells.back().text); };
  if (mark != ": " && wide < rows.size() && std::ranges::none_of(rows, ends_in_one)) return;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Cell& cell : rows[i].cells) {
      const bool is_cut = &cell == &opening(rows[i]) && !tails[i].empty();
      table.add(cell.row, cell.column,
                is_cut ? unbulleted(cell.text.substr(0, cell.text.rfind(mark))) : cell.original);
    }
    table.add(rows[i].number, width, tails[i]);
  }
}

// A title ends in a colon or follows an empty line, unless bullets or indents tell it from its cast. One who
// is in another cast is no title, but follows a stray empty line.
std::vector<Lines> paragraphs_of(Lines rows) {
  const auto is_indented = [&](const Row& row) {
    return row.cells[0].column > rows[0].cells[0].column ||
           unbulleted(row.cells[0].text) != row.cells[0].text;
  };
  const auto both_indented = [&](const Row& a, const Row& b) { return is_indented(a) && is_indented(b); };
  const bool indents = !is_indented(rows[0]) && std::ranges::adjacent_find(rows, both_indented) != rows.end();
  const auto is_set_off = [&](std::size_t i) { return rows[i - 1].number + 1 < rows[i].number; };
  std::unordered_set<std::string_view> cast;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (!is_set_off(i)) cast.insert(rows[i].cells[0].text);
  }
  std::vector<Lines> found{rows.first(1)};
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const std::string_view text = rows[i].cells[0].text;
    const bool is_solo = i + 1 < rows.size() && rows[i + 1].cells[0].text == text;
    const bool opens = indents ? !is_indented(rows[i])
                               : text.ends_with(':') || (is_set_off(i) && (is_solo || !cast.contains(text)));
    const bool is_aside = is_cast_line(rows[i]) || describes_show(label_of(rows[i]));
    const bool follows_preamble = describes_show(label_of(found.back()[0]));
    if ((opens && !is_aside) || follows_preamble) found.push_back(rows.subspan(i, 0));
    found.back() = {found.back().data(), &rows[i] + 1};
  }
  return found;
}

// Most must be a title, alone in its row, over one line or over a name to each line.
void cut_paragraphs(Lines rows, const GivenRoles& given, int width, Sheet& table) {
  const std::vector<Lines> paragraphs = paragraphs_of(rows);
  const auto is_table_row = [](const Row& row) { return is_wide(row) && label_of(row).empty(); };
  const std::size_t casts = std::ranges::count_if(paragraphs, [&](Lines lines) {
    return lines.size() > 1 &&
           std::ranges::none_of(lines.first(lines.size() == 2 ? 1 : lines.size()), is_table_row);
  });
  if (casts < 2 || !is_most(casts, paragraphs.size()) || is_table_row(rows[0])) return;
  for (const Lines lines : paragraphs) {
    const std::string_view title = table.keep(joined(lines[0].cells, ", ", &Cell::text));
    table.add(lines[0].number, rows[0].cells[0].column, unbulleted(trim(title, ":")));
    int column = width;
    for (const Row& row : lines.subspan(1)) {
      if (describes_show(label_of(row)) || given.of(Axis::row, row.number) == Role::skipped) continue;
      for (const Cell& cell : row.cells) {
        const std::size_t start = is_cast_line(row) ? cell.text.find(':') + 1 : 0;
        table.add(lines[0].number, column++, unbulleted(cell.text.substr(start)));
      }
    }
  }
}

}  // namespace

std::optional<Draft> read_as_prose(const Source& source) {
  const Sheet& sheet = source.sheet;
  const int width = source.plain.columns.rbegin()->first + 1;
  Sheet table{.name = sheet.name,
              .sheet_count = sheet.sheet_count,
              .remarks = sheet.remarks,
              .storage = sheet.storage};
  cut_lines(sheet.rows, ": ", width, table);
  if (table.rows.empty()) cut_paragraphs(sheet.rows, source.given, width, table);
  for (const std::string_view dash : {" - ", " – "}) {
    if (table.rows.empty()) cut_lines(sheet.rows, dash, width, table);
  }
  if (table.rows.size() < 2 || source.given.only(Axis::row, Role::heading)) return std::nullopt;
  const auto owner = std::make_shared<const Sheet>(std::move(table));
  Draft draft(*owner, source.given, Axis::row);
  draft.table = owner;
  draft.prose = &sheet;
  draft.first_cut_column = width;
  return draft;
}

}  // namespace distmatch::table
