#include "reading/items/score.hpp"

#include <algorithm>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

using Texts = std::vector<std::string_view>;

// What a reading makes of the cells.
struct ItemCounts {
  Texts names;
  Texts values;                  // distinct
  std::size_t uses = 0;          // of a value by an item
  std::size_t rows = 0;          // with a name or a value
  std::size_t unique_heads = 0;  // rows whose item, or whose person if they list items, is nowhere else
  std::size_t wandering = 0;     // their other cells whose text is in several columns
  std::size_t repeats = 0;       // cells whose text came before
  std::size_t repeats_in_a_row = 0;
};

bool has_two_columns(const Draft& draft) { return draft.along == Axis::row && draft.columns.size() == 2; }

ItemCounts tally(const Draft& draft, const Items& items) {
  const Census census(draft);
  ItemCounts found{
      .rows = census.rows.size(), .repeats = census.repeats, .repeats_in_a_row = census.repeats_in_a_row};
  std::vector<std::string> keys;
  for (int item = 0; item < items.count(); ++item) {
    found.names.push_back(items.name(item));
    keys.insert(keys.end(), items.values()[item].begin(), items.values()[item].end());
  }
  found.uses = keys.size();
  sort_distinct(keys);
  for (const std::string& key : keys) found.values.push_back(items.spelling(key));
  const std::vector<int> heads = draft.listed_items ? draft.value_columns() : draft.item_columns();
  for (const auto& row : census.rows) {
    for (const auto& [cell, word] : row) {
      const bool is_head =
          draft.name_ends_row ? cell == row.back().cell : std::ranges::count(heads, cell->column) > 0;
      // In two columns, a song may be named after its band.
      found.unique_heads +=
          is_head && (word->count == 1 || (word->wanders && has_two_columns(draft))) ? 1 : 0;
      found.wandering += !is_head && word->wanders ? 1 : 0;
    }
  }
  return found;
}

double share(const Texts& texts, bool (*fits)(std::string_view)) {
  constexpr std::size_t most_judged = 200;
  const auto judged = first_few(texts, most_judged);
  return static_cast<double>(std::ranges::count_if(judged, fits)) /
         std::max(1.0, static_cast<double>(judged.size()));
}

bool have_one_length(const Texts& texts) {
  const auto blanks = mapped(texts, [](std::string_view text) { return std::ranges::count(text, ' '); });
  return is_nearly_all(std::max(std::ranges::count(blanks, 0), std::ranges::count(blanks, 1)), texts.size());
}

bool is_called_people(std::string_view text) { return is_people(subject_of(text)); }
bool is_called_person(std::string_view text) { return subject_of(text) == Subject::person; }
bool is_called_title(std::string_view text) { return subject_of(text) == Subject::title; }

struct Feature {
  const char* name;
  int weight;
  bool holds;
};

}  // namespace

Score score(const Source& source, const Shape& shape, const Draft& draft, const Items& items) {
  using enum Shape::Kind;
  constexpr double most = 0.5;
  const ItemCounts cells = tally(draft, items);
  const std::vector<int> names = draft.item_columns();
  const std::vector<int> values = draft.value_columns();
  const bool is_down = shape.along == Axis::row;
  const bool is_named = shape.kind == table && shape.heading.empty();
  const bool is_guess = shape.is_guess();
  const bool by_person = is_guess && draft.listed_items;
  const std::size_t reuses = cells.uses - cells.values.size();
  const bool is_narrow = shape.prose || (has_two_columns(draft) && !could_be_headings(source.plain));
  const Texts edge = mapped(values, [&](int column) { return draft.title(column); });
  const std::string_view corner = shape.kind == ticks ? draft.title(names.at(0)) : "";
  // Either edge of a matrix may be headed "Name", but people outnumber their items.
  const bool heads_people =
      !is_down && is_called_people(corner) && (bare(corner) != "name" || values.size() > cells.names.size());

  const std::vector<Feature> features = {
      // What shows where the values are.
      {"the user gave the names", 300,
       shape.kind == lists && !shape.overrules && draft.column_given(names.at(0))},
      {"the cells are ticks", 120, shape.kind == ticks},
      {"headings run down the side", 120,
       shape.kind == table && !is_down && is_most(cells.unique_heads, cells.rows)},
      {"the user gave the values", 100, is_named || (shape.kind == column && !is_guess)},
      {"people wander through the lists, or recur where they cannot", 100,
       is_guess && (cells.wandering > 0 || (is_narrow && reuses > 0))},
      {"a heading could name the values", 35, shape.kind == table && !is_named},
      // Faults, with which a reading is offered only for lack of a better one.
      {"the heads of the lists recur", -70,
       is_guess && !(shape.prose ? is_most : is_nearly_all)(cells.unique_heads, cells.rows)},
      {"lists have a word twice", -70,
       is_guess && !is_nearly_all(cells.repeats - cells.repeats_in_a_row, cells.repeats)},
      {"few people list several items", -70, by_person && !is_many(reuses, cells.values.size())},
      // Doubts, with which it is offered but not used. The question gives the name.
      {"this row may be no headings", doubt_weight, is_named && is_down && heading_is_like_an_item(draft)},
      {"this row may be headings", doubt_weight,
       is_guess && !shape.headed && !shape.prose && !shape.overrules &&
           has_known_headings(source.plain, source.options)},
      {"this row may be headings or a person", doubt_weight,
       by_person && !shape.prose && could_be_headings(source.plain) &&
           !source.plain.row_given(source.plain.top())},
      {"the column to keep apart seems to name the items", doubt_weight,
       is_named && reuses == 0 && keeps_titles_apart(draft)},
      {"the names of the items seem to be people's", doubt_weight,
       is_guess && share(cells.names, is_called_person) > most},
      // Blemishes, with which it is used only if it has no rival.
      {"it overrules the user", -20, shape.overrules},
      {"it keeps nothing apart, or leaves no names", -20,
       shape.kind != ticks && (reuses == 0 || (is_named && names.empty() && values.size() > 2))},
      // Words and counts, which tell items from people.
      {"the values are called people", 6,
       heads_people ||
           share(draft.ticks ? edge : cells.values, is_guess ? is_called_person : is_called_people) > most},
      {"the values have given names", 4, is_guess && share(cells.values, has_given_name) > most},
      {"the names are called titles", 2,
       (is_down && is_called_title(corner)) || share(cells.names, is_called_title) > most},
      {"the people who list items outnumber them", 2, by_person && cells.values.size() > cells.names.size()},
      {"the values are of one length in words, as people's names are, and the names are not", 1,
       is_guess && have_one_length(cells.values) && !have_one_length(cells.names)},
      {"the names look more like titles than the values do", 1,
       is_guess && share(cells.names, is_like_title) > 2 * share(cells.values, is_like_title)},
      {"lists are seldom by person", -3, by_person},
  };
  Score sum;
  for (const Feature& feature : features) {
    sum.points += feature.holds ? feature.weight : 0;
    if (feature.holds && feature.weight == doubt_weight) sum.doubt = feature.name;
  }
  return sum;
}

}  // namespace distmatch::table
