#include "reading/items/shapes.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

using enum Shape::Kind;

constexpr std::size_t most_columns_tried = 6;

// Whether the first row can be the headings, and whether it can be an item.
std::vector<bool> openings(const Draft& draft, const Options& options) {
  const std::size_t top = likely_heading(draft);
  if (draft.row_given(top)) return {draft.rows[top].role == Role::heading};
  if (has_known_headings(draft, options)) return {true};
  if (draft.along == Axis::row && could_be_headings(draft)) return {true, false};
  return {false};
}

// A table for each column of people and for all of them together, or else for its first columns of text.
void add_tables(const Draft& draft, bool overrules, std::vector<Shape>& shapes) {
  std::vector<std::string> people;
  std::vector<std::string> others;
  for (const Cell& cell : draft.row(likely_heading(draft)).cells) {
    if (draft.column_given(cell.column) || subject_of(cell.text) == Subject::id) continue;
    auto& headings = takes_part(subject_of(cell.text)) ? people : others;
    if (headings.size() < most_columns_tried && std::ranges::count(headings, fold(cell.text), fold) == 0)
      headings.emplace_back(cell.text);
  }
  if (people.size() > 1 && std::ranges::all_of(people, is_people, subject_of))
    people.insert(people.begin(), joined(people, "+"));
  for (const std::string& heading : people.empty() && !overrules ? others : people)
    shapes.push_back({.kind = table, .headed = true, .overrules = overrules, .heading = heading});
}

// The user named a heading. If nothing bears that out, it may be the name of a dance or of its first dancer.
void add_named(const Source& source, std::vector<Shape>& shapes) {
  const Draft& plain = source.plain;
  const auto down = read_as_named(plain, source.headings);
  if ((!side_headings(plain).empty() || (!down && is_people(subject_of(source.headings[0])))) &&
      (!down || down->heading != plain.top()) && read_as_named(source.draft(Axis::column), source.headings)) {
    shapes.push_back({.kind = table, .along = Axis::column, .headed = true});
    return;
  }
  if (!down) throw missing_heading(plain, source.headings);
  shapes.push_back({.kind = table, .headed = true});
  if (keeps_titles_apart(*down)) add_tables(*down, /*overrules=*/true, shapes);
  if (is_surely_headed(*down)) return;
  shapes.push_back({.kind = lists, .along = Axis::column, .overrules = true});
  if (!heading_is_like_an_item(*down)) return;
  shapes.push_back({.kind = table, .overrules = true});
  for (const bool last : {false, true})
    shapes.push_back({.kind = lists, .name_last = last, .overrules = true});
}

// The user gave the lines of the values, but there may or may not be headings.
void add_given(const Source& source, Axis along, std::vector<Shape>& shapes) {
  const Draft draft = source.draft(along);
  const auto named = source.headings.empty() ? std::nullopt : read_as_named(draft, source.headings);
  const auto values = draft.value_columns();
  if (named && named->heading && reads_like_headings(named->row(*named->heading))) {
    shapes.push_back({.kind = table, .along = along, .headed = true});
  } else if (along == Axis::row && !values.empty() && values[0] <= draft.columns.begin()->first + 1 &&
             read_as_prose(source)) {
    shapes.push_back({.kind = column, .prose = true});
  } else {
    for (const bool headed : openings(draft, source.options))
      shapes.push_back({.kind = column, .along = along, .headed = headed});
  }
}

// Nothing says where the values are.
void add_guesses(const Source& source, std::vector<Shape>& shapes) {
  const Draft& plain = source.plain;
  if (const auto prose = read_as_prose(source)) {
    shapes.push_back({.kind = lists, .prose = true});
    shapes.push_back({.kind = column, .prose = true, .column = prose->columns.begin()->first});
    return;
  }
  const auto labels = side_headings(plain);
  if (const auto people = std::ranges::find_if(labels, is_people, subject_of); people != labels.end())
    shapes.push_back({.kind = table, .along = Axis::column, .headed = true, .heading = stem_of(*people)});
  const Row& top = plain.row(likely_heading(plain));
  const bool is_known = has_known_headings(plain, source.options);
  if (is_known || could_be_headings(plain)) add_tables(plain, /*overrules=*/false, shapes);
  if (is_known && could_be_headings(plain)) return;
  for (const bool headed : is_known ? std::vector{false} : openings(plain, source.options)) {
    for (const bool last : {false, true})
      shapes.push_back({.kind = lists, .headed = headed, .name_last = last});
    for (const Cell& cell : first_few(top.cells, most_columns_tried)) {
      if (!plain.column_given(cell.column))
        shapes.push_back({.kind = column, .headed = headed, .column = cell.column});
    }
  }
  shapes.push_back({.kind = lists, .along = Axis::column});
}

