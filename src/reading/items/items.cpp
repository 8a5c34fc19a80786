#include "reading/items/items.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "model/wording.hpp"
#include "reading/items/vocabulary.hpp"

namespace distmatch::table {
namespace {

enum OddValue { in_two_pools, everyone, odd_tick, unparted };

void append_word(std::string& text, std::string_view word) {
  if (!word.empty()) add_part(text, " ", word);
}

std::string comparable(std::string_view value) {
  std::string folded = fold(value);
  if (folded.ends_with('.')) folded.pop_back();  // a list may end like a sentence
  return folded;
}

}  // namespace

Items::Items(ItemReading reading) : reading_(std::move(reading)), name_columns_(reading_.item_columns()) {
  const std::vector<int> value_columns = reading_.value_columns();
  if (value_columns.empty()) throw Error("no column is left whose values to keep apart");
  if (name_columns_.empty()) name_columns_ = {value_columns[0]};
  for (std::size_t i = 0; i < reading_.rows.size(); ++i) {
    if (reading_.rows[i].role == Role::heading) heading_rows_.push_back(i);
  }
  std::unordered_map<std::string, int> by_name;
  std::vector<int> owners;  // the items of the row
  std::vector<std::string> carried;
  const auto join = [&](const std::string& name, std::string_view id, std::size_t row) {
    const auto [entry, is_new] = by_name.try_emplace(
        fmt::format("{};{}", reading_.listed_items ? comparable(name) : fold(name), id), count());
    if (is_new) add_item(name, row);
    owners.push_back(entry->second);
  };
  for (std::size_t i = 0; i < reading_.rows.size(); ++i) {
    if (!holds_item(reading_.rows[i].role)) continue;
    const Row& row = reading_.row(i);
    const bool is_record = reading_.rows[i].role == Role::record;
    const std::string name = name_in(row);
    if (!is_record || !name.empty() || reading_.listed_items) owners.clear();
    if (is_record && reading_.listed_items) {
      for (const Cell& cell : row.cells) {
        if (reading_.columns.at(cell.column).role != Role::item) continue;
        for (const std::string& part : reading_.listed_items->parts(cell.original)) join(part, "", i);
      }
    } else if (is_record && !name.empty()) {
      join(name, reading_.id_column ? row.at(*reading_.id_column).text : "", i);
    } else if (owners.empty()) {
      owners = {add_item(name, i)};
    }
    std::vector<std::string> own = read_values(row);
    if (!own.empty() || !reading_.value_carries_down_in) carried = std::move(own);
    for (const int item : owners) {
      rows_[item].push_back(i);
      values_[item].insert(values_[item].end(), carried.begin(), carried.end());
    }
  }
  if (names_.empty()) {
    throw Error(reading_.heading
                    ? "there is no item below the headings in " + reading_.row_name(*reading_.heading)
                    : "there is no item");
  }
  for (std::vector<std::string>& own : values_) sort_distinct(own);
}

int Items::add_item(std::string name, std::size_t row) {
  names_.push_back(name.empty() ? reading_.row_name(row) : std::move(name));
  rows_.emplace_back();
  values_.emplace_back();
  return count() - 1;
}

// The cell that names a row which ends before the column of names.
const Cell* Items::closing_name(const Row& row) const {
  if (!reading_.name_ends_row || row.find(name_columns_[0])) return nullptr;
  const auto last = std::find_if(row.cells.rbegin(), row.cells.rend(), [&](const Cell& cell) {
    return holds_values(reading_.columns.at(cell.column).role) && !is_figure(cell.text);
  });
  return last == row.cells.rend() ? nullptr : &*last;
}

std::string Items::name_in(const Row& row) const {
  if (const Cell* last = closing_name(row)) return std::string(last->text);
  std::string name;
  for (const Cell& cell : row.cells) {
    if (std::ranges::binary_search(name_columns_, cell.column)) append_word(name, cell.text);
  }
  return name;
}

std::string Items::ticked_name(int column) const {
  std::string name;
  for (const std::size_t i : heading_rows_) append_word(name, reading_.row(i).at(column).text);
  return name.empty() ? reading_.column_name(column) : name;
}

std::vector<std::string> Items::read_values(const Row& row) {
  std::vector<std::string> keys;
  std::map<int, std::pair<std::string, const ItemColumn*>> people;  // by pool
  const Cell* name = closing_name(row);
  for (const Cell& cell : row.cells) {
    const ItemColumn& column = reading_.columns.at(cell.column);
    if (!holds_values(column.role) || &cell == name) continue;
    if (reading_.numbers_are_counts && is_figure(cell.text)) continue;
    const auto note = [&](OddValue kind, const Message& meaning) {
      if (!oddities_.contains(kind))
        oddities_[kind] = reading_.place(cell).before(say("{} counts as {}", quote(cell.text), meaning));
    };
    if (reading_.ticks) {
      const auto tick = read_tick(cell.text);
      if (!tick) note(odd_tick, "a tick");
      if (tick.value_or(true)) keys.push_back(key_of(ticked_name(cell.column), column));
    } else if (column.role == Role::resource) {
      append_word(people[column.pool].first, cell.text);
      people[column.pool].second = &column;
    } else {
      std::vector<std::string> parts = reading_.splittings.at(column.pool).parts(cell.original);
      if (parts.size() == 1 && !oddities_.contains(unparted) &&
          cell.original.find_first_of(",\n") != std::string_view::npos)
        note(unparted, say("one value; {} names the marks that part several", rule_name("split")));
      for (std::string& part : parts) keys.push_back(key_of(std::move(part), column));
    }
  }
  for (auto& [pool, person] : people) keys.push_back(key_of(std::move(person.first), *person.second));
  return keys;
}

std::string Items::key_of(std::string value, const ItemColumn& column) {
  std::string folded = comparable(value);
  std::string key = fmt::format("{}:{}", column.pool, folded);
  if (!spellings_.try_emplace(key, value).second) return key;
  if (means_everyone(folded)) oddities_[everyone] = quote(value) + " counts as one value, not as everyone";
  const int other = found_in_.try_emplace(std::move(folded), column.number).first->second;
  if (reading_.columns.at(other).pool != column.pool && !oddities_.contains(in_two_pools)) {
    oddities_[in_two_pools] =
        fmt::format("{} is in both {} and {}, and counts as two values; join columns with + to make it one",
                    quote(value), reading_.column_name(other), reading_.column_name(column.number));
  }
  return key;
}

bool Items::has_only_ticks(int column, std::vector<Message>& remarks) const {
  const Cell* other = nullptr;
  const Cell* denial = nullptr;
  std::set<std::string> ticks;
  for (std::size_t i = 0; i < reading_.rows.size(); ++i) {
    const Cell* cell = holds_item(reading_.rows[i].role) ? reading_.row(i).find(column) : nullptr;
    if (cell == nullptr) continue;
    const std::optional<bool> tick = read_tick(cell->text);
    if (!tick && other == nullptr) other = cell;
    if (tick == false && fold(cell->text) == "no") denial = cell;
    if (tick == true) ticks.insert(quote(fold(cell->text)));
  }
  if (other != nullptr && denial != nullptr) {
    remarks.push_back(fmt::format("{}: {} is neither yes nor no, so {} is a value like any other in {}",
                                  reading_.place(*other).name, quote(other->text), quote(denial->text),
                                  reading_.column_name(column)));
  } else if (other == nullptr && ticks.size() > 1) {
    remarks.push_back(fmt::format("{} count as yes in {}", Wording::list({ticks.begin(), ticks.end()}),
                                  reading_.column_name(column)));
  }
  return other == nullptr;
}

std::vector<Separation::Group> Items::holders(const std::string& heading,
                                              std::vector<Message>& remarks) const {
  std::vector<Separation::Group> groups;
  std::map<std::pair<int, std::string>, std::size_t> by_key;
  std::map<int, bool> is_ticked;
  for (const auto& [column, pool] : reading_.ruled.at(heading))
    is_ticked[column] = has_only_ticks(column, remarks);
  const auto add = [&](int item, int pool, const std::string& value) {
    const auto [entry, is_new] = by_key.try_emplace({pool, comparable(value)}, groups.size());
    if (is_new) groups.push_back({value, {}});
    std::vector<int>& own = groups[entry->second].items;
    if (own.empty() || own.back() != item) own.push_back(item);
  };
  for (int item = 0; item < count(); ++item) {
    for (const std::size_t row : rows_[item]) {
      std::string person;
      for (const auto& [number, pool] : reading_.ruled.at(heading)) {
        const Cell cell = reading_.row(row).at(number);
        const ItemColumn& column = reading_.columns.at(number);
        const auto splitting = reading_.splittings.find(holds_values(column.role) ? column.pool : pool);
        if (is_ticked[number]) {
          if (!cell.text.empty() && read_tick(cell.text) == true)
            add(item, pool, std::string(reading_.title(pool)));
        } else if (column.role == Role::resource || splitting == reading_.splittings.end()) {
          append_word(person, cell.text);
        } else {
          for (const std::string& part : splitting->second.parts(cell.original)) add(item, pool, part);
        }
      }
      if (!person.empty()) add(item, -1, person);
    }
  }
  return groups;
}

std::vector<int> Items::named(const std::string& wanted) const {
  const std::string folded = fold(wanted);
  std::vector<int> found;
  const auto collect = [&](auto matches) {
    if (!found.empty()) return;
    for (int item = 0; item < count(); ++item) {
      if (std::ranges::any_of(rows_[item], [&](std::size_t row) { return matches(item, row); }))
        found.push_back(item);
    }
  };
  // The first cell comes first, so that an id means the same whatever the titles are.
  const auto& [first, column] = *reading_.columns.begin();
  const bool has_ids = !holds_values(column.role) || (reading_.heading && !reading_.listed_items);
  const auto id = [&, first = first](std::size_t row) {
    return has_ids ? reading_.row(row).at(first).text : "";
  };
  collect([&](int, std::size_t row) { return !wanted.empty() && id(row) == wanted; });
  collect([&](int item, std::size_t) { return name(item) == wanted; });
  collect([&](int item, std::size_t) { return fold(name(item)) == folded; });
  collect([&](int, std::size_t row) { return !folded.empty() && fold(id(row)) == folded; });
  collect([&](int, std::size_t row) { return fold(reading_.row_name(row)) == folded; });
  return found;
}

std::vector<int> Items::find(const std::string& wanted) const {
  std::vector<int> found = named(wanted);
  if (found.empty()) {
    throw Error(fmt::format("no item is named {} in {}{}", quote(wanted),
                            reading_.column_name(name_columns_[0]),
                            did_you_mean(wanted, {names_.begin(), names_.end()})));
  }
  for (const int item : found) {
    if (values_[item] == values_[found[0]]) continue;
    throw Error(fmt::format(R"({0} is in {1}s {2} and {3}; write "{1} {2}" or "{1} {3}")", quote(wanted),
                            reading_.row_word(), reading_.row_address(rows_[found[0]][0]),
                            reading_.row_address(rows_[item][0])));
  }
  return found;
}

Message Items::understood() const {
  const std::vector<int> columns = reading_.value_columns();
  std::vector<std::string> titles;
  for (const int column : columns) {
    if (!reading_.title(column).empty()) titles.push_back(reading_.column_name(column));
  }
  if (const std::size_t others = columns.size() - titles.size(); others > 1) {
    titles.push_back(counted(others, reading_.along == Axis::row ? "column" : "row") + " without a heading");
  } else if (others == 1) {
    titles.push_back(
        reading_.column_name(*std::ranges::find(columns, "", [&](int c) { return reading_.title(c); })));
  }
  Message line =
      fmt::format("{} with {} {}", counted(count(), "item"), counted(std::ssize(spellings_), "value"),
                  reading_.ticks   ? "ticked"
                  : reading_.prose ? "listed as text"
                                   : "in " + Wording::list(titles));
  if (reading_.listed_items) {
    line += fmt::format("; one value a {}, with its items", reading_.row_word());
  } else if (std::ranges::any_of(rows_, [](const auto& own) { return own.size() > 1; })) {
    line += fmt::format("; {}s of one name are one item", reading_.row_word());
  } else if (reading_.along == Axis::column) {
    line += "; one item a column";
  }
  if (reading_.name_ends_row) {
    line += "; named by their last cell";
  } else if (!reading_.prose && name_columns_[0] != reading_.columns.begin()->first) {
    line += "; named by " + reading_.column_name(name_columns_[0]);
  }
  for (const auto& [pool, splitting] : reading_.splittings) {
    if (!splitting.marks.empty()) line += "; cells split at " + quote(spell_marks(splitting.marks));
  }
  if (reading_.value_carries_down_in) line += "; an empty cell has the value above it";
  if (reading_.heading > 0) line += "; headings in " + reading_.row_name(*reading_.heading);
  if (reading_.table->sheet_count > 1) line += "; sheet " + quote(reading_.table->name);
  for (const Message& remark : reading_.table->remarks) line += "; " + remark;
  return line;
}

std::vector<Message> Items::remarks() const {
  std::vector<Message> lines = reading_.remarks;
  for (const auto& [kind, remark] : oddities_) lines.push_back(remark);
  std::vector<std::string> skipped;
  for (std::size_t i = reading_.heading.value_or(0); i < reading_.rows.size(); ++i) {
    if (reading_.rows[i].role == Role::skipped && reading_.rows[i].reason != reason_given)
      skipped.push_back(reading_.row_name(i) + ' ' + quote(reading_.row(i).cells[0].text));
  }
  if (!skipped.empty()) lines.emplace_back("not taken for items: " + Wording::list(skipped));
  if (!reading_.keeps_apart) return lines;
  std::vector<std::string> blank;
  std::size_t uses = 0;
  for (int item = 0; item < count(); ++item) {
    if (values_[item].empty()) blank.push_back(quote(name(item)));
    uses += values_[item].size();
  }
  if (!blank.empty())
    lines.emplace_back("kept as items that may go anywhere, having no value: " + Wording::list(blank));
  if (uses <= spellings_.size() && reading_.ruled.empty())
    lines.emplace_back("no value repeats, so any order will do");
  return lines;
}

}  // namespace distmatch::table
