#include "reading/propose/propose.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "reading/propose/grid/grid_roles.hpp"
#include "reading/propose/outline.hpp"
#include "reading/propose/records/record_roles.hpp"
#include "reading/propose/scores.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

constexpr std::array layouts = {Layout::grid, Layout::list, Layout::absences, Layout::choices};

// The answer that chooses the layout.
Doubt::Answer answer_for(Layout layout) {
  constexpr std::array conditions = {
      "names and {slots} lie along its edges", "each row names what someone can take",
      "it lists days in a period to fill", "its cells name the {slots}, or those who can"};
  return {setting("layout", std::string(to_string(layout))),
          say(conditions.at(static_cast<std::size_t>(layout)))};
}

bool can_have(Layout layout, Axis axis, Role role) {
  if (is_unused(role)) return true;
  if (layout == Layout::grid) {
    return role <= Role::shift || role == Role::away || role == Role::to || describes_slot(role) ||
           describes_resource(role);
  }
  if (axis == Axis::row) return role <= Role::attribute || (layout == Layout::absences && is_sense(role));
  if (role == Role::resource || role == Role::shift || describes_resource(role)) return true;
  if (layout == Layout::absences) return role >= Role::away && role <= Role::to;
  if (role == Role::slot || describes_slot(role)) return true;
  return layout == Layout::list ? role == Role::weight || role == Role::pin
                                : is_sense(role) || role == Role::choice;
}

bool fits_flags(const Proposal& proposal, Layout layout) {
  const Options& options = proposal.options;
  if (!options.layout.empty()) return fold(options.layout) == to_string(layout);
  if (!options.slots.empty()) return layout == Layout::grid;
  return std::ranges::all_of(std::array{Axis::row, Axis::column}, [&](Axis axis) {
    return std::ranges::all_of(proposal.given.on(axis),
                               [&](auto& line) { return can_have(layout, axis, line.second); });
  });
}

void require_fitting_flags(const Proposal& proposal) {
  const Options& options = proposal.options;
  const Layout layout = proposal.reading.layout;
  if (!options.layout.empty() && fold(options.layout) != to_string(layout))
    throw bad_setting("layout", say("{} is not grid, list, absences or choices", quote(options.layout)));
  if (!options.slots.empty() && layout != Layout::grid)
    throw Fault(rule_name("slots") + " applies to a grid only");
  if (!options.shifts.empty() && layout == Layout::choices)
    throw Fault(rule_name("shifts") + " does not apply to choices, whose cells name the " + as_term("slots"));
  const std::string name = (layout <= Layout::list ? "a " : "") + std::string(to_string(layout));
  for (const Axis axis : {Axis::row, Axis::column})
    proposal.given.require(
        axis, [&](Role role) { return can_have(layout, axis, role); }, name);
}

// A spreadsheet that opens a CSV file with the wrong delimiter leaves its lines in the first column.
void refuse_unsplit(const Sheet& table) {
  if (table.name.empty() || table.rows.size() < 3) return;
  for (const char delimiter : {';', ',', '\t'}) {
    const auto is_line = [&](const Row& row) {
      return std::ranges::count(row.cells[0].original, delimiter) > 1;
    };
    if (!std::ranges::all_of(table.rows, is_line)) continue;
    fail(table.rows[0].cells[0],
         "holds a whole line of a CSV file; give that file itself, or split the column");
  }
}

void doubt_layout(Proposal& proposal, const Records& records, Layout second) {
  const auto [one, other] = std::minmax(proposal.reading.layout, second);
  const auto dates = std::ranges::find_if(records.columns, &Column::holds_dates);
  Doubt doubt{{}, say("the {table} can be read in several ways"), {answer_for(one), answer_for(other)}};
  if (one == Layout::list && other == Layout::absences && dates != records.columns.end()) {
    doubt.place =
        dates->heading != nullptr ? place_of(*dates->heading) : place_of(Axis::column, dates->index);
    doubt.observation = "the dates may be days free or days away";
    doubt.answers[0].condition = "they are the days that each can take";
    doubt.answers[1].condition = "they are days away";
  }
  if (one != proposal.reading.layout) std::swap(doubt.answers[0], doubt.answers[1]);
  proposal.reading.doubts.push_back(std::move(doubt));
}

void choose_layout(Proposal& proposal, const Records& records) {
  const std::array scores = score_layouts(
      measure_layout(records, {proposal.reading.hints.range.has_value(), proposal.is_named_for_absence,
                               tells_of_absence(proposal, records)}));
  const auto score = [&](Layout layout) { return scores.at(static_cast<std::size_t>(layout)); };
  std::vector<Layout> ranked(layouts.begin(), layouts.end());
  std::ranges::stable_sort(ranked, std::greater{}, score);
  Reading& reading = proposal.reading;
  reading.layout = ranked[0];
  std::erase_if(ranked, [&](Layout layout) { return !fits_flags(proposal, layout); });
  if (!ranked.empty()) reading.layout = ranked[0];
  require_fitting_flags(proposal);
  for (const Layout layout : ranked) {
    if (layout != reading.layout && score(layout) > 0 &&
        score(layout) + rival_margin >= score(reading.layout))
      reading.rivals.push_back({answer_for(layout), score(layout) + close_margin >= score(reading.layout)});
  }
  if (ranked.size() > 1 && score(ranked[1]) > 0 &&
      score(ranked[1]) + doubtful_margin >= score(reading.layout))
    doubt_layout(proposal, records, ranked[1]);
}

// A footnote says nothing of the rota. One that lists days, or has several answers, may do.
void doubt_footnotes(Proposal& proposal, const Band& band) {
  std::vector<int> rows;
  for (const Row& row : band.notes) {
    const auto is_mark = [&](const Cell& cell) { return proposal.reading.values.is_word(cell.text); };
    const Traits first = proposal.measurer.of(row.cells[0]);
    const bool has_answers =
        row.cells.size() > 2 && std::all_of(row.cells.begin() + 1, row.cells.end(), is_mark);
    if ((has_answers || (first.has(Trait::days) && first.has(Trait::several))) &&
        !proposal.given.of(Axis::row, row.number))
      rows.push_back(row.number);
  }
  if (rows.empty()) return;
  proposal.ask(proposal.sheet.find(rows[0])->cells[0],
               say("this has days or answers, but lies among the notes below the {table}"),
               {{proposal.given.flag(Axis::row, rows, Role::skipped), "it can be left out"},
                {proposal.given.flag(Axis::row, rows, Role::record), say("it belongs to the {table}")}});
}

}  // namespace

Reading propose(const Sheet& sheet, const Options& options, std::string_view file_name) {
  Proposal proposal(sheet, options, file_name);
  refuse_unsplit(sheet);
  Sheet copy;
  const Sheet& visible = visible_part(proposal, is_unused, copy);
  const auto find_bands = [&] { return outline(visible, sheet, proposal.measurer, proposal.given, false); };
  std::vector<Band> bands = find_bands();
  if (learn_key(proposal, bands)) bands = find_bands();
  Band first = bands[0];
  first.body = first_few(first.body, most_sampled_rows);
  const Records records(first, proposal.measurer, &proposal.given);
  choose_layout(proposal, records);
  if (proposal.reading.layout == Layout::grid) {
    propose_grid(proposal);
  } else {
    propose_records(proposal, bands);
  }
  doubt_footnotes(proposal, bands.back());
  find_facts(proposal);
  return std::move(proposal.reading);
}

}  // namespace distmatch::table
