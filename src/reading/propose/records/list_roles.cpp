// The columns of a list and of choices. Headings decide. Without them the dates are the slots, or else the
// order is slot, resource, weight.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "reading/cells/lists.hpp"
#include "reading/propose/inverted.hpp"
#include "reading/propose/records/record_roles.hpp"

namespace distmatch::table {
namespace {

// "Preference score", "expected_profit".
bool names_weight(std::string_view heading) {
  // These are no topics, since elsewhere they may be a name or a weekday.
  constexpr std::string_view further =
      "w|wt|gain|utility|benefit|bid|reward|payoff|fit|suitability|affinity|scores|costs|liking|keen|"
      "keenness|"
      "happiness|satisfaction";
  return std::ranges::any_of(parts_of(phrase_of(heading), " "), [&](const std::string& word) {
    return topic_of(word) == Topic::weight || is_one_of(word, further);
  });
}

bool is_unknown(const Column& column) { return column.topic == Topic::none; }

void find_slot_columns(const ColumnRoles& roles) {
  const auto& columns = roles.records.columns;
  const bool given = roles.has(Role::slot);
  const bool has_date =
      std::ranges::any_of(columns, [](auto& c) { return labels_slot(c.topic) && c.dates > 0; });
  const Column* days = roles.first_open(
      [](auto& c) { return is_unknown(c) && c.sense != Sense::preferred && c.holds_days(); });
  if (days != nullptr && !has_date && !given) roles.set(*days, Role::slot, "it holds days");
  for (const Column& column : columns) {
    // Beside slots that the user named, only a shift is added unasked.
    if (labels_slot(column.topic) && column.filled > 0 && (!given || column.topic == Topic::shift))
      roles.set(column, column.topic == Topic::shift ? Role::shift : Role::slot, "its heading says so");
  }
  if (roles.has(Role::slot) || roles.has(Role::shift)) return;
  const Column* other =
      roles.first_open([](auto& c) { return c.topic == Topic::timestamp && c.holds_days(); });
  if (other == nullptr) other = roles.first_open(is_unknown);
  if (other != nullptr) roles.set(*other, Role::slot, "it is the first that may name {slots}");
}

// "Age" and "Driver" look just like weights and answers.
void doubt_unknown_weight(const ColumnRoles& roles, const Column& column) {
  if (column.heading == nullptr || column.sense != Sense::none || names_weight(column.text())) return;
  std::vector<Proposal::Alternative> alternatives = {
      {Role::weight, column.ticks == column.filled ? "it says who can" : "it weighs the pairs"},
      {Role::attribute, "it does not matter"}};
  if (column.ticks == column.filled)
    alternatives.push_back({Role::label, say("it describes the {resources}")});
  roles.doubt(column, "may be the weight, but its heading does not say so", alternatives);
}

void find_weight_column(const ColumnRoles& roles) {
  if (roles.has(Role::weight)) return;
  if (const Column* headed = roles.records.with(Topic::weight)) {
    roles.set(*headed, Role::weight, "its heading says so");
    return;
  }
  const auto may_weigh = [](const Column& c) { return is_unknown(c) && c.holds_values() && c.index > 0; };
  const Column* weight = roles.first_open(may_weigh);
  // A first column of numbers without a heading only counts the rows.
  if (weight == nullptr) {
    weight = roles.first_open([&](const Column& c) {
      return is_unknown(c) && c.holds_values() && (c.heading != nullptr || roles.records.heading == nullptr);
    });
  }
  if (weight == nullptr) return;
  roles.set(*weight, Role::weight, "it is the only column of numbers or answers");
  const Column* other = roles.first_open(may_weigh);
  if (other == nullptr) return doubt_unknown_weight(roles, *weight);
  roles.line(*weight).reason = reason_doubt;
  Doubt& doubt =
      roles.proposal.ask(roles.records.sample()[0].at(weight->index),
                         fmt::format("the weights may be in {} or in {}",
                                     line_name(Axis::column, weight->index, weight->heading),
                                     line_name(Axis::column, other->index, other->heading)),
                         {{roles.flag({weight->index}, Role::weight)},
                          {roles.flag({other->index}, Role::weight)},
                          {roles.flag({weight->index, other->index}, Role::skipped), "neither weighs"},
                          {setting("layout", "grid"), say("each is a {slot} or a {resource}")}});
  const auto dates = std::ranges::find_if(roles.records.columns, [&](const Column& c) {
    return c.dates > 0 && roles.line(c).role == Role::slot;
  });
  if (dates != roles.records.columns.end() &&
      (sounds_like_slot(weight->text()) || weight->ticks == weight->filled)) {
    doubt.answers.insert(doubt.answers.begin(),
                         {setting("slots", "across") + roles.flag({dates->index}, Role::shift),
                          "each is a shift of the row's date"});
  }
}

// A list has one slot and one resource on each row, and says who can.
void doubt_list_columns(const ColumnRoles& roles) {
  for (const Column& column : roles.records.columns) {
    const Role role = roles.line(column).role;
    if (role == Role::shift && column.holds_values() && bare(column.text()) == "hours") {
      roles.doubt(column, "has numbers, and no times of day",
                  {{Role::attribute, "they do not matter"},
                   {Role::weight, "they weigh"},
                   {role, say("they tell {slots} apart")}});
    }
    if (role != Role::resource && role != Role::slot) continue;
    const Proposal::Alternative as_it_is{role, role == Role::slot
                                                   ? say("each cell is one {slot}")
                                                   : say("each cell is one {resource} that can")};
    if (column.sense == Sense::absent && column.topic == Topic::none) {
      roles.doubt(column, "may list who cannot", {as_it_is, {Role::away, command_only("it does")}});
    } else if (column.days == column.labels && roles.records.lists_entries(column)) {
      roles.doubt(
          column, "seems to list several in a cell",
          {as_it_is, {Role::available, "it lists those possible"}, {Role::away, "it lists those ruled out"}});
    }
  }
}

// Hours that differ from row to row say when each is free. As slots, each would have one candidate.
void doubt_own_hours(const ColumnRoles& roles) {
  constexpr std::size_t fewest_rows = 6;
  const auto rows = roles.records.sample();
  const Column* end = roles.records.with(Topic::to);
  if (end == nullptr || end->dates > 0 || rows.size() < fewest_rows) return;
  std::vector<Line*> hours;
  std::vector<std::string> days(rows.size());
  std::vector<std::string> slots(rows.size());
  for (const Column& column : roles.records.columns) {
    Line& line = roles.line(column);
    const bool is_hour = column.dates == 0 && column.days == 0 &&
                         (labels_slot(column.topic) || column.topic == Topic::timestamp);
    if (is_hour && line.is_given()) return;
    if (is_hour) hours.push_back(&line);
    for (std::size_t i = 0; (is_hour || line.role == Role::slot) && i < rows.size(); ++i) {
      slots[i].append(rows[i].at(column.index).text).append("\n");
      if (!is_hour) days[i].append(rows[i].at(column.index).text).append("\n");
    }
  }
  const auto are_many = [](const auto& all) {
    return 4 * std::set(all.begin(), all.end()).size() > 3 * all.size();
  };
  if (!are_many(slots) || are_many(days) || days[0].empty()) return;
  roles.proposal.doubt(Axis::column, hours, "the hours differ from row to row, and are not compared",
                       {{Role::attribute, "each row stands for its whole day"},
                        {Role::shift, say("each period is a {slot}")}});
}

void survey_weights(const ColumnRoles& roles) {
  const auto weights = roles.block.with(Axis::column, Role::weight);
  if (weights.empty()) return;
  const Sheet& sheet = roles.proposal.sheet;
  const auto names = roles.block.with(Axis::column, Role::resource);
  std::vector<const Cell*> cells;
  std::optional<Cell> unanswered;
  for (const Line* row : roles.block.with(Axis::row, Role::record)) {
    if (const Cell* cell = sheet.find(row->number, weights[0]->number)) {
      cells.push_back(cell);
    } else if (!unanswered && !names.empty() && sheet.find(row->number, names[0]->number) != nullptr) {
      unanswered = Cell{row->number, weights[0]->number};
    }
  }
  Reading& reading = roles.proposal.reading;
  const Cell* heading = weights[0]->name;
  const Sense sense = heading != nullptr ? sense_of(heading->text) : Sense::none;
  reading.values.survey(cells, sense == Sense::available, roles.proposal.sheet.delimiter, reading.remarks);
  if (sense == Sense::absent) doubt_inverted_answers(roles.proposal, heading, cells);
  const auto is_word = [&](const Cell* cell) { return reading.values.is_word(cell->text); };
  const auto says_yes = [&](const Cell* cell) {
    return reading.values.classify(cell->text).kind == Answer::yes;
  };
  if (unanswered && !reading.values.explains_empty() && std::ranges::all_of(cells, is_word) &&
      std::ranges::any_of(cells, says_yes)) {
    roles.proposal.ask(
        *unanswered, "it is empty, where other rows say yes",
        {{word_means("empty", "no")}, {word_means("empty", "maybe")}, {word_means("empty", "yes")}});
  }
  if (heading != nullptr && is_one_of(bare(heading->text), "cost|priority"))
    reading.remarks.emplace_back("more is better" + or_else(setting("minimize")));
}

}  // namespace

void find_list_roles(const ColumnRoles& roles) {
  const Column* pin = roles.first_open([](auto& c) { return is_one_of(bare(c.text()), "pin|pinned|fixed"); });
  if (pin != nullptr && !roles.has(Role::pin)) roles.set(*pin, Role::pin, "its heading says so");
  find_slot_columns(roles);
  roles.find_names();
  find_weight_column(roles);
  doubt_list_columns(roles);
  doubt_own_hours(roles);
  survey_weights(roles);
}

void find_choice_roles(const ColumnRoles& roles) {
  const auto& columns = roles.records.columns;
  for (const Column& column : columns) {
    if (is_unread(column.topic) || (column.holds_values() && column.ticks == column.values)) continue;
    if (rank_of_choice(column.text()) > 0) roles.set(column, Role::choice, "its heading gives a rank");
    // Free text under such a heading would become slots that nobody can take.
    if (column.sense == Sense::none || column.holds_values() || column.filled == 0) continue;
    const Role role = role_of(column.sense);
    if (column.holds_days() || roles.records.lists_entries(column) ||
        (role == Role::available && !roles.has(Role::choice))) {
      roles.set(column, role, "its heading says so");
    } else if (roles.is_open(column)) {
      roles.doubt(column, say("may list {slots}, or be a remark"),
                  {{Role::attribute, "it is a remark"}, {role, "it lists them"}});
    }
  }
  const bool has_slots =
      roles.has(Role::slot) ||
      (roles.records.name_columns().empty() && !roles.has(Role::resource) &&
       (labels_slot(columns[0].topic) || (columns[0].holds_days() && !is_unread(columns[0].topic))));
  if (has_slots) {
    find_slot_columns(roles);
  } else {
    roles.find_names();
  }
  if (roles.has(Role::choice) || roles.has(Role::available) || roles.has(Role::away) || roles.has(Role::wish))
    return;
  for (const Column& column : columns) {
    if (is_unknown(column) && column.filled > 0 && !column.holds_values())
      roles.set(column, Role::choice, "no heading gives the ranks, so they run from the left");
  }
}

}  // namespace distmatch::table
