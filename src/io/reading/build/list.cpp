// The list shape: one edge a row.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "distmatch/error.hpp"
#include "io/reading/build/slots.hpp"
#include "io/reading/propose/records.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

struct ListColumns {
  std::vector<const Column*> slot;
  std::vector<const Column*> name;
  const Column* weight = nullptr;
  const Column* pin = nullptr;

  [[nodiscard]] bool has(const Column& column) const {
    return &column == weight || &column == pin ||
           std::ranges::count(slot, &column) + std::ranges::count(name, &column) > 0;
  }
};

// Headings decide. Without them the dates are the slots, or else the order is slot, resource, weight.
ListColumns choose_list_columns(const Records& records) {
  ListColumns chosen{.name = records.name_columns(), .weight = records.with(Topic::weight)};
  const auto first_free = [&](auto test) -> const Column* {
    for (const Column& column : records.columns) {
      if (column.filled > 0 && !chosen.has(column) && test(column)) return &column;
    }
    return nullptr;
  };
  const auto is_unknown = [](const Column& column) { return column.topic == Topic::none; };
  chosen.pin = first_free(
      [](auto& c) { return c.heading != nullptr && is_one_of(bare(c.heading->text), "pin|pinned|fixed"); });
  const bool has_date =
      std::ranges::any_of(records.columns, [](auto& c) { return labels_slot(c.topic) && c.dates > 0; });
  const Column* days = first_free([&](auto& c) { return is_unknown(c) && c.holds_days(); });
  if (days == nullptr)
    days = first_free([](auto& c) { return c.topic == Topic::timestamp && c.holds_days(); });
  for (const Column& column : records.columns) {
    if ((labels_slot(column.topic) && column.filled > 0) ||
        (&column == days && !has_date && column.topic == Topic::none)) {
      chosen.slot.push_back(&column);
    }
  }
  if (records.rows.empty()) throw Error("there are no rows below the heading");
  if (chosen.slot.empty()) chosen.slot = {days != nullptr ? days : first_free(is_unknown)};
  if (chosen.name.empty()) {
    const Column* name = first_free([&](auto& c) { return is_unknown(c) && c.holds_text(); });
    if (name == nullptr)
      name = first_free([](auto& c) { return c.topic == Topic::identifier && c.holds_text(); });
    if (name == nullptr)
      name = first_free([&](auto& c) { return is_unknown(c) || c.topic == Topic::identifier; });
    chosen.name = {name};
  }
  if (chosen.slot[0] == nullptr || chosen.name[0] == nullptr) {
    throw Error("a list needs a column of slots and one of resources; head them \"slot\" and \"resource\"");
  }
  if (chosen.weight != nullptr) return chosen;
  const auto may_weigh = [&](auto& c) { return is_unknown(c) && c.holds_values() && c.index > 0; };
  chosen.weight = first_free(may_weigh);
  if (const Column* other = first_free(may_weigh)) {
    throw Error(fmt::format("the weights may be in {} or in {}; head one \"weight\", or give --layout grid",
                            column_name(chosen.weight->index, chosen.weight->heading),
                            column_name(other->index, other->heading)));
  }
  // A first column of numbers without a heading only counts the rows.
  if (chosen.weight == nullptr) {
    chosen.weight = first_free([&](auto& c) {
      return is_unknown(c) && c.holds_values() && (c.heading != nullptr || records.heading == nullptr);
    });
  }
  return chosen;
}

class ListReader {
 public:
  explicit ListReader(Context& context)
      : context_(context),
        values_(context.options),
        records_(context.table, values_),
        columns_(choose_list_columns(records_)) {}

  void read() {
    context_.shape = "a list";
    std::vector<const Row*> rows = records_.to_read(context_);
    describe_columns();
    fill_down(rows);
    std::vector<const Cell*> weights;
    const Column* stamps = records_.with(Topic::timestamp);
    for (const Row* row : rows) {
      entries_.push_back({row, label_of(*row)});
      if (stamps != nullptr && !columns_.has(*stamps)) context_.note_timestamp(row->at(stamps->index));
      if (const Cell* cell = weight_cell(*row)) weights.push_back(cell);
    }
    const std::vector<int> slot_of = make_slots(labels_, false, context_);
    const bool is_yes_or_no = columns_.weight != nullptr && columns_.weight->sense == Sense::available;
    values_.survey(weights, is_yes_or_no, context_);
    Roster roster(context_.data.resources);
    for (Entry& entry : entries_) {
      entry.slot = slot_of[entry.slot];
      entry.resource = roster.find_or_add(*entry.row, columns_.name).value_or(-1);
      if (entry.slot >= 0) add(entry);
    }
    refuse_repeats();
    if (unweighed_ > 0)
      context_.remarks.push_back("weight 1 for " + counted(unweighed_, "row") + " without one");
  }

 private:
  struct Entry {
    const Row* row = nullptr;
    int slot = 0;  // at first the index of its label
    int resource = -1;
  };

  [[nodiscard]] const Cell* weight_cell(const Row& row) const {
    return columns_.weight != nullptr ? row.find(columns_.weight->index) : nullptr;
  }

