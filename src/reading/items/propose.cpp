#include "reading/items/propose.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "reading/items/score.hpp"
#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_offered = 5;
constexpr std::size_t most_values_shown = 3;

struct Candidate : Score {
  Shape shape;
  Doubt::Answer answer;
  Location place;       // of its heading, or of its first item
  std::string outcome;  // the same for two shapes that come to one reading
};

bool fits_items(Role role) {
  return role <= Role::attribute || role == Role::resource || role == Role::item || role == Role::value;
}

Draft finished(Draft draft, const ItemOptions& options) {
  if (draft.value_columns().empty()) return draft;
  skip_margins(draft);
  if (draft.body(1).empty()) return draft;
  complete_values(draft);
  for (const std::string& name : options.ruled) draft.ruled[name] = find_columns(draft, name);
  choose_name(draft);
  choose_marks(draft, options);
  if (const auto& name = options.durations) draft.ruled[*name] = find_columns(draft, *name);
  group_rows(draft, options);
  return draft;
}

// "Lanterns" has "Ilka" and "Borin".
std::string meaning(const Items& items) {
  const auto& keys = items.values()[0];
  const auto shown =
      mapped(first_few(keys, most_values_shown), [&](auto& key) { return quote(items.spelling(key)); });
  return quote(items.name(0)) + " has " + (keys.empty() ? "nobody" : in_words(shown, keys.size()));
}

// Each reading once, the best first.
std::vector<Candidate> weigh(const Source& source, const std::vector<Shape>& shapes) {
  std::vector<Candidate> found;
  for (const Shape& shape : shapes) {
    auto laid = lay_out(source, shape);
    if (!laid) continue;
    const Draft draft = finished(std::move(*laid), {});
    if (draft.value_columns().empty() || draft.body(1).empty()) continue;
    if (draft.item_columns().empty() && (shape.is_guess() || draft.ticks)) continue;
    const Items items(draft);
    const Cell first = draft.heading && !draft.ticks ? draft.row(*draft.heading).at(draft.value_columns()[0])
                                                     : draft.row(items.rows(0)[0]).cells[0];
    std::string outcome = meaning(items);
    for (int item = 0; item < items.count(); ++item)
      outcome += items.name(item) + ';' + std::to_string(items.values()[item].size());
    found.push_back({score(source, shape, draft, items),
                     shape,
                     {settling_flags(source, shape, draft), meaning(items)},
                     draft.place(first),
                     outcome});
  }
  std::ranges::stable_sort(found, std::greater(), &Candidate::points);
  std::vector<Candidate> distinct;
  for (Candidate& one : found) {
    if (std::ranges::count(distinct, one.outcome, &Candidate::outcome) == 0)
      distinct.push_back(std::move(one));
  }
  return distinct;
}

std::vector<Doubt::Answer> answers_of(const std::vector<Candidate>& found) {
  std::vector<Doubt::Answer> answers;
  for (const Candidate& one : first_few(found, most_offered)) {
    if (found[0].points < convincing_score || one.points + items_rival_margin >= found[0].points)
      answers.push_back(one.answer);
  }
  return answers;
}

// A draft without values, and the question for them. Any heading is an answer too.
Draft ask_for_values(const Source& source, const std::vector<Candidate>& found) {
  Draft draft = source.plain;
  const std::size_t top = likely_heading(draft);
  Doubt doubt{draft.place(draft.row(top).cells[0]), "there are no headings to say which values to keep apart",
              answers_of(found)};
  const bool is_headed = has_known_headings(draft, source.options) || could_be_headings(draft);
  draft.start_at(top, is_headed);
  if (is_headed) {
    doubt = {{},
             say("a {table} needs {}, whose values to keep apart; {}", rule_name("separate", "COLUMN"),
                 headings_of(draft, top)),
             doubt.answers,
             Doubt::Kind::lacks_column};
    for (const Cell& heading : draft.row(top).cells) {
      const std::string name(heading.text);
      doubt.answers.push_back({setting("separate", name), users_name(name), true});
    }
  }
  draft.doubts.push_back(std::move(doubt));
  return draft;
}

Doubt ask_for_reading(const std::vector<Candidate>& found) {
  for (const Candidate& one : found) {
    if (one.doubt != nullptr) return {one.place, one.doubt, answers_of(found)};
  }
  return {found[0].place, say("the {table} can be read in several ways"), answers_of(found)};
}

Draft choose(const Source& sample, const Source& whole, const ItemOptions& options) {
  const std::vector<Shape> shapes = list_shapes(sample);
  // A lone shape that the user asked for needs no trial, and one that leaves no item gives the error.
  const bool is_said =
      !whole.headings.empty() || whole.gives_values(Axis::row) || whole.gives_values(Axis::column);
  const auto found = is_said && shapes.size() == 1 ? std::vector<Candidate>() : weigh(sample, shapes);
  const bool is_convincing = !found.empty() && found[0].points >= convincing_score;
  if (!is_said && !is_convincing) return ask_for_values(whole, found);
  auto draft = lay_out(whole, found.empty() ? shapes.at(0) : found[0].shape);
  // The sample has misled. What was listed for a sheet can always be laid over that sheet.
  if (!draft) return choose(whole, whole, options);
  const int lead = found.size() > 1 ? found[0].points - found[1].points : silent_lead;
  if (!found.empty() && (lead < clear_lead || !is_convincing || found[0].shape.overrules)) {
    draft->doubts.insert(draft->doubts.begin(), ask_for_reading(found));
  } else if (lead < silent_lead && found[1].shape.column) {
    draft->remarks.push_back(found[0].answer.condition + or_else(found[1].answer.settings));
  }
  return finished(std::move(*draft), options);
}

}  // namespace

ItemReading propose_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options) {
  const GivenRoles given(sheet, options);
  for (const Axis axis : {Axis::row, Axis::column})
    given.require(axis, fits_items, say("a {table} of items"));
  const Source whole(sheet, given, options, item_options);
  const auto first_rows = first_few(sheet.rows, sample_rows);
  const Sheet start{.rows = {first_rows.begin(), first_rows.end()}, .storage = sheet.storage};
  return choose(Source(start, given, options, item_options), whole, item_options);
}

}  // namespace distmatch::table
