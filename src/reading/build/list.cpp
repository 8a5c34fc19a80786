// The list layout: one edge a row.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_set>
#include <utility>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/build/records.hpp"
#include "reading/build/slot_table.hpp"

namespace distmatch::table {
namespace {

class ListBuilder {
 public:
  explicit ListBuilder(Account& account)
      : account_(account),
        values_(account.reading.values),
        slots_(account),
        roster_(account),
        rules_(account),
        weights_(account.reading.blocks[0].with(Axis::column, Role::weight)),
        pins_(account.reading.blocks[0].with(Axis::column, Role::pin)) {}

  void build() {
    std::vector<Record> records = records_of(account_);
    if (slots_.columns.empty() || roster_.columns.empty()) {
      throw Fault(say("a list needs a column of {slots} and one of {resources}") +
                  command_only(", as in --column A=slot --column B=resource"));
    }
    if (weights_.size() > 1 || pins_.size() > 1)
      throw bad_setting("column", "a list has one column of weights, and one of pins");
    describe_columns();
    fill_down(records);
    for (const Record& record : records) entries_.push_back({record.row, slots_.find_or_add(*record.row)});
    const SlotTable table(slots_.labels, false, account_);
    for (Entry& entry : entries_) entry.resource = roster_.find_or_add(*entry.row).value_or(-1);
    if (account_.data.slots.size() > slots_.labels.size()) account_.require_room_for_pairs();
    for (Entry& entry : entries_) {
      const int label = std::exchange(entry.slot, table.first(entry.slot));
      if (entry.slot < 0) continue;
      table.for_each(label, [&](int slot, int) { rules_.read(*entry.row, slot, entry.resource); });
      if (const auto value = value_of(entry)) table.add(label, entry.resource, *value);
    }
    // The rows of one person and day add up, where each is about some of its shifts.
    if (!slots_.requests.empty()) {
      entries_.clear();
      sort_distinct(account_.data.edges,
                    [](const Edge& edge) { return std::pair(edge.slot, edge.resource); });
      sort_distinct(account_.data.pinned);
    }
    refuse_repeats();
    if (unweighed_ > 0)
      account_.remarks.emplace_back("weight 1 for " + counted(unweighed_, "row") + " without one");
  }

 private:
  struct Entry {
    const Row* row = nullptr;
    int slot = 0;  // at first the index of its label
    int resource = -1;
  };

  void describe_columns() {
    Message text = say("{slots} in {}, {resources} in {}", columns_in_words({slots_.columns[0]}),
                       columns_in_words({roster_.columns[0]}));
    if (!weights_.empty()) text += ", weights in " + columns_in_words(weights_);
    if (!conditions_.empty()) text += ", who can in " + columns_in_words(conditions_);
    if (!pins_.empty()) text += ", pins in " + columns_in_words(pins_);
    if (!rules_.columns.empty()) text += ", " + columns_in_words(rules_.columns);
    account_.remarks.emplace_back(text);
  }

  // As merged cells are saved in CSV: the first column names each group once, on its first row.
  void fill_down(std::vector<Record>& records) {
    const int column = std::min(slots_.columns[0]->number, roster_.columns[0]->number);
    std::unordered_set<std::string_view> groups;
    for (const Record& record : records) {
      const Cell* cell = record.row->find(column);
      if (cell != nullptr ? !groups.insert(cell->text).second
                          : groups.empty() || record.row->cells[0].column < column)
        return;
    }
    if (groups.size() == records.size()) return;
    const Cell* above = nullptr;
    for (Record& record : records) {
      if (const Cell* own = record.row->find(column)) {
        above = own;
        continue;
      }
      Row& filled = filled_rows_.emplace_back(*record.row);
      filled.cells.insert(filled.cells.begin(), *above);
      record.row = &filled;
    }
    account_.remarks.emplace_back("empty cells in column " + column_letters(column) + " filled from above");
  }

