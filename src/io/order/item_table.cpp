#include "io/order/item_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "distmatch/error.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace distmatch::io {
namespace {

constexpr std::size_t most_title_rows = 50;

std::vector<std::string> split_at(std::string_view text, char mark) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.size(), text.find(mark));
    if (std::string part = table::tidy(text.substr(0, end)); !part.empty()) parts.push_back(std::move(part));
    text.remove_prefix(std::min(text.size(), end + 1));
  }
  return parts;
}

// Looks up the columns of --separate in one row.
class ColumnFinder {
 public:
  ColumnFinder(const table::Row& row, const std::vector<std::string>& columns) : row_(row) {
    for (const std::string& list : columns) {
      for (const std::string& pool : parts(list, ',')) {
        std::optional<int> first;
        for (const std::string& name : parts(pool, '+')) add(name, first);
      }
    }
  }

  std::map<int, int> pools;
  std::optional<std::string> missing;
  std::optional<table::Cell> repeated;

 private:
  [[nodiscard]] std::vector<table::Cell> cells(const std::string& name) const {
    const std::string wanted = table::fold(name);
    std::vector<table::Cell> found;
    for (const table::Cell& cell : row_.cells) {
      if (table::fold(cell.text) == wanted) found.push_back(cell);
    }
    return found;
  }

  // A heading may itself hold the mark.
  [[nodiscard]] std::vector<std::string> parts(const std::string& text, char mark) const {
    const auto split = split_at(text, mark);
    return split.empty() || !cells(text).empty() ? std::vector{text} : split;
  }

  // Columns under one heading, as under a merged cell, are one pool.
  void add(const std::string& name, std::optional<int>& first) {
    const auto found = cells(name);
    if (found.empty() && !missing) missing = name;
    for (const table::Cell& cell : found) {
      first = first.value_or(cell.column);
      if (!pools.emplace(cell.column, *first).second) repeated = cell;
    }
  }

  const table::Row& row_;
};

}  // namespace

std::string headings_of(const table::Sheet& cells) {
  const table::Row& row = cells.rows[cells.heading()];
  std::vector<std::string> names;
  for (const table::Cell& cell : row.cells) names.push_back(quote(cell.text));
  return fmt::format("row {} has {}", row.number + 1, Wording::list(std::move(names), row.cells.size()));
}

ItemTable::ItemTable(table::Sheet cells, const std::vector<std::string>& columns) : cells_(std::move(cells)) {
  find_heading(columns);
  first_column_ = heading().cells.front().column;
  for (std::size_t i = heading_ + 1; i < cells_.rows.size(); ++i) {
    const table::Row& item = cells_.rows[i];
    first_column_ = std::min(first_column_, item.cells.front().column);
    read_values(item);
  }
  if (values_.empty())
    throw Error(fmt::format("there is no item below the headings in row {}", heading().number + 1));
}

// The likeliest row first, since a title may be spelled like a heading.
void ItemTable::find_heading(const std::vector<std::string>& columns) {
  const std::size_t likeliest = cells_.heading();
  for (std::size_t turn = 0; turn <= std::min(cells_.rows.size(), most_title_rows); ++turn) {
    heading_ = turn == 0 ? likeliest : turn - 1;
    ColumnFinder finder(heading(), columns);
    if (finder.missing) continue;
    if (finder.repeated) throw Error(fmt::format("--separate names {} twice", quote(finder.repeated->text)));
    pools_ = std::move(finder.pools);
    return;
  }
  throw Error(fmt::format("there is no column {}; {}",
                          quote(ColumnFinder(cells_.rows[likeliest], columns).missing.value_or("")),
                          headings_of(cells_)));
}