  void describe_columns() {
    const auto named = [](const Column* column) { return column_name(column->index, column->heading); };
    std::string text =
        fmt::format("slots in {}, resources in {}", named(columns_.slot[0]), named(columns_.name[0]));
    if (columns_.weight != nullptr) text += ", weights in " + named(columns_.weight);
    if (columns_.pin != nullptr) text += ", pins in " + named(columns_.pin);
    for (const Column& column : records_.columns) {
      if (columns_.has(column)) continue;
      if (column.topic == Topic::demand || limits_resource(column.topic)) {
        rule_columns_.push_back(&column);
        text += ", " + named(&column);
      } else {
        context_.skip_column(column.index, column.heading);
      }
    }
    context_.remarks.push_back(text);
  }

  // As merged cells are saved in CSV: the first column names each group once, on its first row.
  void fill_down(std::vector<const Row*>& rows) {
    const int column = std::min(columns_.slot[0]->index, columns_.name[0]->index);
    std::unordered_set<std::string_view> groups;
    for (const Row* row : rows) {
      const Cell* cell = row->find(column);
      if (cell != nullptr ? !groups.insert(cell->text).second
                          : groups.empty() || row->cells[0].column < column)
        return;
    }
    if (groups.size() == rows.size()) return;
    const Cell* above = nullptr;
    for (const Row*& row : rows) {
      if (const Cell* own = row->find(column)) {
        above = own;
        continue;
      }
      Row& filled = filled_rows_.emplace_back(*row);
      filled.cells.insert(filled.cells.begin(), *above);
      row = &filled;
    }
    context_.remarks.push_back("empty cells in " + column_name(column, nullptr) + " filled from above");
  }

  int label_of(const Row& row) {
    std::vector<LabelPart> parts;
    std::string key;
    for (const Column* column : columns_.slot) {
      const Cell* cell = row.find(column->index);
      if (cell != nullptr) parts.push_back({cell, column->topic});
      key.append(cell != nullptr ? cell->text : "").append("\n");
    }
    if (parts.empty())
      fail(row.at(columns_.slot[0]->index), "the slot is missing; fill it in or delete the row");
    const auto [found, is_new] = label_index_.try_emplace(key, labels_.size());
    if (is_new) labels_.push_back(LabelReader(context_.hints.range.has_value()).read(parts));
    return found->second;
  }

  void add(const Entry& entry) {
    const Cell* cell = weight_cell(*entry.row);
    for (const Column* column : rule_columns_) read_rule(*column, entry);
    if (entry.resource < 0) {  // a slot that nobody offers to take
      if (cell != nullptr) fail(entry.row->at(columns_.name[0]->index), "the resource is missing");
      context_.skipped.push_back("the empty cell " + address(entry.row->at(columns_.name[0]->index)));
      return;
    }
    Value value = cell != nullptr ? values_.read(*cell) : Value{1};
    if (cell == nullptr && columns_.weight != nullptr) ++unweighed_;
    if (const Cell* pin = columns_.pin != nullptr ? entry.row->find(columns_.pin->index) : nullptr) {
      if (!values_.is_value(pin->text)) fail(*pin, quote(pin->text) + " is not yes or no");
      value.pinned = value.pinned || values_.assents(pin->text);
      if (value.pinned && !value.weight) fail(*pin, "this row is pinned, but says no; take one of them out");
    }
    if (value.weight) context_.data.edges.push_back({entry.slot, entry.resource, *value.weight});
    if (value.pinned) context_.data.pinned.push_back({entry.slot, entry.resource});
  }

  // A demand or a limit may be repeated on other rows, but not changed.
  void read_rule(const Column& column, const Entry& entry) {
    const Cell* cell = entry.row->find(column.index);
    const int owner = column.topic == Topic::demand ? entry.slot : entry.resource;
    if (cell == nullptr || owner < 0) return;
    const Cell* earlier =
        rule_cells_.try_emplace(std::int64_t{column.index} << 32 | owner, cell).first->second;
    if (earlier->text != cell->text) {
      fail(*cell, fmt::format("{} contradicts {} in cell {}", quote(cell->text), quote(earlier->text),
                              address(*earlier)));
    }
    if (column.topic == Topic::demand) {
      read_demand(*cell, context_.data.slots[owner]);
    } else {
      read_limit(*cell, column.topic, context_.data.resources[owner]);
    }
  }

  void refuse_repeats() {
    std::erase_if(entries_, [](const Entry& entry) { return entry.slot < 0 || entry.resource < 0; });
    const auto pair = [](const Entry& entry) { return std::pair(entry.slot, entry.resource); };
    std::ranges::stable_sort(entries_, {}, pair);
    const auto first = std::ranges::adjacent_find(entries_, {}, pair);
    if (first == entries_.end()) return;
    fail(std::next(first)->row->at(columns_.name[0]->index),
         fmt::format("{} is listed for {} in row {} already; delete one of the two rows",
                     quote(context_.data.resources[first->resource].name),
                     quote(context_.data.slots[first->slot].name), first->row->number + 1));
  }

  Context& context_;
  Values values_;
  Records records_;
  ListColumns columns_;
  std::vector<const Column*> rule_columns_;
  std::deque<Row> filled_rows_;
  std::vector<Entry> entries_;
  std::vector<Label> labels_;
  std::unordered_map<std::string, int> label_index_;
  std::unordered_map<std::int64_t, const Cell*> rule_cells_;
  std::size_t unweighed_ = 0;
};

}  // namespace

void read_list(Context& context) { ListReader(context).read(); }

}  // namespace distmatch::table
