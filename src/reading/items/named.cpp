// Finds the columns that --separate names, and with them the row of headings.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "model/wording.hpp"
#include "reading/cells/lists.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

// Looks up the columns of --separate in one row.
class ColumnFinder {
 public:
  ColumnFinder(const Row& row, const std::vector<std::string>& separate, bool by_stem) {
    for (const Cell& cell : row.cells) {
      by_name_[fold(cell.text)].push_back(&cell);
      if (by_stem) by_stem_[stem_of(cell.text)].push_back(&cell);
    }
    for (const std::string& list : separate) {
      for (const std::string& pool : parts(list, ',')) {
        std::optional<int> first;
        for (const std::string& name : parts(pool, '+')) add(name, first);
      }
    }
  }

  std::map<int, int> pools;
  std::optional<std::string> missing;
  const Cell* repeated = nullptr;

 private:
  // A heading may itself hold the mark.
  [[nodiscard]] std::vector<std::string> parts(const std::string& text, char mark) const {
    const auto split = parts_of(text, {&mark, 1});
    return split.empty() || by_name_.contains(fold(text)) ? std::vector{text} : split;
  }

  // Columns under one heading, as under a merged cell, are one pool. So are "Dancer 1" and "Dancer 2".
  void add(const std::string& name, std::optional<int>& first) {
    const auto exact = by_name_.find(fold(name));
    const auto& found = exact != by_name_.end() ? exact->second : by_stem_[bare(name)];
    if (found.empty() && !missing) missing = name;
    for (const Cell* cell : found) {
      first = first.value_or(cell->column);
      if (!pools.emplace(cell->column, *first).second) repeated = cell;
    }
  }

  std::map<std::string, std::vector<const Cell*>> by_name_;
  std::map<std::string, std::vector<const Cell*>> by_stem_;
};

}  // namespace

std::string headings_of(const Draft& draft, std::size_t index) {
  const auto names = mapped(draft.row(index).cells, [](const Cell& cell) { return quote(cell.text); });
  return fmt::format("{} has {}", draft.row_name(index), Wording::list(names));
}

Error missing_heading(const Draft& draft, const std::vector<std::string>& headings) {
  const std::size_t index =
      draft.rows[draft.top()].role == Role::heading ? draft.top() : draft.table->heading();
  const ColumnFinder finder(draft.row(index), headings, /*by_stem=*/true);
  return Error(fmt::format("there is no column {}; {}", quote(finder.missing.value_or("")),
                           headings_of(draft, index)));
}

std::map<int, int> find_columns(const Draft& draft, const std::string& name) {
  if (!draft.heading) throw Fault(say("there is no column {}; the {table} has no headings", quote(name)));
  ColumnFinder finder(draft.row(*draft.heading), {name}, /*by_stem=*/true);
  if (finder.missing) throw missing_heading(draft, {name});
  // A list may run on into columns without a heading.
  for (const auto& [number, column] : draft.columns) {
    if (column.role == Role::value && draft.title(number).empty() && finder.pools.contains(column.pool))
      finder.pools.emplace(number, finder.pools.at(column.pool));
  }
  return std::move(finder.pools);
}

// The likeliest row first, since a title may be spelled like a heading.
std::optional<Draft> read_as_named(Draft draft, const std::vector<std::string>& headings, bool headed) {
  const std::size_t top = draft.top();
  std::vector<std::size_t> candidates{top};
  if (draft.along == Axis::row && draft.rows[top].role != Role::heading) {
    candidates.insert(candidates.begin(), draft.table->heading());
    for (std::size_t i = 0; i < std::min(draft.rows.size(), most_title_rows); ++i) candidates.push_back(i);
  } else if (draft.along == Axis::column) {
    candidates.push_back(0);
  }
  for (const std::size_t index : candidates) {
    const ColumnFinder finder(draft.row(index), headings, /*by_stem=*/index == top);
    if (finder.missing) continue;
    if (finder.repeated && draft.keeps_apart)
      throw Fault(say("{} names {} twice", rule_name("separate"), quote(finder.repeated->text)));
    draft.start_at(index, headed);
    for (const auto& [column, pool] : finder.pools)
      draft.set_column(column, Role::value, draft.keeps_apart ? reason_separated : "a rule names it", pool);
    return draft;
  }
  return std::nullopt;
}

}  // namespace distmatch::table