  std::optional<Value> value_of(const Entry& entry) {
    const Cell* cell = weights_.empty() ? nullptr : entry.row->find(weights_[0]->number);
    if (entry.resource < 0) {  // a slot that nobody offers to take
      const Cell name = entry.row->at(roster_.columns[0]->number);
      if (cell != nullptr) refuse_nameless(name);
      account_.skipped.emplace_back("the empty cell " + address(name));
      return std::nullopt;
    }
    Value value = cell != nullptr ? values_.read(*cell, values_.shifts()) : Value{1};
    if (cell == nullptr && !weights_.empty()) {
      if (values_.explains("empty")) value.weight = values_.of_empty();
      unweighed_ += values_.explains("empty") ? 0 : 1;
    }
    for (const Line* column : conditions_) {
      const Cell* own = entry.row->find(column->number);
      if (own != nullptr && !values_.assents(own->text)) value.weight.reset();
    }
    if (const Cell* pin = pins_.empty() ? nullptr : entry.row->find(pins_[0]->number)) {
      if (!values_.is_value(pin->text)) fail(*pin, quote(pin->text) + " is not yes or no");
      value.pinned = value.pinned || values_.assents(pin->text);
      if (value.pinned && !value.weight) fail(*pin, "this row is pinned, but says no; take one of them out");
    }
    if (const RowRequest request = request_of(account_, *entry.row, slots_.requests);
        !request.shifts.empty()) {
      value.shifts = request.shifts;
      if (is_against(request.sense)) value.otherwise = std::exchange(value.weight, std::nullopt);
    }
    return value;
  }

  // One answer settles all the rows that have a weight and no name.
  [[noreturn]] void refuse_nameless(const Cell& first) const {
    std::vector<int> rows;
    for (const Entry& entry : entries_) {
      if (entry.resource < 0 && entry.row->find(weights_[0]->number) != nullptr)
        rows.push_back(entry.row->number);
    }
    throw DoubtError({place_of(first),
                      say("the {resource} is missing"),
                      {{account_.flag(Axis::row, rows, Role::skipped),
                        rows.size() == 1 ? "the row can be left out" : "such rows can be left out"}}});
  }

  void refuse_repeats() {
    std::erase_if(entries_, [](const Entry& entry) { return entry.slot < 0 || entry.resource < 0; });
    const auto pair = [](const Entry& entry) { return std::pair(entry.slot, entry.resource); };
    std::ranges::stable_sort(entries_, {}, pair);
    const auto first = std::ranges::adjacent_find(entries_, {}, pair);
    if (first == entries_.end()) return;
    std::set<int> upper;
    std::set<int> lower;
    for (auto entry = first; entry + 1 != entries_.end(); ++entry) {
      if (pair(entry[0]) != pair(entry[1])) continue;
      upper.insert(entry[0].row->number);
      lower.insert(entry[1].row->number);
    }
    const auto skip = [&](const std::set<int>& rows) {
      return account_.flag(Axis::row, {rows.begin(), rows.end()}, Role::skipped);
    };
    throw DoubtError({place_of(first[1].row->at(roster_.columns[0]->number)),
                      fmt::format("{} is listed for {} in row {} already",
                                  quote(account_.data.resources[first->resource].name),
                                  quote(account_.data.slots[first->slot].name), first->row->number + 1),
                      {{skip(upper), "the last one counts"}, {skip(lower), command_only("the first does")}}});
  }

  Account& account_;
  const Values& values_;
  SlotLabels slots_;
  Roster roster_;
  RuleColumns rules_;
  std::vector<const Line*> weights_;
  std::vector<const Line*> pins_;
  std::vector<const Line*> conditions_ = account_.reading.blocks[0].with(Axis::column, Role::available);
  std::deque<Row> filled_rows_;
  std::vector<Entry> entries_;
  std::size_t unweighed_ = 0;
};

}  // namespace

void build_list(Account& account) { ListBuilder(account).build(); }

}  // namespace distmatch::table
