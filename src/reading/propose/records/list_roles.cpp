// The columns of a list and of choices. Headings decide. Without them the dates are the slots, or else the
// order is slot, resource, weight.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "reading/cells/lists.hpp"
#include "reading/propose/records/record_roles.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

// "Preference score", "expected_profit".
bool names_weight(std::string_view heading) {
  const auto is_weight = [](const std::string& word) { return topic_of(word) == Topic::weight; };
  return mentions(heading, Noun::weight) || std::ranges::any_of(parts_of(phrase_of(heading), " "), is_weight);
}

// For each row of the sample, its cells in the columns that have one of these roles.
std::vector<std::string> keys_of(const ColumnRoles& roles, std::initializer_list<Role> wanted) {
  std::vector<std::string> keys(roles.records.sample().size());
  for (const Line& column : roles.block.columns) {
    for (std::size_t i = 0; i < keys.size() && std::ranges::count(wanted, column.role) > 0; ++i)
      keys[i].append(roles.records.rows[i].at(column.number).text).append("\n");
  }
  return keys;
}

std::size_t count_distinct(const std::vector<std::string>& keys) {
  return std::set(keys.begin(), keys.end()).size();
}

std::vector<std::string> with_column(std::vector<std::string> keys, const ColumnRoles& roles,
                                     const Column& column) {
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i] += roles.records.rows[i].at(column.index).text;
  return keys;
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
  // Numbers that belong to a resource or a slot are the same on each of its rows.
  const auto describes = [&](std::initializer_list<Role> owner) {
    const std::vector<std::string> keys = keys_of(roles, owner);
    return count_distinct(keys) < keys.size() &&
           count_distinct(with_column(keys, roles, column)) == count_distinct(keys);
  };
  if (column.ticks < column.filled && !describes({Role::resource}) && !describes({Role::slot, Role::shift}))
    return;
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
    // A preference counts only where the pair is possible.
    const Column* other =
        roles.first_open([](const Column& c) { return c.sense == Sense::available && c.holds_values(); });
    if (other != nullptr) roles.set(*other, Role::available, "its heading says so");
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

// Where pairs repeat, a column such as "Post" or "Room" may tell their slots apart.
void find_posts(const ColumnRoles& roles) {
  const std::vector<std::string> pairs = keys_of(roles, {Role::slot, Role::shift, Role::resource});
  if (count_distinct(pairs) == pairs.size()) return;
  const Column* post = roles.first_open([&](const Column& c) {
    return c.holds_text() && 2 * std::ssize(c.texts) <= c.filled &&
           count_distinct(with_column(pairs, roles, c)) == pairs.size();
  });
  if (post != nullptr) roles.set(*post, Role::shift, "it tells apart the rows of one pair");
}

// Hours that differ from row to row say when each is free. As slots, each would have one candidate.
void find_own_hours(const ColumnRoles& roles) {
  constexpr std::size_t fewest_rows = 4;
  std::vector<Line*> columns;
  for (const Column& column : roles.records.columns) {
    Line& line = roles.line(column);
    const bool has_times =
        column.dates == 0 && column.days == 0 && column.topic >= Topic::shift && labels_slot(column.topic);
    if (has_times && line.is_given()) return;
    if (!has_times || is_unused(line.role)) continue;
    columns.push_back(&line);
    if (roles.block.with(Axis::column, Role::slot).size() > 1) line.role = Role::shift;
  }
  const bool has_shifts = !roles.proposal.reading.values.shifts().empty();
  for (Line* line : has_shifts ? columns : std::vector<Line*>())
    line->set(Role::shift, "it says which shifts each row is about");
  std::vector<Hours> hours;
  for (const Row& row : roles.records.sample()) {
    const std::string text =
        joined(columns, "-", [&](const Line* column) { return row.at(column->number).text; });
    if (const auto own = parse_hours(text)) hours.push_back(*own);
  }
  const std::vector<std::string> slots = keys_of(roles, {Role::slot, Role::shift});
  const auto overlaps = [&](Hours one) {
    return std::ranges::any_of(
        hours, [&](Hours other) { return one != other && one.start < other.end && other.start < one.end; });
  };
  // If the periods were shifts, many would offer each of them, and some would offer several of one day.
  const std::vector<std::string> days = keys_of(roles, {Role::slot, Role::resource});
  const bool are_own = 4 * count_distinct(slots) > 3 * slots.size() || count_distinct(days) == days.size();
  if (has_shifts || hours.size() < fewest_rows || !are_own || std::ranges::none_of(hours, overlaps)) return;
  roles.proposal.doubt(
      Axis::column, columns,
      say("the hours differ from row to row, and only {} can say which shifts they must cover",
          rule_name("shifts")),
      {{Role::attribute, "each row stands for its whole day"},
       {Role::shift, say("each period is a {slot}")}});
  const std::vector<Doubt::Answer> cuts = ways_to_cut(hours);
  auto& answers = roles.proposal.reading.doubts.back().answers;
  answers.insert(answers.begin(), cuts.begin(), cuts.end());
}

// "Early, Late" in a column of shifts.
void find_shifts_of_rows(const ColumnRoles& roles) {
  const Column* column = roles.records.with(Topic::shift);
  if (column == nullptr || roles.line(*column).is_given() || !roles.has(Role::slot) ||
      !roles.records.lists_entries(*column))
    return;
  Spellings shifts;
  for (const Row& row : roles.records.rows) {
    if (const Cell* cell = row.find(column->index)) shifts.add(*cell);
  }
  find_listed_shifts(roles.proposal, shifts);
}

void survey_weights(const ColumnRoles& roles) {
  const auto weights = roles.block.with(Axis::column, Role::weight);
  if (weights.empty()) return;
  const Sheet& sheet = roles.proposal.sheet;
  const auto names = roles.block.with(Axis::column, Role::resource);
  Spellings answers;
  std::optional<Cell> unanswered;
  for (const Line* row : roles.block.with(Axis::row, Role::record)) {
    if (const Cell* cell = sheet.find(row->number, weights[0]->number)) {
      answers.add(*cell);
    } else if (!unanswered && !names.empty() && sheet.find(row->number, names[0]->number) != nullptr) {
      unanswered = Cell{row->number, weights[0]->number};
    }
  }
  Reading& reading = roles.proposal.reading;
  const Cell* heading = weights[0]->name;
  if (!roles.has(Role::shift)) find_listed_shifts(roles.proposal, answers);
  settle_answers(roles.proposal, answers, heading);
  const std::size_t words = answers.count([](const Answer& answer) { return answer.kind <= Answer::no; });
  if (unanswered && !reading.values.explains("empty") && words == answers.filled &&
      answers.count([](const Answer& answer) { return answer.kind == Answer::yes; }) > 0) {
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
  find_shifts_of_rows(roles);
  find_own_hours(roles);
  find_posts(roles);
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
