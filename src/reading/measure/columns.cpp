// The signs of a grid's columns, which signs.hpp declares.
#include <algorithm>

#include "base/vectors.hpp"
#include "reading/measure/signs.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t records_a_column = 30;

struct MeasuredColumn {
  int number = 0;
  const Cell* heading = nullptr;  // the lowest
  Topic topic = Topic::none;
  bool heads_slot = false;
  Tally cells;

  [[nodiscard]] std::string_view title() const { return heading != nullptr ? heading->text : ""; }
  [[nodiscard]] bool holds_labels() const {
    return cells.filled > 0 && 2 * (cells.count(Trait::mark) + cells.count(Trait::number)) < cells.filled;
  }
  [[nodiscard]] bool holds_days() const {
    return cells.most(Trait::date) || cells.most(Trait::weekday) || cells.most(Trait::month);
  }
};

MeasuredColumn measure_column(const Band& band, const std::vector<const Row*>& records, int number,
                              Measurer& measurer) {
  MeasuredColumn column{number};
  for (const Row& row : band.headings) {
    const Cell* cell = row.find(number);
    if (cell == nullptr) continue;
    const Traits traits = measurer.of(*cell);
    // "FTE" heads its row, where nothing else does.
    if (column.heading != nullptr && traits.topic >= Topic::demand && cell == row.cells.data()) continue;
    column.heading = cell;
    column.topic = traits.has(Trait::heading) ? traits.topic : Topic::none;
    column.heads_slot = column.heads_slot || traits.sort == Sort::day || traits.sort == Sort::time;
  }
  for (const Row* row : records) {
    if (const Cell* cell = row->find(number)) column.cells.add(*cell, measurer.of(*cell));
  }
  return column;
}

bool tells_apart(const std::vector<const Row*>& records, int first, int column) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::set<std::string_view> labels;
  std::string_view label;
  for (const Row* row : records) {
    if (const Cell* own = row->find(first)) label = own->text;
    labels.insert(label);
    pairs.emplace(label, row->at(column).text);
  }
  return pairs.size() == records.size() && labels.size() < records.size();
}

bool begins_block(const MeasuredColumn& first, const MeasuredColumn& column, const MeasuredColumn& next,
                  bool is_after_gap) {
  const bool shares_labels =
      std::ranges::any_of(column.cells.texts, [&](auto text) { return first.cells.texts.contains(text); });
  const bool is_like_first = column.title() == first.title() || shares_labels || is_after_gap;
  return column.holds_labels() && first.holds_labels() && column.holds_days() == first.holds_days() &&
         (is_like_first || column.holds_days()) && (!column.heads_slot || column.title() == first.title()) &&
         column.topic != Topic::aside && next.heading != nullptr && next.topic < Topic::demand &&
         (column.heading != nullptr || first.heading == nullptr || shares_labels);
}

}  // namespace

std::vector<ColumnSigns> measure_columns(const Band& band, const std::vector<int>& numbers,
                                         Measurer& measurer) {
  std::vector<const Row*> records;
  for (const Row& row : first_few(band.body, records_a_column)) {
    if (measurer.of(row.cells[0]).topic < Topic::demand && row.cells.size() > 1) records.push_back(&row);
  }
  if (records.empty())
    records = mapped(first_few(band.body, records_a_column), [](const Row& row) { return &row; });
  const auto columns =
      mapped(numbers, [&](int number) { return measure_column(band, records, number, measurer); });
  const bool are_slots_across =
      2 * std::ranges::count(columns, true, &MeasuredColumn::heads_slot) >= std::ssize(columns);
  const bool has_answers = !std::ranges::all_of(columns, &MeasuredColumn::holds_labels);
  std::vector<ColumnSigns> all;
  std::size_t start = 0;  // of the block
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const MeasuredColumn& column = columns[i];
    const Tally& cells = column.cells;
    ColumnSigns& signs = all.emplace_back();
    const bool is_after_answers =
        i > start + 1 && (columns[i - 1].heads_slot || !columns[i - 1].holds_labels());
    signs.begins_block =
        is_after_answers && i + 1 < columns.size() && !band.headings.empty() &&
        (are_slots_across || !columns[i + 1].holds_labels()) &&
        begins_block(columns[start], column, columns[i + 1], numbers[i - 1] + 1 < numbers[i]);
    if (signs.begins_block) start = i;
    const bool is_first = i == start;
    const bool follows_days = !is_first && columns[i - 1].holds_days();
    const bool follows_month =
        !is_first && (columns[i - 1].cells.most(Trait::month) || columns[i - 1].topic == Topic::month);
    const bool is_unheaded = column.heading == nullptr;
    const bool heads_labels = labels_slot(column.topic) || names_resource(column.topic) ||
                              column.topic == Topic::timestamp || column.topic == Topic::identifier;
    // "Day" and "Night" over numbers are two slots.
    const bool numbers_label = is_first || follows_month || is_unread(column.topic) ||
                               (column.topic >= Topic::week && column.topic <= Topic::shift);
    signs.first = is_first;
    signs.empty_corner = is_first && is_unheaded && !band.headings.empty();
    signs.marks = cells.share(Trait::mark);
    signs.numbers = cells.share(Trait::number);
    signs.slot_heading = column.heads_slot && !is_first;
    signs.label_heading = heads_labels && (column.holds_labels() || cells.filled == 0 || numbers_label);
    signs.unknown_heading = !is_unheaded && column.topic < Topic::demand && signs.label_heading == 0;
    signs.weights = is_first && cells.all(Trait::number) && signs.label_heading == 0 &&
                    (cells.has_repeats() || !cells.all(Trait::whole)) &&
                    (!is_unheaded || band.headings.empty());
    signs.named_numbers = is_first || are_slots_across ? 0 : signs.unknown_heading * signs.numbers;
    signs.dates = cells.most(Trait::date) || cells.most(Trait::serial);
    const bool counts_days =
        cells.all(Trait::whole) && (follows_month || (follows_days && !band.headings.empty()));
    signs.unheaded_labels = is_unheaded && (column.holds_labels() || counts_days);
    const bool is_wordy = column.holds_labels() && !cells.most(Trait::code) && !column.heads_slot;
    signs.names = is_wordy && are_slots_across && !cells.has_repeats();
    signs.tells_apart = is_wordy && !is_first && has_answers && cells.has_repeats() &&
                        tells_apart(records, numbers[start], column.number);
  }
  return all;
}

}  // namespace distmatch::table
