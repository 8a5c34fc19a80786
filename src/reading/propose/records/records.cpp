#include "reading/propose/records/records.hpp"

#include <algorithm>

#include <map>
#include <set>
#include <utility>

#include "formats/text/numbers.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"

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
  // Numbers are days only where the heading leads one to expect days.
  const bool expects_date = column.topic == Topic::from || column.topic == Topic::to ||
                            column.topic == Topic::slot || column.sense != Sense::none;
  const bool expects_list =
      (column.sense != Sense::none && column.topic != Topic::weight) || mentions(column.text(), Noun::days);
  const bool is_value = values.is_value(cell.text);
  const auto whole = parse_digits(cell.text);
  const bool may_be_days = whole
                               ? expects_date && date_in_label(cell.text)
                               : !is_value || (expects_list && cell.text.find(',') != std::string_view::npos);
  const DayList list = may_be_days ? parse_day_list(cell, expects_list || column.sense != Sense::none
                                                              ? std::optional(Date{2000, 1, 1})
                                                              : std::nullopt)
                                   : DayList{};
  const bool is_label =
      !is_value && !list.unknown.empty() && list.fault.empty() && find_date(cell.text.substr(0, 100));
  const std::size_t count = list.size() + (list.fault.empty() ? 0 : 1);
  if (count == 0 && (is_value || list.unknown.empty())) {  // also "none"
    ++column.values;
    column.wholes += whole ? 1 : 0;
    column.ticks += is_value && values.classify(cell.text).kind <= Answer::bit ? 1 : 0;
  }
  if (count > 0 || is_label) ++column.days;
  if (!list.stretches.empty() || is_label) ++column.dates;
  if (is_label) ++column.labels;
  if (count > 1 || !list.rules.empty() || (!list.stretches.empty() && list.stretches[0].rule) ||
      (!list.stretches.empty() && list.stretches[0].last))
    ++column.several;
}

// What a heading would say that stood for the role.
void take_role(Column& column, Role role) {
  constexpr auto topics = std::to_array<std::pair<Role, Topic>>({{Role::slot, Topic::slot},
                                                                 {Role::resource, Topic::resource},
                                                                 {Role::shift, Topic::shift},
                                                                 {Role::weight, Topic::weight},
                                                                 {Role::from, Topic::from},
                                                                 {Role::to, Topic::to},
                                                                 {Role::demand, Topic::demand},
                                                                 {Role::min_load, Topic::min_load},
                                                                 {Role::max_load, Topic::max_load},
                                                                 {Role::distance, Topic::distance}});
  const auto found = std::ranges::find(topics, role, &std::pair<Role, Topic>::first);
  const bool keeps_topic = (role == Role::slot && labels_slot(column.topic)) ||
                           (role == Role::resource && names_resource(column.topic)) ||
                           (is_sense(role) && (column.topic == Topic::from || column.topic == Topic::to));
  if (!keeps_topic) column.topic = found != topics.end() ? found->second : Topic::none;
  if (found == topics.end() && (describes_slot(role) || describes_resource(role)))
    column.topic = Topic::aside;
  if (role == Role::from || role == Role::to || role == Role::weight) return;
  column.sense = role == Role::away ? Sense::absent : Sense::none;
  if (role == Role::available) column.sense = Sense::available;
  if (role == Role::wish || role == Role::choice) column.sense = Sense::preferred;
}

Column column_under(const Cell& heading) {
  const bool is_choice = rank_of_choice(heading.text) > 0;
  return {heading.column, &heading, is_choice ? Topic::none : topic_of(heading.text),
          is_choice ? Sense::preferred : sense_of(heading.text)};
}

// Whether a supposed heading is like the cells below it.
bool is_like_records(const Column& column, std::span<const Row> sample, const Values& values) {
  if (column.heading == nullptr) return false;
  Column alone;
  tally(alone, *column.heading, values);
  const auto repeats = [&](const Row& row) { return row.at(column.index).text == column.heading->text; };
  return (alone.days > 0 && column.holds_days() && column.text().size() > 2) ||
         std::any_of(sample.begin(), sample.end(), repeats) ||
         (parse_number(column.heading->text) && column.holds_values());
}

}  // namespace

