#include "io/reading/propose/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "distmatch/error.hpp"
#include "io/reading/cells/day_list.hpp"
#include "io/reading/propose/records.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

using ShapeReader = void (*)(Context&);

// How many columns there are of each kind, leaving out timestamps, remarks and limits.
struct Census {
  int values = 0;        // of weights or words, under an unknown heading
  int texts = 0;         // of names or plain labels
  int days = 0;          // of dates or weekdays
  int slots = 0;         // headed "slot", "date" or the like
  int away = 0;          // headed "cannot", "leave" or the like
  int dated_heads = 0;   // headed by a date or a weekday, and not holding days
  bool several = false;  // some cell lists more than one day
};

Census take_census(const Records& records) {
  Census census;
  for (const Column& column : records.columns) {
    if (is_unread(column.topic) || column.topic >= Topic::demand) continue;
    const Cell* top = column.heading != nullptr ? column.heading : records.rows[0].find(column.index);
    const bool is_first = &column == records.columns.data();
    const bool is_day = top != nullptr && !is_first && column.topic == Topic::none && !column.holds_days() &&
                        (find_date(top->text) || parse_day_list(*top).weekdays != 0) &&
                        (column.sense == Sense::none || top->text.ends_with(']'));
    census.dated_heads += is_day ? 1 : 0;
    census.values += column.topic == Topic::none && column.holds_values() && !is_first ? 1 : 0;
    census.texts += column.holds_text() && column.topic != Topic::weight ? 1 : 0;
    census.days += column.holds_days() && !names_resource(column.topic) ? 1 : 0;
    // "Day" and "Night" over weights are two slots of a grid.
    census.slots +=
        labels_slot(column.topic) && (column.topic != Topic::day || !column.holds_values() || is_first) ? 1
                                                                                                        : 0;
    census.away += column.sense == Sense::absent && !is_first && !is_day ? 1 : 0;
    census.several = census.several || (column.several > 0 && column.holds_days() && !is_first);
  }
  return census;
}

// Whether one of the first rows has dates with weights or words of assent below them, and no more dates
// once those begin. Headings of several rows are told from absences so.
bool has_dates_over_values(const Sheet& table, const Values& values) {
  std::set<int> dated;
  bool assent = false;
  for (const Row& row : std::span(table.rows).first(std::min<std::size_t>(table.rows.size(), 40))) {
    std::set<int> own;
    for (const Cell& cell : std::span(row.cells).first(std::min<std::size_t>(row.cells.size(), 40))) {
      if (find_date(cell.text)) own.insert(cell.column);
      assent = assent || (dated.contains(cell.column) && values.assents(cell.text));
    }
    if (assent && std::ranges::any_of(own, [&](int column) { return dated.contains(column); })) return false;
    if (!assent && own.size() > 1) dated = own;
  }
  return assent;
}

ShapeReader detect_shape(const Context& context) {
  const Values values(context.options);
  if (has_dates_over_values(context.table, values)) return read_grid;
  const Records records(context.table, values);
  const Census census = take_census(records);
  const bool has_period = context.hints.range.has_value();
  const bool has_names =
      std::ranges::any_of(records.columns, [](auto& c) { return names_resource(c.topic); });
  const bool has_weights =
      records.with(Topic::weight) != nullptr && records.with(Topic::weight)->holds_values();
  if (has_names && census.slots > 0 && has_weights) return read_list;
  if (census.dated_heads > 0 && census.values > 0) return read_grid;

  const bool days_first = records.columns[0].holds_days() && records.columns[0].topic != Topic::timestamp &&
                          !names_resource(records.columns[0].topic);
  const bool from_to = records.with(Topic::from) != nullptr && records.with(Topic::to) != nullptr &&
                       records.with(Topic::from)->dates > 0 && records.with(Topic::slot) == nullptr;
  if (has_names || !days_first) {
    if (census.away > 0 && (census.days > 0 || (has_period && census.dated_heads == 0))) return read_absences;
    if (census.several || (from_to && census.values == 0)) return read_absences;
  }
  const bool two_labels =
      census.texts + census.days == 2 && records.columns.size() <= 4 && census.dated_heads == 0 &&
      census.slots + (has_names ? 0 : 1) <= 2 && records.with(Topic::shift) == nullptr &&
      (records.heading == nullptr || records.heading->cells.size() == records.columns.size());
  const bool headed = has_names && census.slots > 0;
  const bool named = headed && std::ranges::any_of(records.name_columns(), &Column::holds_text);
  const bool is_list = census.values < 2 ? headed || two_labels : named && census.values < 4;
  if (has_period && census.days > 0 && !has_weights && census.values == 0 &&
      (has_names || !days_first || is_list)) {
    if (is_list && census.days == 1 && census.slots > 0 &&
        std::ranges::any_of(records.columns, [](auto& c) { return labels_slot(c.topic) && c.dates > 0; })) {
      throw Error("the dates may be days free or days away; give --layout list or --layout absences");
    }
    return read_absences;
  }
  if (is_list) return read_list;
  return census.days > 1 && census.values == 0 && !days_first ? read_absences : read_grid;
}

// A spreadsheet that opens a CSV file with the wrong delimiter leaves its lines in the first column.
void refuse_unsplit(const Sheet& table) {
  if (table.name.empty() || table.rows.size() < 3) return;
  for (const char delimiter : {';', ',', '\t'}) {
    const auto is_line = [&](const Row& row) {
      return std::ranges::count(row.cells[0].original, delimiter) > 1;
    };
    if (!std::ranges::all_of(table.rows, is_line)) continue;
    fail(table.rows[0].cells[0],
         "holds a whole line of a CSV file; give that file itself, or split the column");
  }
}

ShapeReader choose_shape(const Context& context) {
  const std::string layout = fold(context.options.layout);
  if (layout == "grid") return read_grid;
  if (layout == "list") return read_list;
  if (layout == "absences") return read_absences;
  if (!layout.empty()) throw Error(fmt::format("--layout: {} is not grid, list or absences", quote(layout)));
  refuse_unsplit(context.table);
  return context.options.slots.empty() ? detect_shape(context) : read_grid;
}

std::string describe(const Context& context) {
  const InstanceData& data = context.data;
  std::string line = fmt::format(
      "read as {}: {} ({}), {}, {}", context.shape, counted(data.slots.size(), "slot"), context.span,
      counted(data.resources.size(), "resource"), counted(data.edges.size(), "possible pair"));
  if (!data.pinned.empty()) line += fmt::format(", {} pinned", data.pinned.size());
  for (const auto& remark : context.remarks) line += "; " + remark;
  for (const auto& remark : context.table.remarks) line += "; " + remark;
  if (!context.skipped.empty()) line += "; skipped " + enumerate(context.skipped);
  return line;
}

}  // namespace

Reading to_instance(const Sheet& table, const Options& options) {
  Context context{table, options, date_hints(options)};
  context.hints.from_1904 = table.from_1904;
  const ShapeReader read_shape = choose_shape(context);
  if (!options.slots.empty() && read_shape != read_grid) throw Error("--slots applies to a grid only");
  try {
    read_shape(context);
  } catch (const Error& error) {
    if (table.sheet_count < 2) throw;
    throw Error(fmt::format("sheet {} (--sheet chooses another): {}", quote(table.name), error.what()));
  }
  context.data.perfect = true;
  std::string understood = describe(context);
  return {std::move(context.data), std::move(understood)};
}

}  // namespace distmatch::table
