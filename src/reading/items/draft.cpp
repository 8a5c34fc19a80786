#include "reading/items/draft.hpp"

#include <algorithm>
#include <unordered_set>

namespace distmatch::table {

Draft::Draft(const Sheet& sheet, const GivenRoles& given, Axis axis, bool apart) : said(&given) {
  keeps_apart = apart;
  along = axis;
  table = axis == Axis::row ? std::shared_ptr<const Sheet>(&sheet, [](const Sheet*) {})
                            : std::make_shared<const Sheet>(turned(sheet));
  rows.reserve(table->rows.size());
  for (const Row& cells : table->rows) {
    const auto role = given.of(along, cells.number);
    rows.push_back({cells.number, role.value_or(Role::item), role ? reason_given : "it holds one item"});
    for (const Cell& cell : cells.cells) columns.try_emplace(cell.column);
  }
  for (auto& [number, column] : columns) {
    const auto role = given.of(crossing(along), number);
    column.number = number;
    column.role = role.value_or(Role::attribute);
    column.reason = role ? reason_given : "it is neither the name nor kept apart";
    column.pool = -1;
  }
  // A title runs across the sheet whichever way its items do.
  for (std::size_t i = 0; axis == Axis::column && i + 1 < sheet.rows.size() && sheet.rows[i].own_cells() < 2;
       ++i)
    set_column(sheet.rows[i].number, Role::skipped, "it stands before the {table}", -1);
}

void Draft::set_row(std::size_t index, Role role, const char* reason) {
  if (!row_given(index)) rows[index] = {rows[index].number, role, reason};
}

void Draft::set_column(int column, Role role, const char* reason, int pool) {
  ItemColumn& line = columns.at(column);
  line.pool = pool;
  if (column_given(column)) return;
  line.role = role;
  line.reason = reason;
}

std::size_t Draft::top() const {
  const auto heading_row = std::ranges::find(rows, Role::heading, &Line::role);
  if (heading_row != rows.end()) return heading_row - rows.begin();
  for (std::size_t i = 0; i < std::min(rows.size(), most_title_rows); ++i) {
    if (row_given(i) && !holds_item(rows[i].role) && rows[i].role != Role::value) continue;
    const bool is_label = row(i).own_cells() == 2 && row(i).cells[0].text.ends_with(':');  // "Date:,5 May"
    if (row_given(i) || (row(i).own_cells() > 1 && !is_label)) return i;
  }
  return 0;
}

void Draft::start_at(std::size_t index, bool is_heading) {
  for (std::size_t i = 0; i < index; ++i) set_row(i, Role::skipped, "it stands before the {table}");
  if (!is_heading) return;
  set_row(index, Role::heading, "it names what the items have");
  if (rows[index].role == Role::heading) heading = index;
}

std::vector<std::size_t> Draft::body(std::size_t most) const {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < rows.size() && found.size() < most; ++i) {
    if (holds_item(rows[i].role)) found.push_back(i);
  }
  return found;
}

Settings Draft::row_flag(std::size_t index, Role role) const {
  return said->flag(along, {rows[index].number}, role);
}

// One range and its exceptions, so that it stays short however many empty rows there are.
Settings Draft::body_flag(Role role) const {
  const std::vector<std::size_t> all = body();
  std::vector<int> range =
      ascending_indices(rows[all.back()].number - rows[all.front()].number + 1, rows[all.front()].number);
  std::vector<int> others;
  for (std::size_t i = all.front(); i < all.back(); ++i) {
    if (!holds_item(rows[i].role)) others.push_back(rows[i].number);
  }
  // A lone empty row cannot be named, and a short range is written out row by row.
  constexpr std::size_t short_range = 5;
  if (range.size() < short_range) std::erase_if(range, [&](int number) { return !table->find(number); });
  const Settings flag = said->flag(along, range, role);
  return others.empty() ? flag : flag + said->flag(along, others, Role::skipped);
}

Settings Draft::column_flag(const std::vector<int>& numbers, Role role) const {
  return said->flag(crossing(along), numbers, role);
}

std::map<int, Profile> profile_columns(const Draft& draft) {
  std::map<int, Profile> profiles;
  std::map<int, std::unordered_set<std::string_view>> texts;
  for (const auto& [number, column] : draft.columns) profiles[number];
  for (const std::size_t i : draft.body(sample_rows)) {
    for (const Cell& cell : draft.row(i).cells) {
      Profile& profile = profiles[cell.column];
      const bool figure = is_figure(cell.text);
      const bool code = cell.text.find(' ') == std::string_view::npos &&
                        cell.text.find_first_of("0123456789") != std::string_view::npos;
      ++profile.filled;
      profile.distinct += texts[cell.column].insert(cell.text).second ? 1 : 0;
      profile.figures += figure ? 1 : 0;
      profile.codes += figure || code ? 1 : 0;
      profile.ticks += read_tick(cell.text) ? 1 : 0;
    }
  }
  return profiles;
}

Census::Census(const Draft& draft) {
  for (const std::size_t i : draft.body(sample_rows)) {
    std::vector<Entry> entries;
    for (const Cell& cell : draft.row(i).cells) {
      if (is_unused(draft.columns.at(cell.column).role) || cell.is_copy ||
          (draft.numbers_are_counts && is_figure(cell.text)))
        continue;
      Word& word = words_[fold(cell.text)];
      if (word.count++ > 0) {
        ++repeats;
        repeats_in_a_row += word.last->row == cell.row ? 1 : 0;
        word.wanders = word.wanders || word.last->column != cell.column;
      }
      word.last = &cell;
      entries.push_back({&cell, &word});
    }
    if (!entries.empty()) rows.push_back(std::move(entries));
  }
}

}  // namespace distmatch::table