void ItemTable::read_values(const table::Row& row) {
  // A list that was not quoted spills into the next cells, and would be read only in part.
  const int last = heading().cells.back().column;
  if (pools_.contains(last) && row.cells.back().column > last) {
    table::fail(row.cells.back(),
                fmt::format("{} is under no heading; give its column one or, if it belongs to {}, put all "
                            "values in one cell, as \"A; B\"",
                            quote(row.cells.back().text), title(last)));
  }
  std::vector<std::string>& own = values_.emplace_back();
  for (const table::Cell& cell : row.cells) {
    const auto pool = pools_.find(cell.column);
    if (pool == pools_.end()) continue;
    for (const std::string& value : split_at(cell.text, ';')) {
      const std::string folded = table::fold(value);
      own.push_back(fmt::format("{}:{}", pool->second, folded));
      if (!spellings_.try_emplace(own.back(), value).second) repeats_ = true;
      const int other = found_in_.try_emplace(folded, cell.column).first->second;
      if (pools_.at(other) == pool->second || !two_columns_.empty()) continue;
      two_columns_ =
          fmt::format("{} is in both {} and {}, and counts as two values; join columns with + to make it one",
                      quote(value), title(other), title(cell.column));
    }
  }
  std::sort(own.begin(), own.end());
  own.erase(std::unique(own.begin(), own.end()), own.end());
}

std::string ItemTable::title(int column) const { return quote(heading().at(column).text); }

std::string ItemTable::name(int item) const {
  const std::string_view text = row(item).at(first_column_).text;
  return text.empty() ? fmt::format("row {}", row(item).number + 1) : std::string(text);
}

std::vector<int> ItemTable::find(const std::string& wanted) const {
  const std::string folded = table::fold(wanted);
  std::vector<int> found;
  const auto collect = [&](auto matches) {
    if (!found.empty()) return;
    for (int item = 0; item < count(); ++item) {
      if (matches(item)) found.push_back(item);
    }
  };
  collect([&](int item) { return name(item) == wanted; });
  collect([&](int item) { return table::fold(name(item)) == folded; });
  collect([&](int item) { return fmt::format("row {}", row(item).number + 1) == folded; });
  if (found.empty()) throw Error(fmt::format("no item is named {} in the first column", quote(wanted)));
  for (const int item : found) {
    if (values_[item] == values_[found[0]]) continue;
    throw Error(fmt::format(R"({0} is in rows {1} and {2}; write "row {1}" or "row {2}")", quote(wanted),
                            row(found[0]).number + 1, row(item).number + 1));
  }
  return found;
}

std::vector<std::string> ItemTable::understood() const {
  std::vector<std::string> titles;
  for (const auto& [column, pool] : pools_) titles.push_back(title(column));
  std::string line = fmt::format("{} with {} in {}", Wording::count(count(), "item"),
                                 Wording::count(std::ssize(spellings_), "value"),
                                 Wording::list(std::move(titles), pools_.size()));
  if (heading_ > 0) line += fmt::format("; headings in row {}", heading().number + 1);
  if (cells_.sheet_count > 1) line += "; sheet " + quote(cells_.name);
  for (const std::string& remark : cells_.remarks) line += "; " + remark;
  std::vector<std::string> lines{line};
  if (!two_columns_.empty()) lines.push_back(two_columns_);
  std::vector<std::string> blank;  // a line of totals or units would be among these
  for (int item = 0; item < count(); ++item) {
    if (values_[item].empty()) blank.push_back(quote(name(item)));
  }
  if (const std::size_t total = blank.size(); total > 0) {
    lines.push_back("kept as items that may go anywhere, having no value: " +
                    Wording::list(std::move(blank), total));
  }
  if (!repeats_) lines.emplace_back("no value repeats, so any order will do");
  for (int item = 0; item < count(); ++item) {
    for (const table::Cell& cell : row(item).cells) {
      const bool other_mark = cell.original.find_first_of(",\n") != std::string_view::npos;
      if (!other_mark || !pools_.contains(cell.column) || cell.text.find(';') != std::string_view::npos)
        continue;
      lines.push_back(fmt::format("cell {}: {} counts as one value; only ; parts several",
                                  table::address(cell), quote(cell.text)));
      return lines;
    }
  }
  return lines;
}

}  // namespace distmatch::io
