// Skips the rows that are no items: totals, notes below the table, and the headings once more. A row with a
// value is an item whatever its name, so "Total Eclipse of the Heart" stays, and so does a plain "Interval".
#include <algorithm>

#include "io/reading/items/steps.hpp"

namespace distmatch::table {
namespace {

constexpr int blanks_of_a_sentence = 6;  // a title seldom has as many

bool is_note(const Row& row, bool has_value, bool set_apart) {
  const std::string_view text = row.cells[0].text;
  const bool is_label = text.ends_with(':') || is_one_of(bare(text), "note|notes|key|legend|nb");
  if (is_label && (set_apart || !has_value || text.ends_with(':'))) return true;
  if (has_value) return set_apart && reads_like_note(text, false) && text.find_first_of(":*") != text.npos;
  if (std::ranges::count(row.cells, false, &Cell::is_copy) > 1 && !set_apart) return false;
  const bool marked = text.find(": ") != std::string_view::npos || text.starts_with('*') ||
                      text.ends_with('.') || std::ranges::count(text, ' ') >= blanks_of_a_sentence;
  return (set_apart || marked) && reads_like_note(text, set_apart);
}

}  // namespace

void skip_margins(Draft& draft) {
  const std::vector<std::size_t> body = draft.body();
  bool at_end = true;
  for (auto i = body.rbegin(); i != body.rend(); ++i) {
    const Row& row = draft.row(*i);
    // A count, such as "11" or "4 dancers", is no value here.
    const bool has_value = std::ranges::any_of(row.cells, [&](const Cell& cell) {
      if (!holds_values(draft.columns.at(cell.column).role) || cell.is_copy) return false;
      if (at_end && &cell == row.cells.data() && cell.text.find(' ') == std::string_view::npos)
        return topic_of(cell.text) != Topic::total;
      if (at_end && &cell == row.cells.data() && row.cells.size() == 1) return false;
      return cell.text[0] < '0' || cell.text[0] > '9';
    });
    const auto label =
        std::ranges::find_if(row.cells, [](const Cell& cell) { return !is_figure(cell.text); });
    const bool set_apart = *i > 0 && draft.row(*i - 1).number + 1 < row.number;
    if (draft.heading && row.repeats(draft.row(*draft.heading))) {
      draft.set_row(*i, Role::skipped, "it repeats the headings");
    } else if (!has_value && label != row.cells.end() && topic_of(label->text) == Topic::total &&
               (at_end || label->text.find(' ') == std::string_view::npos)) {
      draft.set_row(*i, Role::skipped, "it is a total");
    } else if (at_end && label == row.cells.end() && *i != body[0] && !draft.row(body[0]).cells.empty() &&
               row.cells[0].column > draft.row(body[0]).cells[0].column &&
               !is_figure(draft.row(body[0]).at(draft.columns_of(holds_values).at(0)).text)) {
      draft.set_row(*i, Role::skipped, "it has only figures, below the items");
    } else if (at_end && *i != body[0] && is_note(row, has_value, set_apart)) {
      draft.set_row(*i, Role::skipped, "it reads like a note");
    } else if (has_value || row.cells.size() > 1) {
      at_end = false;
    }
  }
}

}  // namespace distmatch::table
