// Decides what a row is: an item, one pair of an item and a value, or a person with a list of items.
//
// In a table of pairs most rows share their name with another, or leave it out, and bring a value that is new
// to it. In a playlist few do. The headings say which of the two to expect; between them the user is asked.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t covers_by_chance = 2;  // titles that several artists share in a short playlist

std::string text_in(const Row& row, const std::vector<int>& columns) {
  std::string text;
  for (const Cell& cell : row.cells) {
    if (std::ranges::binary_search(columns, cell.column)) text.append(cell.text).append(" ");
  }
  return fold(text);
}

struct Namesakes {
  std::size_t rows = 0;       // with a value
  std::size_t sharing = 0;    // of them, those whose name has other values in other rows
  std::size_t names = 0;      // such names
  std::size_t unnamed = 0;    // rows with a value below a row with a name
  std::size_t repeated = 0;   // rows with the name and value of an earlier one
  std::size_t scattered = 0;  // rows that are not next to the last of their name
  std::optional<std::pair<std::size_t, std::size_t>> example;
};

// The columns that would differ between the rows of one item: its people, even if only styles are kept apart.
std::vector<int> member_columns(const Draft& draft) {
  std::vector<int> values = draft.value_columns();
  const auto names_people = [&](int column) { return is_people(draft.subject(column)); };
  if (std::ranges::any_of(values, names_people) || draft.subject(draft.item_columns()[0]) != Subject::title)
    return values;
  std::vector<int> people = draft.columns_of([](Role role) { return role == Role::attribute; });
  std::erase_if(people, std::not_fn(names_people));
  return people.empty() ? values : people;
}

Namesakes find_namesakes(const Draft& draft, const std::vector<std::size_t>& body) {
  struct Group {
    std::size_t first = 0;
    std::size_t last = 0;
    std::size_t values = 0;
  };
  const std::vector<int> names = draft.item_columns();
  const std::vector<int> values = member_columns(draft);
  std::unordered_map<std::string, Group> groups;
  std::unordered_set<std::string> pairs;
  Namesakes found;
  Group* group = nullptr;
  std::string value;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const Row& row = draft.row(body[at]);
    std::string name = text_in(row, names);
    const bool unnamed = name.empty();
    if (!unnamed) group = &groups.try_emplace(std::move(name), Group{at, at}).first->second;
    if (!group || draft.row_given(body[at])) continue;
    found.scattered += group->last + 1 < at ? 1 : 0;
    group->last = at;
    if (std::string own = text_in(row, values); !own.empty() || !draft.value_carries_down_in)
      value = std::move(own);
    if (value.empty()) continue;
    ++found.rows;
    found.unnamed += unnamed ? 1 : 0;
    if (group->first == at) {
      group->values = 1;
      continue;
    }
    // Most names have one row, so a first row's pair is noted only now.
    const std::string prefix = std::to_string(group->first) + ' ';
    if (group->values == 1) pairs.insert(prefix + text_in(draft.row(body[group->first]), values));
    if (!pairs.insert(prefix + value).second) {
      ++found.repeated;
      continue;
    }
    if (!found.example) found.example = {body[group->first], body[at]};
    ++group->values;
  }
  for (const auto& [name, each] : groups) {
    found.sharing += each.values > 1 ? each.values : 0;
    found.names += each.values > 1 ? 1 : 0;
  }
  return found;
}

// Whether many rows have several values in one pool, as a row of one pair does not.
bool rows_hold_lists(const Draft& draft) {
  const std::vector<std::size_t> body = draft.body(sample_rows);
  const auto holds_list = [&](std::size_t i) {
    std::map<int, std::size_t> counts;
    return std::ranges::any_of(draft.row(i).cells, [&](const Cell& cell) {
      const ItemColumn& column = draft.columns.at(cell.column);
      return column.role == Role::value &&
             (counts[column.pool] += draft.splittings.at(column.pool).parts(cell.original).size()) > 1;
    });
  };
  return is_many(std::ranges::count_if(body, holds_list), body.size());
}

// An id tells apart items of one title if it repeats, and always beside the same title.
bool ids_belong_to_items(const Draft& draft, const std::vector<std::size_t>& body) {
  const std::vector<int> names = draft.item_columns();
  std::unordered_map<std::string_view, std::string> titles;
  std::size_t named = 0;
  for (const std::size_t i : body) {
    const std::string name = text_in(draft.row(i), names);
    if (name.empty()) continue;
    ++named;
    if (titles.try_emplace(draft.row(i).at(*draft.id_column).text, name).first->second != name) return false;
  }
  return titles.size() < named;
}

enum class Verdict { items, pairs, doubt };

Verdict judge(const Draft& draft, const Namesakes& found) {
  const Subject name = draft.subject(draft.item_columns()[0]);
  const std::vector<int> members = member_columns(draft);
  Subject value = Subject::unknown;
  for (const int column : members) {
    if (!is_people(value)) value = draft.subject(column);
  }
  const bool mostly = is_most(found.sharing, found.rows) && found.names > 1;
  const bool many = is_many(found.sharing, found.rows);
  const bool could_be_title =
      name == Subject::title || name == Subject::unknown || (is_people(value) && name != Subject::artist);
  if (!could_be_title || is_many(found.repeated, found.rows + 1)) return Verdict::items;
  if (!mostly && members != draft.value_columns()) return Verdict::items;
  if (rows_hold_lists(draft)) return is_people(value) && found.unnamed > 0 ? Verdict::doubt : Verdict::items;
  if (draft.id_column) return Verdict::pairs;
  if (value == Subject::artist || value == Subject::other)
    return mostly && found.names > covers_by_chance ? Verdict::doubt : Verdict::items;
  if (mostly && (name == Subject::title || (is_people(value) && found.unnamed > 0))) return Verdict::pairs;
  return is_people(value) || many || (found.scattered == 0 && found.names > 1) ? Verdict::doubt
                                                                               : Verdict::items;
}

