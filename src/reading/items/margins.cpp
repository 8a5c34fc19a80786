// Skips the rows that are no items: totals, notes below the table, and the headings once more. A row with a
// value is an item whatever its name, so "Total Eclipse of the Heart" stays, and so does a plain "Interval".
#include <algorithm>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

constexpr int blanks_of_a_sentence = 6;  // a title seldom has as many

// A count, such as "11" or "4 dancers", is no value here. Nor is a label that opens a row below the items.
bool has_value(const Draft& draft, const Row& row, bool at_end) {
  return std::ranges::any_of(row.cells, [&](const Cell& cell) {
    if (!holds_values(draft.columns.at(cell.column).role) || cell.is_copy) return false;
    if (draft.ticks) return read_tick(cell.text).has_value();
    if (at_end && &cell == row.cells.data() && (row.cells.size() == 1 || names_total(cell.text, true)))
      return false;
    return cell.text[0] < '0' || cell.text[0] > '9';
  });
}

bool is_note(const Row& row, bool valued, bool set_apart) {
  const std::string_view text = row.cells[0].text;
  if (text.ends_with(':')) return set_apart || !valued;
  if (is_one_of(bare(text), "note|notes|key|legend|nb")) return set_apart || !valued;
  // A sentence that was not quoted spills into the next cells.
  if (valued)
    return set_apart && reads_like_note(text, false) && text.find_first_of(":*") != std::string_view::npos;
  if (row.own_cells() > 1 && !set_apart) return false;
  const bool marked = text.find(": ") != std::string_view::npos || text.starts_with('*') ||
                      text.ends_with('.') || std::ranges::count(text, ' ') >= blanks_of_a_sentence;
  return (set_apart || marked) && reads_like_note(text, set_apart);
}

// Why the row is no item, or null. `first` is the first row of the items.
const char* reason_to_skip(const Draft& draft, std::size_t index, const Row& first, bool at_end) {
  const Row& row = draft.row(index);
  if (draft.heading && row.repeats(draft.row(*draft.heading))) return "it repeats the headings";
  if (&row == &first) return nullptr;
  const bool valued = has_value(draft, row, at_end);
  const auto label = std::ranges::find_if_not(row.cells, is_figure, &Cell::text);
  if (label == row.cells.end()) {
    const auto is_numbered_value = [&](const Cell& cell) {
      return holds_values(draft.columns.at(cell.column).role) && is_figure(first.at(cell.column).text);
    };
    const bool is_sum = at_end && row.cells[0].column > first.cells[0].column &&
                        std::ranges::none_of(row.cells, is_numbered_value);
    return is_sum ? "it has only figures, below the items" : nullptr;
  }
  if (!valued && names_total(label->text, !at_end)) return "it is a total";
  const bool set_apart = draft.row(index - 1).number + 1 < row.number;
  return at_end && is_note(row, valued, set_apart) ? "it reads like a note" : nullptr;
}

}  // namespace

void skip_margins(Draft& draft) {
  const std::vector<std::size_t> body = draft.body();
  bool at_end = true;
  for (auto i = body.rbegin(); i != body.rend(); ++i) {
    if (const char* reason = reason_to_skip(draft, *i, draft.row(body[0]), at_end)) {
      draft.set_row(*i, Role::skipped, reason);
    } else if (at_end) {
      at_end = draft.row(*i).cells.size() == 1 && !has_value(draft, draft.row(*i), at_end);
    }
  }
}

}  // namespace distmatch::table
