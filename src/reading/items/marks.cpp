// Decides whether commas, line breaks, slashes, "&" and "and" part several values or belong to one.
//
// A mark parts values if the parts recur in other company. Parts that never do stay together, so "Earth, Wind
// & Fire" is one value, also beside "Drake, Rihanna". In "Voss, Ilka" the parts do recur, but each keeps to
// its side of the comma. Only distinct cells are looked at, a few times each.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/text.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

constexpr auto usual_marks = std::to_array<std::string_view>(
    {",", "\n", "/", "&", " and ", "+", "|", "、", "，", "•", " und ", " et ", " feat. ", " ft. "});
constexpr std::size_t convincing = 3;  // recurring parts; one or two can be chance

using Cells = std::vector<const Cell*>;

// What comes of parting the cells at some marks.
struct Evidence {
  Splitting bound;            // with a bond between parts that are never apart
  std::size_t lists = 0;      // cells that the marks part
  std::size_t linked = 0;     // those of them with a part that is in another cell too
  std::size_t recurring = 0;  // such parts
  const Cell* example = nullptr;
  std::string example_part;
};

Evidence weigh(const Cells& cells, const std::vector<std::string>& marks) {
  Evidence evidence{.bound = {.marks = marks}};
  struct Part {
    std::string text;
    std::size_t count = 0;
    const Part* before = nullptr;  // the part that it has followed every time, if any
  };
  std::unordered_map<std::string, Part> seen;
  // What semicolons part, once each: nothing is learnt from seeing "Simon & Garfunkel" again.
  std::unordered_set<std::string> known;
  std::vector<std::pair<const Cell*, std::vector<const Part*>>> lists;
  for (const Cell* cell : cells) {
    for (const std::string_view text : split_at(cell->original, ";")) {
      if (!known.insert(fold(text)).second) continue;
      std::vector<const Part*> parts;
      for (std::string& spelled : evidence.bound.parts(text)) {
        Part& part = seen[fold(spelled)];
        const Part* before = parts.empty() ? nullptr : parts.back();
        part.before = part.count == 0 || part.before == before ? before : nullptr;
        if (part.count++ == 0) part.text = std::move(spelled);
        parts.push_back(&part);
      }
      if (parts.size() > 1) lists.emplace_back(cell, std::move(parts));
    }
  }
  std::unordered_set<const Part*> recurring;
  for (const auto& [cell, parts] : lists) {
    bool linked = false;
    for (const Part* part : parts) {
      if (part->before != nullptr && part->before->count == part->count) {
        evidence.bound.bonds.insert(bond(part->before->text, part->text));
      } else if (part->count > 1) {
        linked = true;
        recurring.insert(part);
        if (!evidence.example)
          std::tie(evidence.example, evidence.example_part) = std::pair(cell, part->text);
      }
    }
    evidence.linked += linked ? 1 : 0;
  }
  evidence.lists = lists.size();
  evidence.recurring = recurring.size();
  return evidence;
}

// Whether the commas could be those of "Voss, Ilka": one to a name, and hardly a word on both sides or alone.
// `others` is set if other marks part such names.
bool could_be_inverted(const Cells& cells, std::vector<std::string> marks, bool& others) {
  std::erase(marks, ",");
  enum Side { alone = 1, left = 2, right = 4 };
  std::unordered_map<std::string, int> sides;
  std::vector<std::vector<std::string>> names;
  const Splitting outer{.marks = std::move(marks)};
  const Splitting comma{.marks = {","}};
  for (const Cell* cell : first_few(cells, sample_rows)) {
    if (cell->text.starts_with('[')) return false;  // a program's list
    std::size_t with_comma = 0;
    for (const std::string& name : outer.parts(cell->original)) {
      std::vector<std::string> parts = comma.parts(name);
      for (std::size_t i = 0; i < parts.size(); ++i)
        sides[fold(parts[i])] |= parts.size() == 1 ? alone : i == 0 ? left : right;
      if (parts.size() < 2) continue;
      names.push_back(std::move(parts));
      others = others || ++with_comma > 1;
    }
  }
  const auto is_name = [&](const std::vector<std::string>& parts) {
    const bool full_names =
        std::ranges::all_of(parts, [](auto& p) { return p.find(' ') != std::string::npos; });
    return parts.size() == 2 && !full_names && sides[fold(parts[0])] == left &&
           sides[fold(parts[1])] == right;
  };
  return is_most(std::ranges::count_if(names, is_name), names.size());
}

// The last --split that applies to these columns.
std::optional<std::string> given_marks(const Draft& draft, const std::vector<int>& columns,
                                       const ItemOptions& options) {
  std::optional<std::string> found;
  for (const std::string& text : options.split) {
    const std::size_t equals = text.rfind('=');
    if (equals == 0 || equals == std::string::npos) {
      found = text;
      continue;
    }
    const std::string name = text.substr(0, equals);
    const auto is_named = [&](int column) {
      return name == draft.column_address(column) || fold(name) == fold(draft.title(column));
    };
    if (std::ranges::none_of(draft.columns, is_named, [](const auto& entry) { return entry.first; }))
      throw bad_setting("split", say("there is no column {}", quote(name)));
    if (std::ranges::any_of(columns, is_named)) found = text.substr(equals + 1);
  }
  return found;
}

Settings split_flag(const Draft& draft, const std::vector<int>& columns,
                    const std::vector<std::string>& marks) {
  const std::string column = draft.value_columns() == columns ? "" : draft.column_address(columns[0]);
  return {{"split", column, marks.empty() ? "none" : spell_marks(marks)}};
}

