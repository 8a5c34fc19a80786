#include "reading/propose/grid/grid_roles.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

// The heading that says what the answers are about. A corner that does counts as a title.
const Cell* question_of(Proposal& proposal) {
  const GridView view(proposal.sheet, proposal.reading.blocks[0]);
  for (const Line* slot : view.slots) {
    const std::string_view text = slot->name != nullptr ? slot->name->text : "";
    const std::size_t end = std::min(text.find(" ["), text.find('?'));
    if (end != std::string_view::npos && sense_of(text.substr(0, end)) != Sense::none) return slot->name;
  }
  // As in "Monday (unavailable)" and "mon_off", over each slot.
  const auto is_against_it = [](const Line* slot) {
    return slot->name != nullptr && is_against(sense_of(slot->name->text));
  };
  if (!view.slots.empty() && std::ranges::all_of(view.slots, is_against_it)) return view.slots[0]->name;
  for (const Line* names : view.resource_names) {
    if (names->name == nullptr) continue;
    if (speaks_of_absence(names->name->text)) proposal.absence_title = names->name;
    if (sense_of(names->name->text) == Sense::available) proposal.availability_title = names->name;
  }
  return nullptr;
}

Spellings answers_of(const Proposal& proposal) {
  Spellings answers;
  for (const Block& block : proposal.reading.blocks) {
    const GridView view(proposal.sheet, block);
    answers.places += view.slots.size() * view.resources.size();
    view.for_each_answer([&](std::size_t, std::size_t, const Cell& cell) { answers.add(cell); });
  }
  return answers;
}

bool ends_hours(std::string_view start, std::string_view end) {
  const std::size_t last = end.find_last_of(" _") + 1;
  return topic_of(end.substr(last)) == Topic::to && start.starts_with(end.substr(0, last)) && last > 0 &&
         topic_of(start.substr(last)) == Topic::from;
}

// "Mon end" after "Mon start" ends the hours that begin there.
void find_ends_of_hours(Proposal& proposal, Block& block) {
  const GridView view(proposal.sheet, block);
  std::vector<Hours> hours;
  const Cell* first = nullptr;
  for (std::size_t i = 1; i < view.slots.size(); ++i) {
    const Line& start = *view.slots[i - 1];
    Line& end = line_at(block.on(view.slot_axis), view.slots[i]->number);
    if (end.is_given() || start.name == nullptr || end.name == nullptr ||
        !ends_hours(start.name->text, end.name->text))
      continue;
    for (const Line* resource : view.resources) {
      const auto own =
          parse_hours(fmt::format("{}-{}", view.cell(start, *resource).text, view.cell(end, *resource).text));
      if (!own) continue;
      hours.push_back(*own);
      end.set(Role::to, "it ends the hours that begin before it");
      if (first == nullptr) first = end.name;
    }
  }
  if (first == nullptr || !proposal.reading.values.shifts().empty()) return;
  std::vector<int> ends = mapped(block.with(view.slot_axis, Role::to), &Line::number);
  Doubt& doubt = proposal.ask(*first,
                              say("{} ends hours, and only {} can say which shifts they must cover",
                                  quote(first->text), rule_name("shifts")),
                              ways_to_cut(hours));
  doubt.answers.push_back(
      {proposal.given.flag(view.slot_axis, ends, Role::attribute) + word_means("other", "yes"),
       "each start may stand for its day"});
  doubt.answers.push_back(
      {proposal.given.flag(view.slot_axis, ends, Role::slot), say("both are {slots} with weights")});
}

bool has_text(const Proposal& proposal) {
  bool found = false;
  for (const Block& block : proposal.reading.blocks) {
    GridView(proposal.sheet, block).for_each_answer([&](std::size_t, std::size_t, const Cell& cell) {
      found = found || proposal.reading.values.classify(cell.text).kind == Answer::text;
    });
  }
  return found;
}

// Which labels are like most of them: days if any is, and else times.
std::vector<bool> usual_labels(const std::vector<Label>& labels) {
  std::vector<bool> fits =
      mapped(labels, [](const Label& label) { return label.date || weekday_in(label.text); });
  if (std::ranges::count(fits, true) > 0) return fits;
  fits = mapped(labels,
                [](const Label& label) { return sounds_like_slot(label.text) || shift_of(label).hours; });
  return std::ranges::count(fits, true) > 1 ? fits : std::vector(labels.size(), true);
}

// This comes before the lines are judged, so it leaves out those that are named unlike the others.
void find_shifts_in_cells(Proposal& proposal) {
  Reading& reading = proposal.reading;
  Spellings answers;
  bool has_times = true;
  for (const Block& block : first_few(reading.blocks, has_text(proposal) ? reading.blocks.size() : 0)) {
    const GridView view(proposal.sheet, block);
    LabelReader reader(reading.hints.range.has_value(), block.month);
    const std::vector<Label> labels = view.labels(reader);
    const std::vector<bool> fits = usual_labels(labels);
    for (std::size_t i = 0; i < labels.size(); ++i)
      has_times = has_times && (!fits[i] || shift_of(labels[i]).hours);
    view.for_each_answer([&](std::size_t slot, std::size_t, const Cell& cell) {
      if (fits[slot]) answers.add(cell);
    });
  }
  const auto gives_hours = [](const Spelling& one) {
    const std::vector<std::string> parts = parse_request(one.cell->text).parts;
    return !parts.empty() &&
           std::ranges::all_of(parts, [](auto& part) { return parse_hours(part).has_value(); });
  };
  reading.has_own_hours =
      has_times && reading.values.shifts().empty() && std::ranges::any_of(answers.all, gives_hours);
  if (!reading.has_own_hours) find_listed_shifts(proposal, answers);
}

// Under "Volunteer 1" and "Volunteer 2" the cells may be people.
void offer_names_in_cells(Proposal& proposal) {
  std::vector<int> columns;
  for (const Line* column : proposal.reading.blocks[0].with(Axis::column, Role::resource)) {
    if (column->name == nullptr || !mentions(column->name->text, Noun::person)) return;
    columns.push_back(column->number);
  }
  if (proposal.reading.blocks[0].slot_axis != Axis::row || columns.empty()) return;
  proposal.reading.doubts.back().answers.push_back(
      {proposal.given.flag(Axis::column, columns, Role::available), "the cells name those who can"});
}

}  // namespace

void propose_grid(Proposal& proposal) {
  Sheet copy;
  const Sheet& visible = visible_part(
      proposal, [](Role role) { return is_unused(role) || role > Role::shift; }, copy);
  auto& blocks = proposal.reading.blocks;
  for (const Frame& frame : find_frames(proposal, visible))
    blocks.push_back(frame_roles(proposal, frame, blocks.empty() ? nullptr : blocks.data()));
  for (Block& block : blocks) find_ends_of_hours(proposal, block);
  const std::size_t doubts = proposal.reading.doubts.size();
  if (blocks[0].with(blocks[0].slot_axis, Role::to).empty()) find_shifts_in_cells(proposal);
  if (proposal.reading.doubts.size() > doubts) offer_names_in_cells(proposal);
  for (Block& block : blocks) {
    find_shift_lines(proposal, block);
    judge_lines(proposal, block);
  }
  judge_repeats(proposal);
  Spellings answers = answers_of(proposal);
  settle_answers(proposal, answers, question_of(proposal));
}

}  // namespace distmatch::table
