// Lays out a matrix of ticks, with items along one edge and people along the other. The ticks do not tell
// which edge is which, so it is laid out either way unless a flag says otherwise.
#include <algorithm>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

// In the user's sheet.
struct Matrix {
  int heading = 0;           // the row of names
  std::vector<int> labels;   // the columns of names; two for a given and a family name
  std::vector<int> rows;     // of ticks, ascending
  std::vector<int> columns;  // likewise
  bool has_title_column = false;
};

bool has(const std::vector<int>& sorted, int number) { return std::ranges::binary_search(sorted, number); }

bool has_tick(const Row& row) {
  return std::ranges::any_of(row.cells, [](const Cell& cell) { return read_tick(cell.text).has_value(); });
}

// A row of styles or of sums has several cells that are no ticks, and more of them than ticks.
bool is_tick_row(const Row& row, const std::vector<int>& columns) {
  std::size_t filled = 0;
  std::size_t ticks = 0;
  for (const Cell& cell : row.cells) {
    if (!has(columns, cell.column)) continue;
    ++filled;
    ticks += read_tick(cell.text) ? 1 : 0;
  }
  return filled < 2 || 2 * ticks >= filled;
}

// `label` is the column of names, if the user said that this is a matrix. Then any text is a tick.
std::optional<Matrix> find_matrix(Draft draft, std::optional<int> label) {
  // A row of groups or dates may stand above the names.
  std::size_t top = draft.top();
  while (top + 2 < draft.rows.size() && !draft.row_given(top) &&
         2 * draft.row(top).own_cells() < draft.row(top + 1).own_cells() && !has_tick(draft.row(top + 1)))
    ++top;
  draft.start_at(top, /*is_heading=*/false);
  draft.rows[top].role = Role::heading;
  draft.heading = top;
  Matrix matrix{.heading = draft.rows[top].number};

  std::vector<int> ticked;
  for (const auto& [column, profile] : profile_columns(draft)) {
    if (profile.ticks > 0) ticked.push_back(column);
  }
  if (!label && ticked.size() < 2) return std::nullopt;
  const std::vector<std::size_t> body = draft.body();
  std::size_t rows_with_ticks = 0;  // one alone may be a row of counts
  for (const std::size_t i : body) {
    const Row& row = draft.row(i);
    const auto is_sum = [](const Cell& cell) { return is_figure(cell.text) && !read_tick(cell.text); };
    const std::size_t sums = std::ranges::count_if(row.cells, is_sum);  // an item's row may end in one
    const bool is_total = names_total(row.cells[0].text, sums < 2 || !is_many(sums, row.cells.size()));
    const bool is_note = row.cells.size() == 1 && draft.row(i - 1).number + 1 < row.number &&
                         reads_like_note(row.cells[0].text, true);
    rows_with_ticks += rows_with_ticks < 2 && has_tick(row) ? 1 : 0;
    if (is_total || is_note || (!label && !is_tick_row(row, ticked))) draft.set_row(i, Role::skipped, "");
    if (holds_item(draft.rows[i].role) || draft.rows[i].role == Role::value)
      matrix.rows.push_back(row.number);
  }
  if (!label && rows_with_ticks < 2) return std::nullopt;
  std::vector<int> texts;
  std::size_t used = 0;  // columns with a tick
  for (const auto& [column, profile] : profile_columns(draft)) {
    if (draft.columns.at(column).role == Role::skipped) continue;
    const std::string_view title = draft.title(column);
    const bool is_aside = names_total(title, profile.ticks == profile.filled) ||
                          (topic_of(title) == Topic::aside && profile.ticks == 0) ||
                          (draft.subject(column) == Subject::id && profile.distinct > 2);
    const bool is_ticks =
        label ? column > *label : profile.filled == 0 || is_most(profile.ticks, profile.filled);
    if (is_ticks && !is_aside && !title.empty()) {
      matrix.columns.push_back(column);
      used += profile.filled > 0 ? 1 : 0;
    } else if (profile.is_text() && (matrix.columns.empty() || (texts.empty() && !is_aside))) {
      texts.push_back(column);
    }
  }
  if (label) texts = {*label};
  if (texts.empty() || matrix.columns.size() <= texts.size() || matrix.rows.size() < 2) return std::nullopt;
  if (!label && !(is_most(used, matrix.columns.size()) && 2 * matrix.rows.size() >= body.size()))
    return std::nullopt;

  const auto headed = [&](auto fits) {
    return std::ranges::find_if(texts, [&](int c) { return fits(draft.subject(c)); });
  };
  const auto title = headed([](Subject s) { return s == Subject::title; });
  const auto person = headed(is_people);
  matrix.has_title_column = title != texts.end();
  // With both a title and its artist, the ticks are mere attributes.
  const auto performer =
      headed([](Subject s) { return s == Subject::artist || s == Subject::cast || s == Subject::person; });
  if (matrix.has_title_column && performer != texts.end()) return std::nullopt;
  matrix.labels = {std::min(title, person) == texts.end() ? texts[0] : *std::min(title, person)};
  for (const int column : texts) {
    const Subject subject = draft.subject(column);
    const bool is_part = subject == Subject::given_name || subject == Subject::family_name;
    if (is_part && column > matrix.labels[0]) matrix.labels.push_back(column);
  }
  return matrix;
}

