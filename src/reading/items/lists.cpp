// A sheet without headings that lists each item's people beside or below its name.
//
// Three facts tell it from other tables, and tell which way it runs: an item's name is nowhere else, nobody
// is twice in one list, and people wander, being second in one list and fourth in another. Each place for the
// names is tried against them. If several fit, the user is asked.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <unordered_set>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

struct Sightings {
  std::size_t count = 0;
  int first_column = 0;
  int last_row = -1;
  bool wanders = false;
};

// The text cells of a draft, with how often each text is seen.
class ListCensus {
 public:
  explicit ListCensus(const Draft& draft) {
    for (const std::size_t i : draft.body()) {
      std::vector<const Cell*> cells;
      for (const Cell& cell : draft.row(i).cells) {
        if (!holds_values(draft.columns.at(cell.column).role) &&
            draft.columns.at(cell.column).role != Role::item)
          continue;
        if (is_figure(cell.text) || cell.is_copy) continue;
        cells.push_back(&cell);
        Sightings& seen = seen_[fold(cell.text)];
        if (seen.count++ == 0) seen.first_column = cell.column;
        seen.wanders = seen.wanders || seen.first_column != cell.column;
        twice_in_a_list += seen.last_row == cell.row ? 1 : 0;
        repeats += seen.count > 1 ? 1 : 0;
        seen.last_row = cell.row;
      }
      if (!cells.empty()) lists.push_back(std::move(cells));
    }
  }

  [[nodiscard]] const Sightings& of(const Cell* cell) const { return seen_.at(fold(cell->text)); }

  std::vector<std::vector<const Cell*>> lists;
  std::size_t repeats = 0;
  std::size_t twice_in_a_list = 0;

 private:
  std::unordered_map<std::string, Sightings> seen_;
};

// For now, every column of text is a value.
void mark_text_as_values(Draft& draft) {
  draft.numbers_are_counts = true;
  for (const auto& [column, profile] : profile_columns(draft)) {
    if (profile.is_text()) draft.set_column(column, Role::value, "it lists people");
  }
}

Draft lists_in_rows(const Sheet& sheet, const GivenRoles& given) {
  Draft draft(sheet, given, Axis::row);
  const std::size_t top = draft.top();
  draft.start_at(top, /*is_heading=*/draft.rows[top].role == Role::heading);
  mark_text_as_values(draft);
  skip_margins(draft);
  return draft;
}

// Titles and notes are rows whichever way the lists run, so `down` has found them.
Draft lists_in_columns(const Sheet& sheet, const Draft& down) {
  Draft draft(sheet, *down.said, Axis::column);
  mark_text_as_values(draft);
  for (const Line& line : down.rows) {
    if (line.role == Role::skipped) draft.set_column(line.number, Role::skipped, line.reason);
  }
  for (const std::size_t i : draft.body()) {
    const auto is_read = [&](const Cell& cell) {
      return draft.columns.at(cell.column).role != Role::skipped && !is_figure(cell.text);
    };
    const auto& cells = draft.row(i).cells;
    const auto first = std::ranges::find_if(cells, is_read);
    const bool numbers_rows = first != cells.end() && subject_of(first->text) == Subject::id &&
                              std::none_of(first + 1, cells.end(), is_read);
    if (first == cells.end() || numbers_rows) draft.set_row(i, Role::skipped, "it has no names");
  }
  return draft;
}

// Which columns hold people. One that nobody wanders into or out of, before the lists, holds something else,
// such as styles; or else the person who heads every list. That matters only if it repeats.
void sort_columns(Draft& draft, const ListCensus& census) {
  struct Kind {
    std::size_t filled = 0;
    std::size_t styles = 0;
    std::size_t wandering = 0;
    const Cell* repeated = nullptr;
  };
  std::map<int, Kind> kinds;
  for (const auto& list : census.lists) {
    for (const Cell* cell : list) {
      Kind& kind = kinds[cell->column];
      ++kind.filled;
      kind.styles += is_style(cell->text) ? 1 : 0;
      kind.wandering += census.of(cell).wanders ? 1 : 0;
      if (!kind.repeated && census.of(cell).count > 1) kind.repeated = cell;
    }
  }
  std::vector<int> values = draft.columns_of(holds_values);
  for (auto column = values.begin(); column != values.end(); ++column) {
    const Kind& kind = kinds[*column];
    if (kind.wandering > 0) break;
    const bool styles = is_most(kind.styles, kind.filled);
    if (!styles && !kind.repeated) continue;
    draft.set_column(*column, Role::attribute, "its words are in no list");
    if (styles || !draft.doubts.empty()) continue;
    draft.doubts.push_back(
        {draft.place(*kind.repeated),
         fmt::format("{} repeats, but only in {}", quote(kind.repeated->text), draft.column_name(*column)),
         {{draft.column_flag({*column}, Role::attribute), "it describes the items"},
          {draft.column_flag({column, values.end()}, Role::value), "it is to be kept apart"}}});
  }
}

