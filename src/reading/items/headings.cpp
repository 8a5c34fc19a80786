// What shows that a row has the headings: known words, or else that nothing in it is found again below.
#include <algorithm>
#include <unordered_set>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

bool is_read(Role role) { return role != Role::skipped; }

// Whether something that the row has in these columns is in one of them further down.
bool recurs(const Draft& draft, std::size_t index, const std::vector<int>& columns) {
  const Splitting lists{.marks = {",", "\n"}};
  std::unordered_set<std::string> wanted;
  for (std::size_t i = index; i < std::min(draft.rows.size(), index + sample_rows); ++i) {
    if (i > index && draft.row(i).repeats(draft.row(index))) continue;
    for (const Cell& cell : draft.row(i).cells) {
      if (!std::ranges::binary_search(columns, cell.column)) continue;
      for (const std::string& part : lists.parts(cell.original)) {
        if (i == index) wanted.insert(fold(part));
        if (i > index && wanted.contains(fold(part))) return true;
      }
    }
  }
  return false;
}

}  // namespace

std::size_t likely_heading(const Draft& draft) {
  const std::size_t top = draft.top();
  const bool is_clear = draft.row_given(top) || draft.along == Axis::column || draft.prose ||
                        reads_like_headings(draft.row(top));
  if (is_clear) return top;
  const std::size_t wide = draft.table->heading();
  return reads_like_headings(draft.row(wide)) && !recurs(draft, wide, draft.columns_of(is_read)) ? wide : top;
}

bool could_be_headings(const Draft& draft) {
  const std::size_t top = likely_heading(draft);
  if (draft.row_given(top)) return draft.rows[top].role == Role::heading;
  const std::vector<int> values = draft.value_columns();
  if (!values.empty()) return draft.row(top).find(values[0]) != nullptr && !recurs(draft, top, values);
  return !recurs(draft, top, draft.columns_of(is_read));
}

// A word is also known if the user typed it in a flag, or if it is a bare "Dance" in the corner.
bool has_known_headings(const Draft& draft, const Options& options) {
  const std::size_t top = likely_heading(draft);
  if (draft.row_given(top) && holds_item(draft.rows[top].role)) return false;
  const auto is_typed = [&](const Cell& cell) {
    const auto& flags = draft.along == Axis::row ? options.columns : options.rows;
    return cell.text.size() > 1 && !is_figure(cell.text) && std::ranges::any_of(flags, [&](const auto& flag) {
             return fold(flag).starts_with(fold(cell.text) + '=') ||
                    fold(flag).starts_with(fold(cell.text) + ',');
           });
  };
  const Row& row = draft.row(top);
  const std::string_view corner = row.cells[0].text;
  return reads_like_headings(row) || std::ranges::any_of(row.cells, is_typed) ||
         (subject_of(corner) == Subject::title && stem_of(corner) == bare(corner) &&
          corner.find(' ') == std::string_view::npos);
}

// For the row in which the headings that the user named were found.
bool is_surely_headed(const Draft& draft) {
  const std::vector<int> values = draft.value_columns();
  return !draft.heading || draft.row_given(*draft.heading) || values.empty() ||
         reads_like_headings(draft.row(*draft.heading)) || takes_part(draft.subject(values[0]));
}

// It is found again below, or the row above it is as wide and so no title.
bool heading_is_like_an_item(const Draft& draft) {
  if (is_surely_headed(draft)) return false;
  const std::size_t at = *draft.heading;
  if (recurs(draft, at, draft.value_columns())) return true;
  if (at == 0 || draft.row_given(at - 1)) return false;
  const Row& above = draft.row(at - 1);
  return above.number + 1 == draft.row(at).number && above.cells.size() >= draft.row(at).cells.size() &&
         !above.cells.back().is_copy && !above.cells[0].text.ends_with(':');
}

// Whether the values are a column of titles, though a later one has people.
bool keeps_titles_apart(const Draft& draft) {
  const std::vector<int> values = draft.value_columns();
  return values.size() == 1 && !draft.column_given(values[0]) && draft.subject(values[0]) == Subject::title &&
         std::any_of(draft.columns.upper_bound(values[0]), draft.columns.end(),
                     [&](const auto& entry) { return takes_part(draft.subject(entry.first)); });
}

// The first column, if it has headings such as "Dance", "Style" and "Dancers" for one item a column.
std::vector<std::string_view> side_headings(const Draft& plain) {
  Row labels;
  for (std::size_t i = 0; i < std::min(plain.rows.size(), sample_rows); ++i) {
    const auto& cells = plain.row(i).cells;  // A title or a note is alone in its row.
    if (cells.size() > 1 && !cells[1].is_copy && cells[0].column == plain.columns.begin()->first)
      labels.cells.push_back(cells[0]);
  }
  if (labels.cells.size() < 2 || !is_mostly_headings(labels) || is_mostly_headings(plain.row(plain.top())))
    return {};
  return mapped(labels.cells, &Cell::text);
}

}  // namespace distmatch::table
