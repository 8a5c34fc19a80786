// Finds the row of headings, or that there is none, and doubts a heading that the content belies: a heading
// is not found again below, and what is to be kept apart repeats.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/text.hpp"
#include "model/wording.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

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
  // A row as wide as the headings is no title above them.
  const std::size_t above = *draft.heading > 0 ? *draft.heading - 1 : 0;
  const bool is_inside = above < *draft.heading &&
                         draft.row(above).number + 1 == draft.row(*draft.heading).number &&
                         draft.row(above).cells.size() >= draft.row(*draft.heading).cells.size() &&
                         !draft.row(above).cells.back().is_copy &&
                         !draft.row(above).cells[0].text.ends_with(':') && !draft.row_given(above);
  if (!again && !all_named && !is_inside && has_repeats(draft)) return;
  Doubt doubt = heading_doubt(draft, *draft.heading, again ? *again : draft.row(*draft.heading).at(values[0]),
                              again ? "is found again below" : "may be no heading");
  const auto lists = read_as_lists(sheet, *draft.said);
  if (lists && (again || lists->along == Axis::column)) {
    doubt.answers[1] = {lists->column_flag(lists->item_columns(), Role::item) +
                            lists->column_flag(lists->columns_of(holds_values), Role::value),
                        fmt::format("each {} lists the people of an item", lists->row_word())};
    if (lists->along == Axis::row)
      doubt.answers[1].settings.push_back(draft.row_flag(*draft.heading, Role::record)[0]);
  } else if (!again) {
    if (!is_inside) return;
    doubt.answers.pop_back();
  }
  draft.doubts.push_back(std::move(doubt));
}

// A column of titles, none of them twice, was hardly meant where another one has people.
void doubt_subject(Draft& draft) {
  const std::vector<int> values = draft.columns_of(holds_values);
  if (values.size() != 1 || draft.column_given(values[0]) || draft.subject(values[0]) != Subject::title)
    return;
  for (auto next = draft.columns.upper_bound(values[0]); next != draft.columns.end(); ++next) {
    const Subject subject = draft.subject(next->first);
    if (!is_people(subject) && subject != Subject::artist) continue;
    if (!has_repeats(draft))
      draft.doubts.push_back(doubt_titles(draft, values[0], draft.column_flag({next->first}, Role::value)));
    return;
  }
}

// The first column, if it has headings such as "Dance", "Style" and "Dancers" for one item a column.
std::optional<Row> side_headings(const Draft& plain) {
  Row labels;
  for (std::size_t i = 0; i < std::min(plain.rows.size(), sample_rows); ++i) {
    const auto& cells = plain.row(i).cells;  // a title or a note is alone in its row
    if (cells.size() > 1 && !cells[1].is_copy && cells[0].column == plain.columns.begin()->first)
      labels.cells.push_back(cells[0]);
  }
  const bool is_headed =
      labels.cells.size() > 1 && is_mostly_headings(labels) && !is_mostly_headings(plain.row(plain.top()));
  return is_headed ? std::optional(std::move(labels)) : std::nullopt;
}

}  // namespace

std::string headings_of(const Draft& draft, std::size_t index) {
  const auto names = mapped(draft.row(index).cells, [](const Cell& cell) { return quote(cell.text); });
  return fmt::format("{} has {}", draft.row_name(index), Wording::list(names));
}

std::size_t likely_heading(const Draft& draft) {
  const std::size_t top = draft.top();
  const bool is_clear =
      draft.row_given(top) || draft.along == Axis::column || reads_like_headings(draft.row(top));
  return !is_clear && reads_like_headings(draft.row(draft.table->heading())) ? draft.table->heading() : top;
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

Draft read_as_separated(const Draft& plain, const Sheet& sheet, const std::vector<std::string>& separate) {
  auto draft = read_as_named(plain, separate);
  if (const bool is_labelled = side_headings(plain).has_value();
      is_labelled || (!draft && is_people(subject_of(separate[0])))) {
    auto across = read_as_named(Draft(sheet, *plain.said, Axis::column), separate);
    if (across) across->keeps_apart = plain.keeps_apart;
    if (across && (!draft || draft->heading != plain.top())) return std::move(*across);
  }
  if (!draft) {
    const std::size_t likeliest =
        plain.rows[plain.top()].role == Role::heading ? plain.top() : sheet.heading();
    throw Error(fmt::format("there is no column {}; {}",
                            quote(missing_heading(sheet.rows[likeliest], separate)),
                            headings_of(plain, likeliest)));
  }
  doubt_headings(*draft, sheet);
  if (draft->heading) doubt_subject(*draft);
  return std::move(*draft);
}

std::optional<Draft> read_as_labelled(const Draft& plain, const Sheet& sheet) {
  const Row labels = side_headings(plain).value_or(Row{});
  for (const Cell& label : labels.cells) {
    if (is_people(subject_of(label.text)))
      return read_as_named(Draft(sheet, *plain.said, Axis::column), {stem_of(label.text)});
  }
  return std::nullopt;
}

// Without headings the values are in the column that repeats, if only one does. Otherwise the user must say.
Draft find_repeating_column(Draft draft) {
  const std::size_t top = likely_heading(draft);
  const Row& row = draft.row(top);
  const bool is_known = reads_like_headings(row);
  const bool is_headed =
      is_known ||
      !recurring_cell(draft, top, draft.columns_of([](Role role) { return role == Role::attribute; }));
  draft.start_at(top, is_headed);
  Doubt doubt{.observation = say("a {table} needs {}, whose values to keep apart; {}",
                                 rule_name("separate", "COLUMN"), headings_of(draft, top)),
              .kind = Doubt::Kind::lacks_column};
  if (is_headed) {
    if (!is_known && !draft.row_given(top) && row.cells.size() > 2)
      doubt.answers.push_back(
          {draft.row_flag(top, Role::item), "those are the items, with their people below"});
    for (const Cell& heading : row.cells) {
      const std::string name(heading.text);
      doubt.answers.push_back({setting("separate", name), users_name(name), true});
    }
    draft.doubts.push_back(std::move(doubt));
    return draft;
  }
  constexpr std::size_t most_offered = 4;
  doubt = {draft.place(row.cells[0]), "there are no headings to say which values to keep apart"};
  const auto profiles = profile_columns(draft);
  int found = 0;
  for (const Cell& cell : row.cells) {
    const Profile& profile = profiles.at(cell.column);
    if (draft.column_given(cell.column) || doubt.answers.size() == most_offered) continue;
    if (profile.distinct == profile.filled &&
        (!profile.is_text() || !recurring_cell(draft, top, {cell.column})))
      continue;
    found = cell.column;
    doubt.answers.push_back({draft.column_flag({found}, Role::value), quote(cell.text) + " has some"});
  }
  if (doubt.answers.size() == 1 && profiles.size() == 2) {
    draft.set_column(found, Role::value, "it alone repeats");
  } else {
    draft.doubts.push_back(std::move(doubt));
  }
  return draft;
}

}  // namespace distmatch::table