Records::Records(const Sheet& table, const Values& values, const GivenRoles* given) {
  const auto role_of = [&](Axis axis, int number) {
    return given != nullptr ? given->of(axis, number) : std::nullopt;
  };
  const bool heading_given = role_of(Axis::row, table.rows[0].number) == Role::heading;
  titles = std::span(table.rows).first(heading_given ? 0 : find_heading(table));
  heading = &table.rows[titles.size()];
  constexpr std::size_t sampled_cells = 20'000;
  sampled_rows = std::clamp<std::size_t>(sampled_cells / heading->cells.size(), 8, 200);
  rows = std::span(table.rows).subspan(titles.size() + 1);
  footnotes = rows.subspan(first_footnote(rows));
  rows = rows.first(rows.size() - footnotes.size());
  std::map<int, Column> by_index;
  for (const Cell& cell : heading->cells) by_index[cell.column] = column_under(cell);
  for (const Row& row : rows) {
    if (is_aside(row)) continue;
    const bool sampled = &row < sample().data() + sample().size();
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
    // "Al" and "Max" over yes and no are people.
    const bool is_ticked = 2 * (column.ticks - column.wholes) > column.filled;
    if (is_ticked && (labels_slot(column.topic) || limits_resource(column.topic))) column.topic = Topic::none;
    columns.push_back(column);
  }
  const auto is_known = [&](const Column& c) {
    return (c.topic != Topic::none || c.sense != Sense::none) && !values.is_word(c.text());
  };
  const bool is_record =
      std::ranges::none_of(columns, is_known) &&
      std::ranges::any_of(columns, [&](auto& c) { return is_like_records(c, sample(), values); });
  if (!heading_given && (is_record || role_of(Axis::row, heading->number))) {
    for (Column& column : columns) {
      const Cell* cell = std::exchange(column.heading, nullptr);
      column.topic = Topic::none;
      column.sense = Sense::none;
      if (cell != nullptr) tally(column, *cell, values);
    }
    heading = nullptr;
    rows = std::span(table.rows).subspan(titles.size(), rows.size() + 1);
  }
  for (Column& column : columns) {
    // A column of answers that is called a slot or a resource is one of a grid's, and names none.
    const auto role = role_of(Axis::column, column.index);
    if (role && !(column.holds_values() && column.index > columns[0].index &&
                  (role == Role::slot || role == Role::resource)))
      take_role(column, *role);
  }
}

std::span<const Row> Records::sample() const { return rows.first(std::min(rows.size(), sampled_rows)); }

std::size_t Records::distinct(const Column& column) const {
  std::set<std::string_view> texts;
  for (const Row& row : sample()) {
    if (const Cell* cell = row.find(column.index)) texts.insert(cell->text);
  }
  return texts.size();
}

std::ptrdiff_t Records::kinds_of_leave(const Column& column) const {
  return std::ranges::count_if(sample(),
                               [&](const Row& row) { return speaks_of_absence(row.at(column.index).text); });
}

std::vector<const Column*> Records::unnamed_period() const {
  std::vector<const Column*> ends;
  for (const Column& column : columns) {
    if (!column.holds_dates()) continue;
    if (column.several > 0 || column.sense != Sense::none ||
        (column.topic != Topic::none && column.topic != Topic::slot))
      return {};
    ends.push_back(&column);
  }
  if (ends.size() != 2 || ends[0]->filled != ends[1]->filled) return {};
  for (int turn = 0; turn < 2; ++turn) {
    for (const int order : {0, 1}) {  // day first, month first
      const auto day = [&](const Row& row, const Column* column) {
        const auto found = find_date(row.at(column->index).text);
        return found ? found->date.day(order) : std::nullopt;
      };
      if (std::ranges::all_of(sample(),
                              [&](const Row& row) { return day(row, ends[0]) <= day(row, ends[1]); }))
        return ends;
    }
    std::swap(ends[0], ends[1]);
  }
  return {};
}

bool Records::lists_entries(const Column& column) const {
  std::set<std::string> leading;
  std::set<std::string> following;
  std::set<std::string> alone;
  for (const Row& row : sample()) {
    const std::vector<std::string> entries = entries_of(row.at(column.index), true);
    for (const std::string& entry : entries)
      (entries.size() == 1 ? alone : (&entry == entries.data() ? leading : following)).insert(fold(entry));
  }
  return std::ranges::any_of(following,
                             [&](auto& entry) { return leading.contains(entry) || alone.contains(entry); }) ||
         std::ranges::any_of(leading, [&](auto& entry) { return alone.contains(entry); });
}

const Column* Records::with(Topic topic) const {
  // "Name" and "Staff name" go before "Manager name".
  const auto rank = [&](const Column& c) {
    const bool is_plain = c.text().find(' ') == std::string_view::npos || mentions(c.text(), Noun::person);
    return std::pair(c.filled, topic == Topic::resource && is_plain);
  };
  const Column* fullest = nullptr;
  for (const Column& column : columns) {
    if (column.topic == topic && (fullest == nullptr || rank(column) > rank(*fullest))) fullest = &column;
  }
  return fullest;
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

}  // namespace distmatch::table