std::optional<Draft> read_as_column(Draft draft, const Shape& shape) {
  draft.start_at(likely_heading(draft), shape.headed);
  if (shape.column) draft.set_column(*shape.column, Role::value, "it has the people");
  const std::vector<int> values = draft.value_columns();
  // What was cut from behind a name opens the list that the user gave.
  for (const auto& [number, line] : draft.columns) {
    if (number >= draft.first_cut_column && !values.empty() && values[0] > draft.columns.begin()->first)
      draft.set_column(number, Role::value, "it lists people", -1);
  }
  return draft;
}

}  // namespace

Source::Source(const Sheet& its_sheet, const GivenRoles& roles, const Options& flags, const ItemOptions& wish)
    : sheet(its_sheet),
      given(roles),
      options(flags),
      keeps_apart(!wish.only_rules || gives_values(Axis::row) || gives_values(Axis::column)),
      headings(keeps_apart ? wish.separate : wish.ruled),
      plain(sheet, given, Axis::row, keeps_apart) {}

bool Source::gives_values(Axis axis) const {
  return std::ranges::any_of(given.on(axis), [](const auto& entry) { return holds_values(entry.second); });
}

std::vector<Shape> list_shapes(const Source& source) {
  std::vector<Shape> shapes;
  const bool is_named = !source.headings.empty() && !source.gives_values(Axis::row);
  for (const Axis along : {Axis::row, Axis::column}) {
    if (source.keeps_apart && read_as_matrix(source, along))
      shapes.push_back({.kind = ticks, .along = along, .overrules = is_named && along == Axis::row});
  }
  if (is_named) {
    add_named(source, shapes);
  } else if (!shapes.empty()) {
    return shapes;  // Ticks are neither names nor headings.
  } else if (source.gives_values(Axis::row) || source.gives_values(Axis::column)) {
    add_given(source, source.gives_values(Axis::row) ? Axis::column : Axis::row, shapes);
  } else {
    add_guesses(source, shapes);
  }
  return shapes;
}

std::optional<Draft> lay_out(const Source& source, const Shape& shape) {
  if (shape.kind == ticks) return read_as_matrix(source, shape.along);
  auto draft = shape.prose ? read_as_prose(source) : source.draft(shape.along);
  if (!draft) return std::nullopt;
  if (shape.kind == lists) return read_as_lists(std::move(*draft), source, shape);
  if (shape.kind == column) return read_as_column(std::move(*draft), shape);
  return read_as_named(std::move(*draft),
                       shape.heading.empty() ? source.headings : std::vector{shape.heading}, shape.headed);
}

Settings settling_flags(const Source& source, const Shape& shape, const Draft& draft) {
  const bool is_named = !source.headings.empty();
  if (shape.kind == table && !is_named) return setting("separate", shape.heading);
  const std::vector<int> names = draft.item_columns();
  const std::vector<int> values = shape.column ? std::vector{*shape.column} : draft.value_columns();
  const Settings item_flag = names.empty() ? Settings() : draft.column_flag(names, Role::item);
  const Settings value_flag = draft.column_flag(values, Role::value);
  const Settings row_flag =
      draft.heading ? draft.row_flag(*draft.heading, shape.kind == ticks ? Role::value : Role::heading)
                    : draft.row_flag(draft.body(1)[0], Role::record);
  const bool has_open_top = shape.along == Axis::row && !shape.prose &&
                            (is_named || shape.column || could_be_headings(source.plain));
  const Settings top_flag = has_open_top ? row_flag : Settings();
  if (shape.kind == ticks) return is_named ? item_flag + row_flag : item_flag;
  if (shape.kind == column) return shape.column ? value_flag + top_flag : row_flag;
  if (shape.kind == lists) return item_flag + (is_named ? value_flag : Settings()) + top_flag;
  if (!shape.heading.empty()) return item_flag + value_flag;
  return draft.subject(values[0]) == Subject::title && !draft.column_given(values[0]) ? value_flag : row_flag;
}

}  // namespace distmatch::table
