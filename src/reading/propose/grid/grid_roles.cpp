#include "reading/propose/grid/grid_roles.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/lists.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/inverted.hpp"

namespace distmatch::table {
namespace {

// The heading, corner or title by which the answers are about being away.
const Cell* absence_question(const Proposal& proposal) {
  const GridView view(proposal.sheet, proposal.reading.blocks[0]);
  for (const Line* slot : view.slots) {
    const std::string_view text = slot->name != nullptr ? slot->name->text : "";
    const std::size_t end = std::min(text.find(" ["), text.find('?'));
    if (end != std::string_view::npos && sense_of(text.substr(0, end)) == Sense::absent) return slot->name;
  }
  for (const Line* names : view.slot_names) {
    if (names->name != nullptr && speaks_of_absence(names->name->text)) return names->name;
  }
  return proposal.absence_title;
}

// A sheet that is mostly empty, with more noes than yeses, may mark only the exceptions.
void doubt_empty_cells(Proposal& proposal, const std::vector<const Cell*>& cells, std::size_t places) {
  const Values& values = proposal.reading.values;
  if (values.explains_empty() || 2 * cells.size() >= places) return;
  const auto kinds = mapped(cells, [&](const Cell* cell) {
    return cell->text.ends_with('!') ? Answer::yes : values.classify(cell->text).kind;
  });
  if (2 * std::ranges::count(kinds, Answer::no) <= std::ssize(kinds)) return;
  const Cell& refusal = *cells[std::ranges::find(kinds, Answer::no) - kinds.begin()];
  proposal.ask(refusal, quote(refusal.text) + " says no, and most cells are empty",
               {{word_means("empty", "yes"), "an empty cell means free"},
                {word_means("empty", "no"), "it too means no"}});
}

// What the words and the empty cells of the answers mean.
void survey_answers(Proposal& proposal) {
  Reading& reading = proposal.reading;
  std::vector<const Cell*> cells;
  std::size_t places = 0;
  bool any_listed = false;
  for (const Block& block : reading.blocks) {
    const GridView view(proposal.sheet, block);
    places += view.slots.size() * view.resources.size();
    view.for_each_answer([&](std::size_t, std::size_t, const Cell& cell) {
      const bool is_listed = !shifts_in(cell.text, reading.folded_shifts).empty();
      any_listed = any_listed || is_listed;
      if (!is_listed) cells.push_back(&cell);
    });
  }
  const auto assents = [&](const Cell* cell) { return reading.values.assents(cell->text); };
  const Cell* question = absence_question(proposal);
  // A name says less than a question, so it counts only where a yes is the exception.
  if (question != nullptr || (proposal.is_named_for_absence &&
                              2 * static_cast<std::size_t>(std::ranges::count_if(cells, assents)) < places))
    doubt_inverted_answers(proposal, question, cells);
  reading.values.survey(cells, true, proposal.sheet.delimiter, reading.remarks);
  const auto refuses = [&](const Cell* cell) {
    return reading.values.classify(cell->text).kind == Answer::no || cell->text.ends_with('!');
  };
  if (any_listed || cells.size() == places || reading.values.of_empty()) return;
  if (!std::ranges::all_of(cells, refuses)) return doubt_empty_cells(proposal, cells, places);
  // Where nobody says yes, the sheet marks only who cannot; unless it has not been filled in.
  if (std::ranges::all_of(cells, [](const Cell* cell) { return cell->text.ends_with('!'); })) {
    if (cells.empty())
      reading.doubts.push_back(
          {{}, "no cell says yes", {{word_means("empty", "yes"), command_only("the empty cells do")}}});
    return;
  }
  reading.values.let_empty_mean_yes();
  if (reading.values.of_empty()) reading.remarks.emplace_back("empty cells are yes, since no other is");
}

}  // namespace

void propose_grid(Proposal& proposal) {
  for (const Axis axis : {Axis::row, Axis::column}) {
    proposal.given.require(
        axis,
        [](Role r) {
          return r <= Role::shift || r == Role::away || describes_slot(r) || describes_resource(r);
        },
        "a grid");
  }
  auto& blocks = proposal.reading.blocks;
  for (const Area& area : find_blocks(proposal.sheet, proposal.reading.values)) {
    const Block cells = empty_block(proposal.sheet, area);
    const auto is_left_out = [&](Axis axis) {
      return std::ranges::count_if(cells.on(axis), [&](const Line& line) {
               return proposal.given.of(axis, line.number) != Role::skipped;
             }) < 2;
    };
    if (area != Area{} && (is_left_out(Axis::row) || is_left_out(Axis::column))) continue;
    blocks.push_back(frame_roles(proposal, area, blocks.empty() ? nullptr : blocks.data()));
  }
  if (blocks.empty()) throw nothing_left();
  find_listed_shifts(proposal);
  for (Block& block : blocks) {
    find_shift_lines(proposal, block);
    judge_lines(proposal, block);
  }
  judge_repeats(proposal);
  survey_answers(proposal);
}

}  // namespace distmatch::table
