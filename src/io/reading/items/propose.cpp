#include "io/reading/items/propose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/reading/items/steps.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace distmatch::table {
namespace {

bool fits_items(Role role) {
  return role <= Role::attribute || role == Role::resource || role == Role::item || role == Role::value;
}

bool gives(const GivenRoles& given, Axis axis, bool (*fits)(Role)) {
  return std::ranges::any_of(given.on(axis), [&](const auto& entry) { return fits(entry.second); });
}

std::size_t likely_heading(const Draft& draft) {
  const std::size_t top = draft.top();
  const bool is_clear =
      draft.row_given(top) || draft.along == Axis::column || reads_like_headings(draft.row(top));
  return !is_clear && reads_like_headings(draft.row(draft.table->heading())) ? draft.table->heading() : top;
}

std::string headings_of(const Draft& draft, std::size_t index) {
  std::vector<std::string> names;
  for (const Cell& cell : draft.row(index).cells) names.push_back(quote(cell.text));
  return fmt::format("{} has {}", draft.row_name(index), Wording::list(names, names.size()));
}

// A cell of this row, in one of the columns, that is found again below it, as a heading would not be.
const Cell* recurring_cell(const Draft& draft, std::size_t index, const std::vector<int>& columns) {
  const Splitting lists{.marks = {",", "\n"}};
  std::unordered_map<std::string, const Cell*> wanted;
  for (std::size_t i = index; i < std::min(draft.rows.size(), index + sample_rows); ++i) {
    if (i > index && draft.row(i).repeats(draft.row(index))) continue;
    for (const Cell& cell : draft.row(i).cells) {
      if (!std::ranges::binary_search(columns, cell.column)) continue;
      for (const std::string& part : lists.parts(cell.original)) {
        if (i == index) wanted.emplace(fold(part), &cell);
        if (const auto found = wanted.find(fold(part)); i > index && found != wanted.end())
          return found->second;
      }
    }
  }
  return nullptr;
}

Doubt heading_doubt(const Draft& draft, std::size_t index, const Cell& cell, std::string_view observation) {
  return {draft.place(cell),
          fmt::format("{} {}", quote(cell.text), observation),
          {{draft.row_flag(index, Role::heading), draft.row_name(index) + " has the headings"},
           {draft.row_flag(index, Role::record), "it is an item"}}};
}

// The values are where --column or --row says, but there may or may not be headings.
Draft read_as_given(Draft draft, const Options& options) {
  const std::size_t top = likely_heading(draft);
  const Row& row = draft.row(top);
  const std::vector<int> values = draft.columns_of(holds_values);
  const auto is_typed = [&](const Cell& cell) {
    const auto& flags = draft.along == Axis::row ? options.columns : options.rows;
    return cell.text.size() > 1 && !is_figure(cell.text) && std::ranges::any_of(flags, [&](const auto& flag) {
             return fold(flag).starts_with(fold(cell.text) + '=') ||
                    fold(flag).starts_with(fold(cell.text) + ',');
           });
  };
  const bool is_known = reads_like_headings(row) || std::ranges::any_of(row.cells, is_typed);
  const bool is_open = !is_known && !draft.row_given(top) && draft.along == Axis::row &&
                       !recurring_cell(draft, top, values) && row.find(values[0]);
  draft.start_at(top, is_known || is_open || draft.rows[top].role == Role::heading);
  if (is_open) draft.doubts.push_back(heading_doubt(draft, top, row.at(values[0]), "is not found again"));
  return draft;
}

bool has_repeats(const Draft& draft) {
  std::unordered_set<std::string> seen;
  for (const std::size_t i : draft.body()) {
    for (const Cell& cell : draft.row(i).cells) {
      const ItemColumn& column = draft.columns.at(cell.column);
      if (holds_values(column.role) &&
          !seen.insert(fmt::format("{}:{}", column.pool, fold(cell.text))).second)
        return true;
    }
  }
  return false;
}

// --separate may have been given a word that is no heading: the name of a dance, or of its first dancer.
void doubt_headings(Draft& draft, const Sheet& sheet) {
  if (!draft.heading || draft.row_given(*draft.heading) || reads_like_headings(draft.row(*draft.heading)))
    return;
  const std::vector<int> values = draft.columns_of(holds_values);
  if (values.empty() || is_people(draft.subject(values[0])) || draft.subject(values[0]) == Subject::artist)
    return;
  const Cell* again = recurring_cell(draft, *draft.heading, values);
  const bool all_named = values.size() > 2 && values[0] == draft.columns.begin()->first;
  if (!again && !all_named && has_repeats(draft)) return;
  Doubt doubt = heading_doubt(draft, *draft.heading, again ? *again : draft.row(*draft.heading).at(values[0]),
                              again ? "is found again below" : "may be no heading");
  const auto lists = read_as_lists(sheet, *draft.said);
  if (lists && (again || lists->along == Axis::column)) {
    doubt.answers[1] = {lists->column_flag(lists->item_columns(), Role::item) + ' ' +
                            lists->column_flag(lists->columns_of(holds_values), Role::value),
                        fmt::format("each {} lists the people of an item", lists->row_word())};
    if (lists->along == Axis::row)
      doubt.answers[1].flags += ' ' + draft.row_flag(*draft.heading, Role::record);
  } else if (!again) {
    return;
  }
  draft.doubts.push_back(std::move(doubt));
}

Draft read_as_separated(const Draft& plain, const Sheet& sheet, const std::vector<std::string>& separate) {
  auto draft = read_as_named(plain, separate);
  if (draft) doubt_headings(*draft, sheet);
  if (!draft) draft = read_as_named(Draft(sheet, *plain.said, Axis::column), separate);
  if (draft && (draft->along == Axis::row || reads_like_headings(draft->row(draft->heading.value_or(0))) ||
                is_people(subject_of(separate[0]))))
    return std::move(*draft);
  const std::size_t likeliest = plain.rows[plain.top()].role == Role::heading ? plain.top() : sheet.heading();
  throw Error(fmt::format("there is no column {}; {}",
                          quote(missing_heading(sheet.rows[likeliest], separate)),
                          headings_of(plain, likeliest)));
}

// One item a column, with "Dance", "Style" and "Dancers" down the side.
std::optional<Draft> read_as_labelled(const Sheet& sheet, const GivenRoles& given, int first_column) {
  Row labels;
  for (std::size_t i = 0; i < std::min(sheet.rows.size(), sample_rows); ++i) {
    const auto& cells = sheet.rows[i].cells;  // a title or a note is alone in its row
    if (cells.size() > 1 && !cells[1].is_copy && cells[0].column == first_column)
      labels.cells.push_back(cells[0]);
  }
  const auto people =
      std::ranges::find_if(labels.cells, [](auto& cell) { return is_people(subject_of(cell.text)); });
  if (people == labels.cells.end() || !is_mostly_headings(labels)) return std::nullopt;
  return read_as_named(Draft(sheet, given, Axis::column), {stem_of(people->text)});
}

// Nothing shows where the values are.
Draft ask_for_values(Draft draft) {
  const std::size_t top = likely_heading(draft);
  const std::vector<int> all = draft.columns_of([](Role role) { return role != Role::skipped; });
  const bool is_headed = reads_like_headings(draft.row(top)) || !recurring_cell(draft, top, all);
  draft.start_at(top, is_headed);
  Doubt doubt{.observation =
                  "a table needs --separate COLUMN, whose values to keep apart; " + headings_of(draft, top)};
  if (!is_headed) {
    doubt.observation = "there are no headings, and nothing shows which values to keep apart";
    constexpr std::size_t most_offered = 4;
    for (const Cell& cell : draft.row(top).cells) {
      if (is_figure(cell.text) || doubt.answers.size() == most_offered) continue;
      if (doubt.place.empty()) doubt.place = draft.place(cell);
      doubt.answers.push_back(
          {draft.column_flag({cell.column}, Role::value), quote(cell.text) + " has some"});
    }
  }
  draft.doubts.push_back(std::move(doubt));
  return draft;
}

Draft find_values(const Sheet& sheet, const GivenRoles& given, const Options& options,
                  const ItemOptions& wish) {
  if (auto matrix = read_as_matrix(sheet, given, wish)) return std::move(*matrix);
  if (gives(given, Axis::row, holds_values)) {
    Draft draft(sheet, given, Axis::column);
    auto named = wish.separate.empty() ? std::nullopt : read_as_named(draft, wish.separate);
    const bool is_labelled = named && named->heading && reads_like_headings(named->row(*named->heading));
    return is_labelled ? std::move(*named) : read_as_given(std::move(draft), options);
  }
  Draft plain(sheet, given, Axis::row);
  if (!wish.separate.empty()) return read_as_separated(plain, sheet, wish.separate);
  if (gives(given, Axis::column, holds_values)) return read_as_given(std::move(plain), options);
  const std::size_t top = likely_heading(plain);
  if (auto labelled = read_as_labelled(sheet, given, plain.columns.begin()->first))
    return std::move(*labelled);
  if (!reads_like_headings(plain.row(top)) || (plain.row_given(top) && holds_item(plain.rows[top].role))) {
    if (auto lists = read_as_lists(sheet, given)) return std::move(*lists);
  }
  return ask_for_values(std::move(plain));
}

}  // namespace

ItemReading propose_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options) {
  const GivenRoles given(sheet, options);
  for (const Axis axis : {Axis::row, Axis::column}) given.require(axis, fits_items, "a table of items");
  Draft draft = find_values(sheet, given, options, item_options);
  if (!draft.columns_of(holds_values).empty()) {
    skip_margins(draft);
    if (!draft.body(1).empty()) {
      complete_values(draft);
      choose_name(draft);
      choose_marks(draft, item_options);
      group_rows(draft, item_options);
    }
  }
  return draft;
}

}  // namespace distmatch::table
