#include "formats/sheet/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "formats/text/doubt.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view notes_names =
    "note|notes|comment|comments|remark|remarks|description|legend|key|info|readme|read me|instructions|"
    "about|kommentar|kommentare|bemerkung|bemerkungen|notizen|commentaire|commentaires|notas";

// The times in one row or column.
struct TimeLine {
  int count = 0;
  bool needs_seconds = false;
  std::map<std::int64_t, std::int64_t> by_minute;

  void add(std::int64_t seconds, bool shown) {
    ++count;
    const bool shares_minute = by_minute.emplace(seconds / 60, seconds).first->second != seconds;
    needs_seconds = needs_seconds || shares_minute || (shown && seconds % 60 != 0);
  }
};

Sheet read_tab(const Tab& tab) {
  Sheet table = tab.read();
  table.name = tab.name;
  return table;
}

const Tab& named_tab(const std::vector<Tab>& tabs, const std::string& wanted) {
  std::vector<std::string> names;
  for (const Tab& tab : tabs) {
    if (fold(tab.name) == fold(wanted)) return tab;
    names.push_back(quote(tab.name));
  }
  const std::size_t number = parse_digits(wanted).value_or(0);
  if (number >= 1 && number <= names.size()) return tabs[number - 1];
  throw DoubtError(request_for("sheet", in_setting("sheet"),
                               say("there is no sheet {}, only {}", quote(wanted), enumerate(names))));
}

bool is_wide_row(const Row& row) { return row.cells.size() > 1; }

// A key, headings and then names alone are a form on which nobody has had anything to mark.
bool is_unmarked_form(const Sheet& table) {
  const auto headings = std::ranges::find_if(table.rows, is_wide_row);
  return headings != table.rows.begin() && table.rows.end() - headings > 1 &&
         std::prev(headings)->cells[0].text.starts_with("Key:");
}

bool holds_table(const Sheet& table) {
  return (std::ranges::count_if(table.rows, is_wide_row) > 1 || is_unmarked_form(table)) &&
         !is_one_of(bare(table.name), notes_names);
}

}  // namespace

void SheetBuilder::add(Place place, const SavedValue& value, std::string_view text) {
  if (!std::isfinite(value.number))
    fail_damaged("cell " + address({place.row, place.column}) + " is no number");
  entries_.push_back({place, &table_.values->emplace_back(value), text});
}

// Times are spelled to the minute, unless one in their column shows seconds or two differ in nothing
// else. A time that is alone in its column is a heading, and goes with its row.
void SheetBuilder::decide_on_seconds() {
  std::map<int, TimeLine> columns;
  std::map<int, TimeLine> rows;
  std::vector<std::pair<Entry*, std::int64_t>> times;
  for (Entry& entry : entries_) {
    const SavedValue& value = *entry.value;
    const auto seconds =
        value.type == SavedValue::Type::number ? as_seconds(value.number, value.format) : std::nullopt;
    entry.with_seconds = value.format.style == NumberStyle::minutes;
    if (!seconds || entry.with_seconds || (*seconds % seconds_a_day == 0 && !value.format.is_time()))
      continue;
    times.emplace_back(&entry, *seconds);
    columns[entry.place.column].add(*seconds, value.format.shows_seconds);
  }
  for (const auto& [entry, seconds] : times) {
    if (columns[entry->place.column].count > 1) continue;
    rows[entry->place.row].add(seconds, entry->value->format.shows_seconds);
  }
  for (const auto& [entry, seconds] : times) {
    const TimeLine& column = columns[entry->place.column];
    entry->with_seconds = (column.count > 1 ? column : rows[entry->place.row]).needs_seconds;
  }
}

Sheet SheetBuilder::finish() {
  if (!std::ranges::is_sorted(entries_, {}, &Entry::place))
    std::ranges::stable_sort(entries_, {}, &Entry::place);
  decide_on_seconds();
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    auto [place, value, text, with_seconds] = entries_[i];
    if (i + 1 < entries_.size() && entries_[i + 1].place == place) continue;
    const bool is_numeric = value->type == SavedValue::Type::number;
    if (is_numeric) text = table_.keep(spell(value->number, value->format, with_seconds));
    if (value->type == SavedValue::Type::boolean) text = value->number != 0 ? "TRUE" : "FALSE";
    table_.add(place.row, place.column, text, is_numeric && !as_seconds(value->number, value->format), value);
  }
  entries_ = {};
  repeat_merged_cells();
  return std::move(table_);
}

void SheetBuilder::repeat_merged_cells() {
  std::vector<std::pair<Row*, Cell>> copies;
  for (const auto& [first, last] : merges_) {
    const Cell* source = table_.find(first.row, first.column);
    if (source == nullptr || last.column < first.column) continue;
    auto row = std::ranges::lower_bound(table_.rows, first.row, {}, &Row::number);
    const int last_column = row->cells.size() == 1 ? first.column : last.column;  // a title stays one cell
    Cell copy = *source;
    copy.is_copy = true;
    for (; row != table_.rows.end() && row->number <= last.row; ++row) {
      copy.row = row->number;
      for (copy.column = first.column; copy.column <= last_column; ++copy.column) {
        allowance_.charge(sizeof(Cell) + copy.original.size());
        if (row->find(copy.column) == nullptr) copies.emplace_back(&*row, copy);
      }
    }
  }
  if (copies.empty()) return;
  for (const auto& [row, cell] : copies) row->cells.push_back(cell);
  for (Row& row : table_.rows) sort_distinct(row.cells, &Cell::column);
}

SavedValue number_value(double number, const NumberFormat& format, bool from_1904) {
  const bool has_date = format.style != NumberStyle::plain && !format.is_elapsed() &&
                        number >= (format.is_time() ? most_days_in_a_time_of_day : 1);
  return {SavedValue::Type::number, number + (from_1904 && has_date ? days_from_1900_to_1904 : 0), format};
}

Sheet choose_sheet(const std::vector<Tab>& tabs, const std::string& wanted) {
  if (tabs.empty()) throw Error("this file has no worksheet; save it as .xlsx or CSV");
  if (!wanted.empty()) return read_tab(named_tab(tabs, wanted));
  Sheet chosen;
  for (const Tab& tab : tabs) {
    if (tab.hidden) continue;
    Sheet table = read_tab(tab);
    const bool found = holds_table(table);
    if (found || table.rows.size() > chosen.rows.size()) chosen = std::move(table);
    if (found) break;
  }
  chosen.sheet_count = tabs.size();
  if (chosen.sheet_count > 1) {
    chosen.remarks.push_back(say("sheet {}, one of {}", quote(chosen.name), chosen.sheet_count) +
                             or_else(setting("sheet")));
  }
  return chosen;
}

}  // namespace distmatch::table
