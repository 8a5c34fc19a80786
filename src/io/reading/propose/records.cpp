#include "io/reading/propose/records.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "distmatch/error.hpp"
#include "io/reading/cells/day_list.hpp"
#include "io/text/numbers.hpp"

namespace distmatch::table {
namespace {

// A row of known headings counts for more than the widths of the rows.
std::size_t find_heading(const Sheet& table) {
  const std::size_t by_width = table.heading();
  for (std::size_t i = 0; i < std::min(table.rows.size(), by_width + 3); ++i) {
    const auto& cells = table.rows[i].cells;
    // The names need no heading.
    if (i + 1 < table.rows.size() && i <= by_width && table.rows[i + 1].cells[0].column < cells[0].column &&
        table.rows[i + 1].cells.size() == 1 &&
        (sense_of(cells[0].text) == Sense::absent || labels_slot(topic_of(cells[0].text)))) {
      return i;
    }
    if (i < by_width && cells.size() + 1 < table.rows[by_width].cells.size() && cells.size() < 3 &&
        sense_of(cells.back().text) != Sense::absent) {
      continue;
    }
    bool names = false;
    bool slots = false;
    for (const Cell& cell : cells) {
      const Topic topic = topic_of(cell.text);
      names = names || names_resource(topic);
      slots = slots || labels_slot(topic) || sense_of(cell.text) == Sense::absent;
    }
    if (names && slots) return i;
  }
  return by_width;
}

// Footnotes are lone sentences, or a label with a colon and one cell beside it.
std::size_t first_footnote(std::span<const Row> rows) {
  std::size_t first = rows.size();
  for (std::size_t i = rows.size(); i-- > 1;) {
    const auto& cells = rows[i].cells;
    const bool is_label = cells[0].text.ends_with(':');
    if (cells.size() > (is_label ? 2 : 1)) break;
    const bool set_apart = rows[i].number > rows[i - 1].number + 1;
    const auto date = find_date(cells[0].text);
    if (date && !reads_like_note(date->rest, set_apart)) break;
    if (is_label || reads_like_note(cells[0].text, set_apart) ||
        (set_apart && topic_of(cells[0].text) == Topic::aside)) {
      first = i;
    }
  }
  return first;
}

void tally(Column& column, const Cell& cell, const Values& values) {
  ++column.filled;
  if (values.is_value(cell.text)) {
    ++column.values;
    return;
  }
  const DayList list = parse_day_list(cell);
  const bool is_label = !list.unknown.empty() && find_date(cell.text.substr(0, 100));
  const auto count = list.stretches.size() + std::popcount(list.weekdays);
  if (count == 0 && list.unknown.empty()) ++column.values;  // "none"
  if (count > 0 || is_label) ++column.days;
  if (!list.stretches.empty() || is_label) ++column.dates;
  if (count > 1 || (!list.stretches.empty() && list.stretches[0].last)) ++column.several;
}

// Whether a supposed heading is like the cells below it.
bool is_like_records(const Column& column, std::span<const Row> sample, const Values& values) {
  if (column.heading == nullptr) return false;
  Column alone;
  tally(alone, *column.heading, values);
  const auto repeats = [&](const Row& row) { return row.at(column.index).text == column.heading->text; };
  return (alone.days > 0 && column.holds_days()) || std::any_of(sample.begin(), sample.end(), repeats) ||
         (parse_number(column.heading->text) && column.holds_values());
}

}  // namespace

Records::Records(const Sheet& table, const Values& values) : titles(find_heading(table)) {
  heading = &table.rows[titles];
  rows = std::span(table.rows).subspan(titles + 1);
  footnotes = rows.subspan(first_footnote(rows));
  rows = rows.first(rows.size() - footnotes.size());
  const auto sample = rows.first(std::min<std::size_t>(rows.size(), 200));
  std::map<int, Column> by_index;
  for (const Cell& cell : heading->cells) {
    by_index[cell.column] = {cell.column, &cell, topic_of(cell.text), sense_of(cell.text)};
  }
  for (const Row& row : rows) {
    if (is_aside(row)) continue;
    const bool sampled = &row < sample.data() + sample.size();
    for (const Cell& cell : row.cells) {
      Column& column = by_index[cell.column];
      column.index = cell.column;
      if (sampled || column.filled == 0) tally(column, cell, values);
    }
  }
  for (auto& [index, column] : by_index) {
    // "Start time" is a timestamp only if it has dates.
    const Cell* first = rows.empty() ? nullptr : rows[0].find(index);
    if (column.topic == Topic::timestamp && first != nullptr && parse_clock(first->text))
      column.topic = Topic::shift;
    columns.push_back(column);
  }
  if (std::ranges::any_of(columns,
                          [](auto& c) { return c.topic != Topic::none || c.sense != Sense::none; }) ||
      std::ranges::none_of(columns, [&](auto& c) { return is_like_records(c, sample, values); })) {
    return;
  }
  for (Column& column : columns) {
    if (column.heading != nullptr) tally(column, *column.heading, values);
    column.heading = nullptr;
  }
  heading = nullptr;
  rows = std::span(table.rows).subspan(titles, rows.size() + 1);
}

const Column* Records::with(Topic topic) const {
  const Column* fullest = nullptr;
  for (const Column& column : columns) {
    if (column.topic == topic && (fullest == nullptr || column.filled > fullest->filled)) fullest = &column;
  }
  return fullest;
}

const Column& Records::column_of(const Cell& cell) const {
  return *std::partition_point(columns.begin(), columns.end(),
                               [&](auto& c) { return c.index < cell.column; });
}

std::vector<const Column*> Records::name_columns() const {
  const Column* whole = with(Topic::resource);
  const Column* first = with(Topic::first_name);
  const Column* last = with(Topic::last_name);
  if (first != nullptr && last != nullptr) return {first, last};
  if (whole != nullptr && whole->filled > 0) {
    if (first != nullptr) return {first, whole};  // "Vorname" and "Name"
    if (last != nullptr) return {whole, last};    // "Name" and "Surname"
    return {whole};
  }
  if (first != nullptr || last != nullptr) return {first != nullptr ? first : last};
  return {};
}

bool Records::is_aside(const Row& row) const {
  if (heading != nullptr && row.repeats(*heading)) return true;
  const std::string_view first = row.cells[0].text;
  const auto is_figure = [](const Cell& cell) {
    return parse_number(cell.text) || cell.text.starts_with('#');
  };
  return first.size() < 40 && first[0] > '9' &&
         std::all_of(row.cells.begin() + 1, row.cells.end(), is_figure) && topic_of(first) == Topic::total;
}

std::vector<const Row*> Records::to_read(Context& context) const {
  context.skip_titles(titles);
  std::vector<const Row*> chosen;
  for (const Row& row : rows) {
    if (is_aside(row)) {
      context.skip_row(row.number, row.cells.data());
    } else {
      chosen.push_back(&row);
    }
  }
  for (const Row& row : footnotes) context.skip_row(row.number, row.cells.data());
  if (chosen.empty()) throw Error("there are no rows below the heading");
  return chosen;
}

std::optional<int> Roster::find_or_add(const Row& row, const std::vector<const Column*>& columns) {
  std::string name;
  for (const Column* column : columns) {
    if (const Cell* cell = row.find(column->index))
      name.append(name.empty() ? "" : " ").append(name_in(*cell));
  }
  if (name.empty()) return std::nullopt;
  const auto [found, is_new] = spellings_.try_emplace(name);
  Spelling& spelling = found->second;
  if (is_new)
    spelling.resource =
        by_folded_name_.emplace(fold(name.substr(0, name.find_last_not_of(".,") + 1)), resources_.size())
            .first->second;
  if (spelling.resource == std::ssize(resources_)) {
    resources_.emplace_back();
    most_uses_.push_back(0);
  }
  if (++spelling.uses > most_uses_[spelling.resource]) {
    most_uses_[spelling.resource] = spelling.uses;
    resources_[spelling.resource].name = name;
  }
  return spelling.resource;
}

}  // namespace distmatch::table
