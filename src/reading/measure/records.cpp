#include "reading/measure/records.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "formats/text/numbers.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {
namespace {

constexpr std::ptrdiff_t rows_per_slip = 8;  // One period in so many may be mistyped.

void tally(Column& column, const Cell& cell, const Traits& traits) {
  // Numbers are days only where the heading leads one to expect days.
  const bool expects_date = column.topic == Topic::from || column.topic == Topic::to ||
                            column.topic == Topic::slot || column.sense != Sense::none;
  const bool has_day_numbers =
      traits.has(Trait::day_numbers) && !traits.has(Trait::date) &&
      ((column.sense != Sense::none && (column.topic != Topic::weight || !traits.has(Trait::value))) ||
       mentions(column.text(), Noun::days) ||
       (column.heading == nullptr && !traits.has(Trait::value) && !traits.has(Trait::time)));
  const bool is_list = has_day_numbers || (traits.has(Trait::days) && !traits.has(Trait::number)) ||
                       (expects_date && traits.has(Trait::serial));
  const bool is_label = !is_list && traits.has(Trait::date) && !traits.has(Trait::number);
  const bool is_value = !is_list && (traits.has(Trait::value) || traits.has(Trait::nothing));
  const auto count = [](int& counter, bool is_so) { counter += is_so ? 1 : 0; };
  ++column.filled;
  count(column.values, is_value);
  count(column.wholes, is_value && traits.has(Trait::whole));
  count(column.ticks, is_value && traits.has(Trait::tick));
  count(column.days, is_list || is_label);
  count(column.dates,
        is_label || has_day_numbers || (is_list && (traits.has(Trait::date) || traits.has(Trait::serial))));
  count(column.labels, is_label);
  count(column.stamps, traits.has(Trait::stamp));
  count(column.several, is_list && traits.has(Trait::several));
  count(column.kinds_of_leave, traits.has(Trait::absence));
  count(column.exceptions, is_against(traits.sense) || traits.sense == Sense::preferred);
  column.texts.insert(cell.text);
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
  column.is_given = true;
  column.sense = role == Role::away ? Sense::absent : Sense::none;
  if (role == Role::avoid) column.sense = Sense::reluctant;
  if (role == Role::available) column.sense = Sense::available;
  if (role == Role::wish || role == Role::choice) column.sense = Sense::preferred;
}

Column column_under(const Cell& heading) {
  const bool is_choice = rank_of_choice(heading.text) > 0;
  return {heading.column, &heading, is_choice ? Topic::none : topic_of(heading.text),
          is_choice ? Sense::preferred : sense_of(heading.text)};
}

// The cells may belie the heading.
void correct_topic(Column& column, Measurer& measurer) {
  if (column.topic == Topic::none && column.heading != nullptr && 2 * column.stamps > column.filled)
    column.topic = Topic::timestamp;
  // "Start time" is a timestamp only if it has dates.
  if (column.topic == Topic::timestamp && column.filled > 0 && column.dates == 0) column.topic = Topic::shift;
  // "Al" and "Max" over yes and no are people.
  const bool is_ticked = 2 * (column.ticks - column.wholes) > column.filled;
  if (is_ticked && column.topic != Topic::shift &&
      (labels_slot(column.topic) || limits_resource(column.topic)))
    column.topic = Topic::none;
  const bool has_codes =
      column.holds_text() && std::ranges::all_of(column.texts, [](auto text) { return text.size() <= 2; });
  if (has_codes && column.heading != nullptr && !measurer.of(*column.heading).has(Trait::heading))
    column.topic = Topic::none;
}

bool heads_slot(const Column& column, const Band& band, Measurer& measurer) {
  return std::ranges::any_of(band.headings, [&](const Row& row) {
    const Cell* cell = row.find(column.index);
    const Sort sort = cell != nullptr ? measurer.of(*cell).sort : Sort::text;
    if (sort != Sort::time) return sort == Sort::day && !column.holds_days();
    // A time heads a slot over weekdays, as in a form's grid of tick boxes.
    const bool lists_weekdays =
        column.holds_days() && column.dates == 0 && (column.several > 0 || shift_times(cell->text).start);
    return lists_weekdays && !week_number(cell->text) &&
           (cell->text.ends_with(']') || column.sense == Sense::none);
  });
}

// Null if there is none, or if it only has numbers, which cannot head the columns of records.
const Row* heading_among(const Band& band, Measurer& measurer, const GivenRoles* given) {
  const Row* best = nullptr;
  std::pair<std::ptrdiff_t, std::size_t> most;
  for (const Row& row : band.headings) {
    if (given != nullptr && given->of(Axis::row, row.number) == Role::heading) return &row;
    const auto count = [&](Trait trait) {
      return std::ranges::count_if(row.cells, [&](const Cell& cell) { return measurer.of(cell).has(trait); });
    };
    const std::pair rank(count(Trait::heading), row.cells.size());
    if (rank <= most || (rank.first == 0 && count(Trait::number) > 0)) continue;
    most = rank;
    best = &row;
  }
  return best;
}

}  // namespace

