// Lays out a sheet that lists each item's people beside or below its name. All its text is taken for people,
// except the names at one end and any columns before the lists that nobody wanders into or out of.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

void mark_text_as_values(Draft& draft) {
  draft.numbers_are_counts = true;
  for (const auto& [column, profile] : profile_columns(draft)) {
    if (profile.is_text()) draft.set_column(column, Role::value, "it lists people");
  }
}

Draft lists_in_rows(Draft draft, bool headed) {
  draft.start_at(draft.top(), headed);
  mark_text_as_values(draft);
  skip_margins(draft);
  return draft;
}

// Titles and notes are rows whichever way the lists run, so `down` has found them.
Draft lists_in_columns(Draft draft, const Draft& down) {
  mark_text_as_values(draft);
  for (const Line& line : down.rows) {
    if (line.role == Role::skipped) draft.set_column(line.number, Role::skipped, line.reason);
  }
  for (const std::size_t i : draft.body()) {
    const auto is_read = [&](const Cell& cell) {
      return draft.columns.at(cell.column).role != Role::skipped && !is_figure(cell.text);
    };
    const auto& cells = draft.row(i).cells;
    const auto first = std::ranges::find_if(cells, is_read);
    const bool numbers_rows = first != cells.end() && subject_of(first->text) == Subject::id &&
                              std::none_of(first + 1, cells.end(), is_read);
    if (first == cells.end() || numbers_rows) draft.set_row(i, Role::skipped, "it has no names");
  }
  return draft;
}

// A column whose words stay in it holds something else, such as styles, or else the person who heads every
// list. Which of the two matters only if a word repeats.
void sort_columns(Draft& draft) {
  const Census census(draft);
  std::map<int, std::vector<Census::Entry>> by_column;
  for (const auto& list : census.rows) {
    for (const Census::Entry& entry : list) by_column[entry.cell->column].push_back(entry);
  }
  const auto wanders = [&](int column) {
    return std::ranges::any_of(by_column[column], &Census::Word::wanders, &Census::Entry::word);
  };
  const std::vector<int> values = draft.value_columns();
  const auto first_list = std::ranges::find_if(values, wanders);
  for (auto column = values.begin(); first_list != values.end() && column != first_list; ++column) {
    const auto& entries = by_column[*column];
    const bool styles =
        is_most(std::ranges::count_if(entries, [](auto& entry) { return is_style(entry.cell->text); }),
                entries.size());
    const auto repeated = std::ranges::find_if(entries, [](auto& entry) { return entry.word->count > 1; });
    if (!styles && repeated == entries.end()) continue;
    draft.set_column(*column, Role::attribute, "its words are in no list");
    if (styles || !draft.doubts.empty()) continue;
    draft.doubts.push_back(
        {draft.place(*repeated->cell),
         fmt::format("{} repeats, but only in {}", quote(repeated->cell->text), draft.column_name(*column)),
         {{draft.column_flag({*column}, Role::attribute), "it describes the items"},
          {draft.column_flag({column, values.end()}, Role::value), "it is to be kept apart"}}});
  }
}

}  // namespace

std::optional<Draft> read_as_lists(Draft draft, const Source& source, const Shape& shape) {
  const GivenRoles& given = source.given;
  if (given.only(shape.along, Role::item) && !given.only(crossing(shape.along), Role::item))
    return std::nullopt;
  draft = shape.along == Axis::row ? lists_in_rows(std::move(draft), shape.headed)
                                   : lists_in_columns(std::move(draft), lists_in_rows(source.plain, false));
  const auto top = given.of(Axis::row, source.plain.rows[source.plain.top()].number);
  const std::vector<int> values = draft.value_columns();
  if (values.empty() || (shape.along == Axis::column && (top == Role::heading || top == Role::record)))
    return std::nullopt;
  // Lists overrun their headings only where the last has the whole cast, as with "Dance,Cast".
  const auto overruns = [&](const Row& row) {
    return row.cells.size() > draft.row(*draft.heading).cells.size();
  };
  if (shape.headed && !top && draft.row(*draft.heading).cells.size() > 2 &&
      std::ranges::any_of(draft.table->rows, overruns))
    return std::nullopt;
  const std::vector<int> said = draft.item_columns();
  if (!said.empty() && shape.name_last != (said.back() > values.back())) return std::nullopt;
  const int names = !said.empty() ? said[0] : shape.name_last ? values.back() : values.front();
  for (const int other : values) {
    if (!shape.name_last && other < names)
      draft.set_column(other, Role::attribute, "it stands before the names");
  }
  draft.set_column(names, Role::item, "its words are nowhere else");
  draft.name_ends_row = shape.name_last && (values.size() > 2 || !said.empty());
  if (!shape.prose) sort_columns(draft);
  return draft;
}

}  // namespace distmatch::table