// The draft with its names at one end of the lists, if the sheet bears that out or the user says so.
std::optional<Draft> with_names(Draft draft, const ListCensus& census, bool last) {
  int column = last ? 0 : std::numeric_limits<int>::max();
  for (const auto& list : census.lists)
    column = last ? std::max(column, list.back()->column) : std::min(column, list.front()->column);
  const std::vector<int> said = draft.item_columns();
  if (!said.empty() && !last && said.back() < draft.columns_of(holds_values).back()) column = said[0];
  if (!said.empty() && said[0] != column) return std::nullopt;
  std::size_t unique = 0;
  std::unordered_set<const Sightings*> wanderers;
  for (const auto& list : census.lists) {
    const Cell* name = last ? list.back() : list.front();
    unique += census.of(name).count == 1 && (last || name->column == column) ? 1 : 0;
    for (const Cell* cell : list) {
      if (cell != name && census.of(cell).wanders) wanderers.insert(&census.of(cell));
    }
  }
  const bool fits = is_nearly_all(unique, census.lists.size()) && !wanderers.empty() &&
                    is_nearly_all(census.repeats - census.twice_in_a_list, census.repeats);
  if (!fits && said.empty()) return std::nullopt;
  for (const int other : draft.columns_of(holds_values)) {
    if (!last && other < column) draft.set_column(other, Role::attribute, "it stands before the names");
  }
  draft.set_column(column, Role::item, "its words are nowhere else");
  draft.name_ends_row = last;
  if (!wanderers.empty()) sort_columns(draft, census);
  return draft;
}

// A first list that shares nobody with the others may be a row of headings in unknown words.
void doubt_heading(Draft& draft, const ListCensus& census) {
  const auto& first = census.lists[0];
  const auto is_new = [&](const Cell* cell) { return census.of(cell).count == 1; };
  const auto is_longer = [&](const auto& list) { return list.size() > first.size(); };
  const std::size_t top = draft.body(1)[0];
  if (draft.along == Axis::column || draft.heading || draft.row_given(top) ||
      !std::ranges::all_of(first, is_new) ||
      (first.size() > 2 && std::ranges::any_of(census.lists, is_longer)))
    return;
  draft.doubts.push_back({draft.place(*first[0]),
                          say("nothing in {} is found again, as with headings for {}", draft.row_name(top),
                              rule_name("separate")),
                          {{draft.row_flag(top, Role::record), "it is an item"},
                           {draft.row_flag(top, Role::heading), "it has the headings"}}});
}

}  // namespace

std::optional<Draft> read_as_lists(const Sheet& sheet, const GivenRoles& given) {
  const Draft down = lists_in_rows(sheet, given);
  std::vector<Draft> found;
  Doubt doubt{.observation = "the names of the items could be in several places"};
  for (const Axis along : {Axis::row, Axis::column}) {
    if (given.only(along, Role::item) && !given.only(crossing(along), Role::item)) continue;
    if (along == Axis::column && down.heading) continue;
    const Draft draft = along == Axis::row ? down : lists_in_columns(sheet, down);
    if (draft.columns_of(holds_values).empty()) continue;
    const ListCensus census(draft);
    if (census.lists.size() < 2) continue;
    for (const bool last : {false, true}) {
      auto named = last && along == Axis::column ? std::nullopt : with_names(draft, census, last);
      if (!named || named->columns_of(holds_values).empty()) continue;
      doubt_heading(*named, census);
      const Cell* name = last ? census.lists[1].back() : census.lists[1].front();
      if (found.empty()) doubt.place = named->place(*name);
      doubt.answers.push_back(
          {named->column_flag(named->item_columns(), Role::item), quote(name->text) + " is an item"});
      found.push_back(std::move(*named));
      if (!draft.item_columns().empty()) break;
    }
  }
  if (found.empty()) return std::nullopt;
  if (found.size() > 1) found[0].doubts.insert(found[0].doubts.begin(), std::move(doubt));
  return std::move(found[0]);
}

}  // namespace distmatch::table