Records::Records(const Band& band, Measurer& measurer, const GivenRoles* given)
    : titles(band.titles), heading(heading_among(band, measurer, given)), rows(band.body) {
  rows = {heading != nullptr ? heading + 1 : band.headings.data(), rows.data() + rows.size()};
  constexpr std::size_t sampled_cells = 20'000;
  constexpr std::size_t fewest_sampled_rows = 8;
  sampled_rows =
      std::clamp<std::size_t>(sampled_cells / (heading != nullptr ? *heading : rows[0]).cells.size(),
                              fewest_sampled_rows, most_sampled_rows);
  std::map<int, Column> by_index;
  for (const Cell& cell : heading != nullptr ? std::span(heading->cells) : std::span<const Cell>())
    by_index[cell.column] = column_under(cell);
  for (const Row& row : rows) {
    const bool may_be_heading = heading != nullptr && &row < band.body.data();
    if (may_be_heading || is_aside(row)) continue;
    const bool sampled = &row < sample().data() + sample().size();
    for (const Cell& cell : row.cells) {
      Column& column = by_index[cell.column];
      column.index = cell.column;
      if (sampled || column.filled == 0) tally(column, cell, measurer.of(cell));
    }
  }
  for (auto& [index, column] : by_index) {
    correct_topic(column, measurer);
    column.heads_slot = heads_slot(column, band, measurer);
    // A column of answers that is called a slot or a resource is one of a grid's, and names none.
    const auto role = given != nullptr ? given->of(Axis::column, index) : std::nullopt;
    if (role &&
        !(column.holds_values() && !columns.empty() && (role == Role::slot || role == Role::resource)))
      take_role(column, *role);
    columns.push_back(std::move(column));
  }
}

std::span<const Row> Records::sample() const { return rows.first(std::min(rows.size(), sampled_rows)); }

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
  const auto count_reversed = [&](const Column* from, const Column* to) {
    const auto in_order = [&](int order) {
      const auto day = [&](const Row& row, const Column* column) {
        const auto found = find_date(row.at(column->index).text);
        return found ? found->date.day(order) : std::nullopt;
      };
      return std::ranges::count_if(sample(), [&](const Row& row) { return day(row, from) > day(row, to); });
    };
    return std::min(in_order(0), in_order(1));  // day first, month first
  };
  if (count_reversed(ends[1], ends[0]) < count_reversed(ends[0], ends[1])) std::swap(ends[0], ends[1]);
  if (count_reversed(ends[0], ends[1]) > std::ssize(sample()) / rows_per_slip) return {};
  return ends;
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
  const auto filled = [&](Topic topic) {
    const Column* column = with(topic);
    return column != nullptr && column->filled > 0 ? column : nullptr;
  };
  const Column* whole = filled(Topic::resource);
  const Column* first = filled(Topic::first_name);
  const Column* last = filled(Topic::last_name);
  if (first != nullptr && last != nullptr) return {first, last};
  if (whole != nullptr) {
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