void ask(Draft& draft, const std::vector<int>& columns, const Evidence& evidence,
         const std::vector<std::string>& fewer) {
  draft.doubts.push_back({draft.place(*evidence.example),
                          fmt::format("{} holds {}, which is in other cells too",
                                      quote(evidence.example->text), quote(evidence.example_part)),
                          {{split_flag(draft, columns, evidence.bound.marks), "that is a value by itself"},
                           {split_flag(draft, columns, fewer), command_only("not")}}});
}

// Blanks part names too seldom to be assumed. They are suspected in a cast whose words recur and cells do
// not.
void suspect_blanks(Draft& draft, const std::vector<int>& columns, const Cells& cells, Splitting& splitting) {
  const auto is_long = [](const Cell* cell) {
    return std::ranges::count(cell->text, ' ') > 1 && cell->text.find(';') == std::string_view::npos;
  };
  if (!is_many(std::ranges::count_if(cells, is_long), cells.size())) return;
  const Evidence evidence = weigh(cells, {" "});
  if (evidence.recurring < 2 || !is_most(evidence.linked, cells.size())) return;
  ask(draft, columns, evidence, {});
  splitting.marks = {" "};
}

// "Ilka (lead)" may be "Ilka", but "Emma (7)" is not "Emma (9)".
void suspect_asides(Draft& draft, const std::vector<int>& columns, const Cells& cells,
                    const Splitting& splitting) {
  std::unordered_map<std::string, std::string> by_name;
  for (const Cell* cell : cells) {
    for (const std::string& part : splitting.parts(cell->original)) {
      const std::string name = fold(part.substr(0, part.find_first_of("(*")));
      const std::string& other = by_name.try_emplace(name, part).first->second;
      if (name.empty() || other == part || fold(other) == fold(part)) continue;
      std::vector<std::string> marks = splitting.marks;
      marks.insert(marks.end(), {"(", "*"});
      draft.doubts.push_back({draft.place(*cell),
                              fmt::format("{} is much like {}", quote(part), quote(other)),
                              {{split_flag(draft, columns, splitting.marks), "they are two"},
                               {split_flag(draft, columns, marks), "they are one"}}});
      return;
    }
  }
}

Cells distinct_cells(const Draft& draft, const std::vector<int>& columns) {
  Cells cells;
  std::unordered_set<std::string_view> seen;
  for (const std::size_t i : draft.body()) {
    const auto& row = draft.row(i).cells;
    for (auto cell = std::ranges::lower_bound(row, columns[0], {}, &Cell::column);
         cell != row.end() && cell->column <= columns.back(); ++cell) {
      if (draft.name_ends_row && cell + 1 == row.end()) break;
      if (std::ranges::binary_search(columns, cell->column) && seen.insert(cell->original).second)
        cells.push_back(&*cell);
    }
  }
  return cells;
}

Splitting weigh_marks(Draft& draft, const std::vector<int>& columns, const Cells& cells) {
  std::vector<std::string> marks;
  for (const std::string_view mark : usual_marks) {
    const auto has_mark = [&](const Cell* cell) {
      return cell->original.find(mark) != std::string_view::npos;
    };
    if (std::ranges::any_of(cells, has_mark)) marks.emplace_back(mark);
  }
  const Subject subject = draft.subject(columns[0]);
  Splitting none;
  if (marks.empty()) {
    if (subject == Subject::cast) suspect_blanks(draft, columns, cells, none);
    return none;
  }

  if (bool others = false; marks[0] == "," && could_be_inverted(cells, marks, others)) {
    const Evidence with_commas = weigh(cells, marks);
    marks.erase(marks.begin());
    const bool one_a_cell = subject == Subject::person || subject == Subject::artist || columns.size() > 1;
    if (!one_a_cell && !others && with_commas.recurring > weigh(cells, marks).recurring) {
      ask(draft, columns, with_commas, marks);
      return {.marks = with_commas.bound.marks};
    }
    if (marks.empty()) return none;
  }
  if (subject == Subject::cast) return {.marks = marks};
  Evidence evidence = weigh(cells, marks);
  if (evidence.recurring == 0) return none;
  const bool names_people = takes_part(subject);
  const bool mostly_linked = is_most(evidence.linked, evidence.lists);
  if (evidence.recurring < convincing || !(names_people || mostly_linked)) ask(draft, columns, evidence, {});
  // Where lists are the rule, two who are always together are still two.
  if (subject != Subject::artist && is_most(evidence.linked, cells.size())) evidence.bound.bonds.clear();
  return std::move(evidence.bound);
}

}  // namespace

Splitting propose_splitting(Draft& draft, const std::vector<int>& columns, const ItemOptions& options) {
  if (const auto given = given_marks(draft, columns, options)) return {.marks = parse_marks(*given)};
  const Cells cells = distinct_cells(draft, columns);
  Splitting splitting = weigh_marks(draft, columns, cells);
  const auto has_aside = [](const Cell* cell) {
    return cell->text.find_first_of("(*") != std::string_view::npos;
  };
  if ((!draft.heading || is_people(draft.subject(columns[0]))) && std::ranges::any_of(cells, has_aside))
    suspect_asides(draft, columns, cells, splitting);
  return splitting;
}

void choose_marks(Draft& draft, const ItemOptions& options) {
  std::map<int, std::vector<int>> pools;
  for (const auto& [number, column] : draft.columns) {
    if (column.role == Role::value && !draft.ticks) pools[column.pool].push_back(number);
  }
  for (const auto& [name, columns] : draft.ruled) {
    for (const auto& [number, pool] : columns) {
      if (!holds_values(draft.columns.at(number).role) && !std::ranges::count(pools[pool], number))
        pools[pool].push_back(number);
    }
  }
  for (const auto& [pool, columns] : pools)
    draft.splittings[pool] = propose_splitting(draft, columns, options);
}

}  // namespace distmatch::table