// The people of the first column, each once, and so perhaps each with all of their items.
bool lists_each_value_once(const Draft& draft, const std::vector<std::size_t>& body, std::size_t& blank) {
  const std::vector<int> values = draft.value_columns();
  if (values.back() > draft.item_columns()[0] || text_in(draft.row(body[0]), values).empty()) return false;
  std::unordered_set<std::string> seen;
  return std::ranges::all_of(body, [&](std::size_t i) {
    std::string value = text_in(draft.row(i), values);
    blank += value.empty() ? 1 : 0;
    return value.empty() || seen.insert(std::move(value)).second;
  });
}

// "Ilka, Lanterns; Copper", or the same under "Dance 1" and "Dance 2".
bool read_listed_items(Draft& draft, const std::vector<std::size_t>& body, const ItemOptions& options) {
  std::vector<int> names = draft.item_columns();
  const int first = names[0];
  const bool given = draft.column_given(first);
  for (auto next = draft.columns.upper_bound(first); !given && next != draft.columns.end(); ++next) {
    const std::string_view title = draft.title(next->first);
    if (draft.column_given(next->first) || (!title.empty() && stem_of(title) != stem_of(draft.title(first))))
      break;
    names.push_back(next->first);
  }
  // A column that is the same for all was passed over as a name, but it may have everybody's first item.
  const int before = draft.value_columns().back() + 1;
  if (!given && !draft.heading && before + 1 == first && draft.columns.contains(before) &&
      !draft.column_given(before) && profile_columns(draft).at(before).is_text())
    names.insert(names.begin(), before);
  const std::size_t doubts = draft.doubts.size();
  Splitting splitting = propose_splitting(draft, names, options);
  std::unordered_map<std::string, std::size_t> counts;
  std::size_t lists = 0;
  bool recurs = false;
  for (const std::size_t i : body) {
    std::size_t listed = 0;
    for (const Cell& cell : draft.row(i).cells) {
      if (!std::ranges::binary_search(names, cell.column)) continue;
      for (const std::string& part : splitting.parts(cell.original)) {
        ++listed;
        recurs = ++counts[fold(part)] > 1 || recurs;
      }
    }
    lists += listed > 1 ? 1 : 0;
  }
  if (lists == 0 || !recurs) {
    draft.doubts.resize(doubts);
    return false;
  }
  splitting.bonds.clear();
  for (const int column : names) draft.set_column(column, Role::item, "it lists each person's items");
  for (const std::size_t i : body) draft.set_row(i, Role::record, "it holds a person and their items");
  draft.listed_items = std::move(splitting);
  draft.id_column.reset();
  return true;
}

}  // namespace

void group_rows(Draft& draft, const ItemOptions& options) {
  const std::vector<std::size_t> body = draft.body();
  if (draft.item_columns().empty() || draft.ticks || draft.name_ends_row) return;
  const std::vector<int> values = draft.value_columns();
  const bool said_items = draft.row_given(body[0]) && draft.rows[body[0]].role == Role::item;
  if (std::size_t blank = 0; !said_items && lists_each_value_once(draft, body, blank)) {
    if (values.size() == 1 && is_many(blank, body.size()) && blank > 1) {
      draft.value_carries_down_in = values[0];
    } else if (draft.subject(values[0]) != Subject::artist && read_listed_items(draft, body, options)) {
      return;
    }
  }
  if (draft.id_column && !ids_belong_to_items(draft, body)) draft.id_column.reset();
  const Namesakes found = find_namesakes(draft, body);
  if (!found.example) return;
  const Verdict verdict = judge(draft, found);
  const auto [first, second] = *found.example;
  const int column = draft.item_columns()[0];
  const std::string observation =
      draft.row(second).find(column)
          ? fmt::format("{} is also in {}", quote(draft.row(second).at(column).text), draft.row_name(first))
          : fmt::format("there is no name after {}", quote(draft.row(first).at(column).text));
  const Location place = draft.place(draft.row(second).at(column));
  if (verdict == Verdict::items) {
    draft.remarks.push_back(
        place.before(say("{}, but each {} is an item", observation, draft.row_word())) +
        command_only(say("; --{} LINES=record joins those of one name", draft.row_word())));
    return;
  }
  if (verdict == Verdict::doubt) {
    draft.doubts.push_back(
        {place,
         observation,
         {{draft.body_flag(Role::record), fmt::format("such {}s are one item", draft.row_word())},
          {draft.body_flag(Role::item), fmt::format("each {} is an item", draft.row_word())}}});
  }
  for (const std::size_t i : body) draft.set_row(i, Role::record, "those of one name make one item");
}

}  // namespace distmatch::table