Draft with_edges(Draft draft, const Matrix& matrix) {
  const bool down = draft.along == Axis::row;
  const std::vector<int> heading{matrix.heading};
  const auto& [people, items] = down ? std::tie(heading, matrix.labels) : std::tie(matrix.labels, heading);
  draft.ticks = true;
  for (std::size_t i = 0; i < draft.rows.size(); ++i) {
    Line& row = draft.rows[i];
    if (has(people, row.number)) {
      row = {row.number, Role::heading,
             draft.row_given(i) ? reason_given : "it names the values that are ticked"};
      draft.heading = draft.heading.value_or(i);
    } else if (!has(down ? matrix.rows : matrix.columns, row.number)) {
      draft.set_row(i, Role::skipped, "it has no ticks");
    }
  }
  for (const int column : down ? matrix.columns : matrix.rows) {
    if (draft.row(*draft.heading).find(column)) draft.set_column(column, Role::value, "it holds ticks");
  }
  for (const int column : items) draft.set_column(column, Role::item, "it names the items");
  return draft;
}

}  // namespace

std::optional<Draft> read_as_matrix(const Source& source, Axis along) {
  const Draft& plain = source.plain;
  const bool down = along == Axis::row;
  const Role side = down ? Role::item : Role::value;  // the role of the labels
  const Role top = down ? Role::value : Role::item;
  auto matrix = find_matrix(plain, std::nullopt);
  // Items and values on crossing lines can only be the edges of a matrix.
  if (const auto label = source.given.only(Axis::column, side);
      label && source.given.only(Axis::row, top) == plain.rows[plain.top()].number) {
    if (!matrix || matrix->labels[0] != *label) matrix = find_matrix(plain, label);
    return matrix ? std::optional(with_edges(source.draft(along), *matrix)) : std::nullopt;
  }
  if (!matrix || source.given.of(Axis::column, matrix->labels[0]) == top ||
      source.given.of(Axis::row, matrix->heading) == side)
    return std::nullopt;
  // To keep apart the labels is to say that they are the people, unless they are headed as titles.
  const auto named = source.headings.empty() ? std::optional(plain) : read_as_named(plain, source.headings);
  if (!named) return std::nullopt;
  const std::vector<int> values = named->value_columns();
  if (!values.empty() && (!has(matrix->labels, values[0]) || matrix->has_title_column != down))
    return std::nullopt;
  return with_edges(source.draft(along), *matrix);
}

}  // namespace distmatch::table
