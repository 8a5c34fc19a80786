// Completes the columns of values that the user named: a list that runs on into further columns, a name in
// two columns, and columns of ticks.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

// A column that got its role from --column shares the pool of the values to its left.
void settle_pools(Draft& draft) {
  const std::vector<int> values = draft.value_columns();
  const auto named =
      std::ranges::find_if(values, [&](int column) { return draft.columns.at(column).pool >= 0; });
  int pool = named == values.end() ? values[0] : draft.columns.at(*named).pool;
  for (const int column : values) {
    int& own = draft.columns.at(column).pool;
    pool = own = own < 0 ? pool : own;
  }
}

// The columns that go on from a column of values: those without a heading, and "Dancer 2" after "Dancer 1".
// Each with that column.
std::map<int, int> continuations(const Draft& draft) {
  std::map<int, int> found;
  std::optional<int> from;
  for (const auto& [number, column] : draft.columns) {
    const std::string_view title = draft.title(number);
    if (holds_values(column.role)) {
      from = number;
    } else if (from && (title.empty() || stem_of(title) == stem_of(draft.title(*from)))) {
      if (!draft.column_given(number)) found[number] = *from;
    } else {
      from.reset();
    }
  }
  return found;
}

// They hold values if several of their cells are values elsewhere. They are in doubt if one is, or if they
// lie beyond the last heading, where a list that was not quoted spills to.
void add_continuations(Draft& draft) {
  const std::map<int, int> further = continuations(draft);
  if (further.empty()) return;
  std::unordered_map<std::string, int> first_columns;
  std::unordered_set<std::string> wandering;
  std::map<int, std::vector<const Cell*>> spilled;  // by the column that they go on from
  for (const std::size_t i : draft.body()) {
    for (const Cell& cell : draft.row(i).cells) {
      const auto from = further.find(cell.column);
      if (from != further.end()) spilled[from->second].push_back(&cell);
      if (from == further.end() && !holds_values(draft.columns.at(cell.column).role)) continue;
      for (const std::string& part : Splitting{}.parts(cell.original)) {
        const auto [seen, is_new] = first_columns.try_emplace(fold(part), cell.column);
        if (seen->second != cell.column) wandering.insert(seen->first);
      }
    }
  }
  for (const auto& [from, cells] : spilled) {
    std::set<int> columns;
    std::set<int> rows_with_known;
    const Cell* shown = cells[0];
    for (const Cell* cell : cells) {
      columns.insert(cell->column);
      if (!wandering.contains(fold(cell->text))) continue;
      if (rows_with_known.empty()) shown = cell;
      rows_with_known.insert(cell->row);
    }
    const bool is_last = *columns.rbegin() > draft.row(*draft.heading).cells.back().column;
    const bool has_title = !draft.title(*columns.begin()).empty();
    if (rows_with_known.empty() && !is_last) continue;
    for (const int column : columns)
      draft.set_column(column, Role::value, "the list before it runs on", draft.columns.at(from).pool);
    if (rows_with_known.size() > 1 && !has_title) continue;
    const std::vector<int> numbers(columns.begin(), columns.end());
    draft.doubts.push_back(
        {draft.place(*shown),
         has_title ? fmt::format("{} is in more columns than {}", quote(shown->text),
                                 draft.column_name(shown->column))
                   : fmt::format("{} is under no heading", quote(shown->text)),
         {{draft.column_flag(numbers, Role::value), "it belongs with " + draft.column_name(from)},
          {draft.column_flag(numbers, Role::attribute), command_only("not")}}});
  }
}

// Whether two columns could be the halves of a name in a table of pairs: they share no word, both are always
// filled, and something before or after them repeats from row to row.
bool could_be_one_name(const Draft& draft, int left, int right) {
  const auto profiles = profile_columns(draft);
  const std::vector<std::size_t> body = draft.body(sample_rows);
  std::unordered_set<std::string_view> lefts;
  for (const std::size_t i : body) lefts.insert(draft.row(i).at(left).text);
  const bool disjoint =
      std::ranges::none_of(body, [&](auto i) { return lefts.contains(draft.row(i).at(right).text); });
  const auto is_distinct = [&](const auto& entry) {
    const auto& [column, profile] = entry;
    return column != left && column != right && profile.is_text() &&
           is_nearly_all(profile.distinct, body.size());
  };
  const auto is_text = [](const auto& entry) { return entry.second.is_text(); };
  return disjoint && profiles.at(left).filled == body.size() && profiles.at(right).filled == body.size() &&
         std::ranges::count_if(profiles, is_text) > 2 && std::ranges::none_of(profiles, is_distinct);
}

void join_names(Draft& draft) {
  const std::vector<int> values = draft.value_columns();
  const auto is_half = [&](int column) {
    const Subject subject = draft.subject(column);
    return subject == Subject::given_name || subject == Subject::family_name;
  };
  std::vector<int> halves;
  std::ranges::copy_if(values, std::back_inserter(halves), is_half);
  // "Name" is the other half beside "Vorname", and "Nombre" beside "Apellido".
  if (halves.size() == 1 && values.size() == 2 &&
      draft.subject(values[0] + values[1] - halves[0]) == Subject::person)
    halves = values;
  if (halves.size() == 2 && draft.subject(halves[0]) != draft.subject(halves[1])) {
    const int pool = draft.columns.at(halves[0]).pool;
    for (const int column : halves) draft.set_column(column, Role::resource, "it is half of a name", pool);
    return;
  }
  if (values.size() != 2 || draft.columns.at(values[0]).pool != draft.columns.at(values[1]).pool) return;
  const auto is_open = [&](int c) {
    return !draft.column_given(c) && draft.subject(c) == Subject::unknown && !draft.title(c).empty();
  };
  if (!std::ranges::all_of(values, is_open) ||
      stem_of(draft.title(values[0])) == stem_of(draft.title(values[1])) ||
      !could_be_one_name(draft, values[0], values[1]))
    return;
  const Row& row = draft.row(draft.body(1)[0]);
  draft.doubts.push_back(
      {draft.place(row.at(values[0])),
       fmt::format("{} and {} have no word in common", draft.column_name(values[0]),
                   draft.column_name(values[1])),
       {{draft.column_flag(values, Role::value), "each holds a value"},
        {draft.column_flag(values, Role::resource),
         quote(fmt::format("{} {}", row.at(values[0]).text, row.at(values[1]).text)) + " is one person"}}});
}

// One column of yes and no has two values, like any other. Several are a matrix.
bool are_ticks(const Draft& draft) {
  const std::vector<int> values = draft.value_columns();
  if (values.size() < 2 && draft.keeps_apart) return false;
  const auto profiles = profile_columns(draft);
  return std::ranges::all_of(values, [&](int column) {
    const Profile& profile = profiles.at(column);
    return profile.ticks == profile.filled && !draft.title(column).empty();
  });
}

}  // namespace

void complete_values(Draft& draft) {
  settle_pools(draft);
  if (!draft.heading || draft.ticks || draft.numbers_are_counts) return;
  draft.ticks = are_ticks(draft);
  if (draft.ticks) return;
  add_continuations(draft);
  join_names(draft);
}

}  // namespace distmatch::table
