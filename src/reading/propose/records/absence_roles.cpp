// The columns of absences. Days count as away, free or wished for only where something says which.

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/lists.hpp"
#include "reading/propose/records/record_roles.hpp"

namespace distmatch::table {
namespace {

const std::vector<Proposal::Alternative> any_sense = {{Role::away, "they cannot be taken"},
                                                      {Role::available, command_only("only they can")},
                                                      {Role::wish, "they are asked for"},
                                                      {Role::avoid, "they are not wanted"},
                                                      {Role::skipped, "they do not matter"}};

bool is_end(const Column& column) { return column.topic == Topic::from || column.topic == Topic::to; }

bool only_counts(const Column& column) {
  return column.days == 0 && column.wholes > 0 && column.values == column.filled;
}

bool has_dates_besides(const Records& records, const Column& column) {
  return std::ranges::any_of(records.columns,
                             [&](const Column& other) { return &other != &column && other.holds_dates(); });
}

// "Date" or "Away" before "Until" is the start of that period.
void find_start_of_lone_end(const ColumnRoles& roles) {
  if (!roles.has(Role::to) || roles.has(Role::from)) return;
  const int end = roles.block.with(Axis::column, Role::to)[0]->number;
  const Column* start = nullptr;
  for (const Column& column : roles.records.columns) {
    if (column.index < end && roles.is_open(column) && column.has_single_dates()) start = &column;
  }
  if (start != nullptr) roles.set(*start, Role::from, "the end of a period follows it");
}

void find_periods(const ColumnRoles& roles) {
  for (const Column& column : roles.records.columns) {
    Line& line = roles.line(column);
    const Role end = column.topic == Topic::from ? Role::from : Role::to;
    const bool has_other_end =
        roles.records.with(column.topic == Topic::from ? Topic::to : Topic::from) != nullptr;
    if (is_end(column) && is_sense(line.role) && has_other_end) line.role = end;  // the user gave its sense
    if (is_end(column) && (column.dates > 0 || !column.holds_text()))
      roles.set(column, end, "its heading says so");
    if (line.role == Role::to && only_counts(column) && mentions(column.text(), Noun::length) &&
        topic_of(column.text()) != Topic::to)
      line.topic = Topic::total;
  }
  find_start_of_lone_end(roles);
  std::map<Role, std::vector<const Column*>> ends;
  for (const Column& column : roles.records.columns) ends[roles.line(column).role].push_back(&column);
  const auto& starts = ends[Role::from];
  const auto& stops = ends[Role::to];
  for (std::size_t k = 0; k < std::max(starts.size(), stops.size()); ++k) {
    std::vector<const Column*> pair;
    if (k < starts.size()) pair.push_back(starts[k]);
    if (k < stops.size()) pair.push_back(stops[k]);
    const Column& telling = **std::ranges::max_element(pair, {}, [&](const Column* c) {
      return std::pair(c->sense != Sense::none && roles.line(*c).is_given(), c->sense != Sense::none);
    });
    for (const Column* column : pair) roles.line(*column).sense = role_of(telling.sense);
    if (pair.size() == 2 || telling.sense == Sense::available || roles.line(telling).is_given()) continue;
    // Alone, "Start" may open a period, be one day, or be the day on which someone joins.
    roles.line(telling).role = Role::attribute;
    roles.line(telling).topic = Topic::none;
  }
}

// Periods are absences by custom, but not under a title such as "Availability".
void doubt_free_periods(const ColumnRoles& roles) {
  const auto title = std::ranges::find_if(
      roles.records.titles, [](const Row& row) { return sense_of(row.cells[0].text) == Sense::available; });
  if (title == roles.records.titles.end() || tells_of_absence(roles.proposal, roles.records)) return;
  std::vector<int> ends;
  for (const Column& column : roles.records.columns) {
    const Line& line = roles.line(column);
    if (line.role != Role::from && line.role != Role::to) continue;
    if (column.sense != Sense::none || line.is_given()) return;
    ends.push_back(column.index);
  }
  if (ends.empty()) return;
  roles.proposal.ask(title->cells[0], quote(title->cells[0].text) + " leaves open what holds in the periods",
                     {{roles.flag(ends, Role::away), "they are absences"},
                      {roles.flag(ends, Role::available), "only they can be taken"}});
}

// Two dates on each row are a period or two days, and only a heading could tell.
void doubt_unnamed_period(const ColumnRoles& roles) {
  const std::vector<const Column*> ends = roles.records.unnamed_period();
  if (ends.empty() || !roles.is_open(*ends[0]) || !roles.is_open(*ends[1])) return;
  const auto [left, right] = std::minmax(ends[0]->index, ends[1]->index);
  roles.set(*ends[0], Role::from, reason_doubt);
  roles.set(*ends[1], Role::to, reason_doubt);
  roles.proposal.ask(roles.records.sample()[0].at(left), "each row has two dates",
                     {{roles.flag({ends[0]->index}, Role::from) + roles.flag({ends[1]->index}, Role::to),
                       "they are the first and last day of an absence"},
                      {roles.flag({left, right}, Role::away), "they are two days away"},
                      {roles.flag({left, right}, Role::choice), "they are choices"}});
}

void doubt_lone_end(const ColumnRoles& roles, const Column& column) {
  auto& doubts = roles.proposal.reading.doubts;
  const std::size_t before = doubts.size();
  const Role end = column.topic == Topic::from ? Role::from : Role::to;
  roles.doubt(column, "is one end of a period without the other",
              {{Role::away, "each is one day away"},
               {end, "the absence has no other end"},
               {Role::skipped, "it does not matter"}});
  const Column* last =
      roles.first_open([&](const Column& c) { return c.index > column.index && c.has_single_dates(); });
  if (end != Role::from || last == nullptr || doubts.size() == before) return;
  auto& answers = doubts.back().answers;
  answers.insert(answers.begin(),
                 {answers[1].settings + roles.flag({last->index}, Role::to),
                  line_name(Axis::column, last->index, last->heading) + " has the last day"});
}

// Dates beside a number of days, and no end.
void doubt_lengths(const ColumnRoles& roles) {
  const Column* length = roles.first_open(
      [](const Column& c) { return c.holds_values() && c.wholes > 0 && mentions(c.text(), Noun::length); });
  const auto start = std::ranges::find_if(roles.records.columns, &Column::has_single_dates);
  if (length == nullptr || start == roles.records.columns.end() || roles.has(Role::to)) return;
  roles.set(*length, Role::attribute, reason_doubt);
  roles.proposal.ask(*length->heading, quote(length->text()) + " may say how long each absence lasts",
                     {{roles.flag({start->index}, Role::from) + roles.flag({length->index}, Role::to),
                       "it counts calendar days"},
                      {roles.flag({length->index}, Role::skipped), "each is one day"}});
}

// Under a heading such as "Days off" or "Available".
void read_by_sense(const ColumnRoles& roles, const Column& column) {
  const bool besides = has_dates_besides(roles.records, column);
  const bool is_question =
      column.days == 0 && column.ticks > 0 && column.values == column.filled && !only_counts(column);
  // "Leave type" and "Leave status" describe the days that another column gives.
  const bool describes =
      mentions(column.text(), Noun::not_person) || (besides && mentions(column.text(), Noun::state));
  if (is_question || (column.days == 0 && describes)) return;
  if (column.sense == Sense::preferred) {
    // A wish that is lost breaks no rule, so one that cannot be read stops nothing.
    const auto is_readable = [&](const Row& row) {
      return parse_day_list(row.at(column.index), roles.block.month, roles.proposal.reading.named_days)
          .unknown.empty();
    };
    const bool readable =
        !roles.proposal.options.shifts.empty() || std::ranges::all_of(roles.records.rows, is_readable);
    if (column.days > 0)
      roles.set(column, readable ? Role::wish : Role::attribute,
                readable ? "its heading says so" : "its wishes are not all days");
  } else if (only_counts(column)) {
    if (!besides)
      roles.doubt(column, "has one number in each cell",
                  {{role_of(column.sense),
                    mentions(column.text(), Noun::weeks) ? "they are weeks" : "they are days of the month"},
                   {Role::skipped, "they are counts"}});
  } else if (column.sense == Sense::absent || column.days > 0) {
    roles.set(column, role_of(column.sense), "its heading says so");
  }
}

// Under any other heading. `known` if the whole table is known to be about days away.
void read_without_sense(const ColumnRoles& roles, const Column& column, bool known, Role before) {
  const bool is_weekday_of_date = column.topic == Topic::day && column.dates == 0 && column.several == 0 &&
                                  has_dates_besides(roles.records, column);
  const bool may_be_day_numbers =
      only_counts(column) && labels_slot(column.topic) && !has_dates_besides(roles.records, column);
  if (is_weekday_of_date || (column.days == 0 && !may_be_day_numbers)) return;
  const bool may_be_free =
      roles.records.heading == nullptr && !known &&
      (roles.proposal.availability_title != nullptr || roles.proposal.is_named_for_availability);
  if (column.heading == nullptr && !may_be_free) {
    roles.set(column, before, "it has no heading, and lists days");
  } else if (known) {
    roles.set(column, Role::away, "the {table} is about absences");
  } else {
    roles.doubt(column, "lists days, but does not say what holds on them", any_sense);
  }
}

// A column may narrow each row to some shifts, or say how firmly it is asked: "Night", "prefer early",
// "soft".
void find_requests(const ColumnRoles& roles, bool is_log) {
  const bool has_shifts = !roles.proposal.reading.values.shifts().empty();
  for (const Column& column : roles.records.columns) {
    if (!roles.is_open(column) || column.filled == 0 || column.holds_days()) continue;
    const auto any = [&](auto test) { return std::ranges::any_of(column.texts, test); };
    const auto lists_shifts = [&](std::string_view text) {
      return roles.proposal.reading.values.classify(text).lists_shifts;
    };
    const auto is_soft = [](std::string_view text) {
      return sense_of_phrase(text) == Sense::reluctant || fold(text) == "soft";
    };
    const auto is_other = [](std::string_view text) {
      return sense_of(text) == Sense::available || mentions(text, Noun::refusal);
    };
    const bool are_hours =
        (is_end(column) || column.topic == Topic::shift) && column.sense == Sense::none && column.dates == 0;
    if (has_shifts && (are_hours || (any(lists_shifts) && (is_log || column.sense == Sense::none)))) {
      roles.set(column, Role::shift, "it says which shifts each row is about");
    } else if (is_log && any(is_soft) && !any(is_other)) {
      roles.set(column, Role::shift, "it says what each row asks for");
    } else if (is_log && !has_shifts && (column.topic == Topic::shift || column.topic == Topic::none)) {
      std::vector<std::string> names;
      for (const Row& row : roles.records.sample()) {
        for (const std::string& part : parse_request(row.at(column.index).text).parts) {
          const bool is_shift =
              !means_every_shift(part) && !speaks_of_absence(part) && part.find(' ') == std::string::npos &&
              (sounds_like_slot(part) || (column.topic == Topic::shift && column.holds_text()));
          if (is_shift && std::ranges::count(names, fold(part), fold) == 0) names.push_back(part);
        }
      }
      if (names.size() < 2) continue;
      roles.set(column, Role::attribute, reason_doubt);
      roles.proposal.ask(
          roles.records.sample()[0].at(column.index),
          say("the rows are about single shifts, and {} must name all of a day's", rule_name("shifts")),
          {{setting("shifts", joined(names, ",")), "there are no others"},
           {roles.flag({column.index}, Role::skipped), "each row stands for its whole day"},
           {.settings = setting("shifts"), .is_implied = true}});
    }
  }
}

// In a log, another column may say that a row is no absence: "declined", "wish", or no beside yes.
void doubt_kinds(const ColumnRoles& roles, const Column& column) {
  constexpr std::size_t longest_kind = 24;
  std::vector<int> refused;
  std::vector<int> wished;
  std::array<std::vector<int>, 2> ticked;  // no, yes
  for (const Line* row : roles.block.with(Axis::row, Role::record)) {
    const Cell* cell = roles.proposal.sheet.find(row->number, column.index);
    if (cell == nullptr || cell->text.size() > longest_kind || row->is_given()) continue;
    const Sense sense = sense_of(cell->text);
    if (mentions(cell->text, Noun::refusal)) refused.push_back(row->number);
    if (sense == Sense::available || sense == Sense::preferred) wished.push_back(row->number);
    if (column.ticks == column.filled)
      ticked.at(roles.proposal.reading.values.assents(cell->text) ? 1 : 0).push_back(row->number);
  }
  const auto flag = [&](const std::vector<int>& rows, Role role) {
    return roles.proposal.given.flag(Axis::row, rows, role);
  };
  std::vector<Doubt::Answer> answers;
  int first = 0;
  if (!refused.empty()) {
    first = refused[0];
    answers = {{flag(refused, Role::attribute), "such rows do not count"}};
  } else if (!wished.empty()) {
    first = wished[0];
    answers = {{flag(wished, Role::wish), "such days are asked for"},
               {flag(wished, Role::available), "only they can be taken"}};
  } else if (!ticked[0].empty() && !ticked[1].empty()) {
    first = ticked[0][0];
    answers = {{flag(ticked[0], Role::skipped), "rows that say no do not count"},
               {flag(ticked[1], Role::skipped), command_only("the others do not")}};
  } else {
    return;
  }
  answers.push_back({roles.flag({column.index}, Role::skipped), "all rows count alike"});
  const Cell& cell = *roles.proposal.sheet.find(first, column.index);
  roles.set(column, Role::attribute, reason_doubt);
  roles.proposal.ask(cell, quote(cell.text) + " suggests that this row is no absence", answers);
}

// Without headings, people list their days away in order, and seldom all the same number of them.
void doubt_ranks(const ColumnRoles& roles) {
  const auto dates = roles.block.with(Axis::column, Role::away);
  bool out_of_order = false;
  for (const Row& row : roles.records.sample()) {
    std::array<std::optional<Day>, 2> before;  // day first, month first
    std::array<bool, 2> falls{};
    for (const Line* column : dates) {
      const auto found = find_date(row.at(column->number).text);
      if (!found || !found->rest.empty() || column->is_given()) return;
      for (const int order : {0, 1}) {
        const auto day = found->date.day(order);
        falls.at(order) = falls.at(order) || !day || day < before.at(order);
        before.at(order) = day;
      }
    }
    out_of_order = out_of_order || (falls[0] && falls[1]);
  }
  if (!out_of_order) return;
  roles.proposal.ask(roles.records.sample()[0].at(dates[0]->number),
                     "each row has as many dates, and they are out of order",
                     {{setting("layout", "absences"), "they are days away"},
                      {setting("layout", "choices"), "they are choices, best first"}});
}

// Day numbers need a period within one month. If the title names another, they will lie outside it.
void find_month(const ColumnRoles& roles) {
  const auto& range = roles.proposal.reading.hints.range;
  std::optional<Date>& month = roles.block.month;
  if (!range || range->last - range->first >= longest_month ||
      to_date(range->first).month != to_date(range->last).month) {
    month.reset();
  } else if (!month || month->month == to_date(range->first).month) {
    month = to_date(range->first);
  }
}

}  // namespace

void find_absence_roles(const ColumnRoles& roles) {
  const auto& columns = roles.records.columns;
  find_month(roles);
  find_periods(roles);
  doubt_free_periods(roles);
  doubt_unnamed_period(roles);
  roles.find_names();
  const Column* subjects = roles.first_open([](const Column& c) { return heads_subjects(c.text()); });
  if (subjects != nullptr && !roles.has(Role::resource))
    roles.set(*subjects, Role::resource, "no other column may hold names");
  doubt_lengths(roles);
  const auto has_sense = [](const Column& c) { return c.sense != Sense::none && c.days > 0; };
  const bool is_log = roles.has(Role::from) && roles.has(Role::to);
  const bool is_plain = !is_log && std::ranges::none_of(columns, has_sense);
  const bool known =
      is_plain && (!roles.proposal.options.layout.empty() || tells_of_absence(roles.proposal, roles.records));
  const std::size_t earlier_doubts = roles.proposal.reading.doubts.size();
  Role before = Role::away;
  for (const Column& column : columns) {
    Line& line = roles.line(column);
    if (line.role == Role::attribute && is_end(column) && line.topic == Topic::none && column.dates > 0) {
      doubt_lone_end(roles, column);
    } else if (!roles.is_open(column) || column.topic == Topic::timestamp ||
               column.topic == Topic::identifier) {
      // It has its role.
    } else if (column.topic == Topic::aside) {
      if (column.holds_days() && (column.labels == 0 || column.sense == Sense::absent) &&
          !bare(column.text()).ends_with("birth"))
        roles.doubt(column, "seems a remark, but lists days", any_sense);
    } else if (column.sense != Sense::none) {
      read_by_sense(roles, column);
    } else if (is_log &&
               (column.topic == Topic::slot || (column.dates > 0 && column.several == 0 &&
                                                column.filled >= std::ssize(roles.records.sample())))) {
      roles.set(column, Role::attribute, "it dates the request, beside its period");
    } else {
      read_without_sense(roles, column, known, before);
    }
    if (is_sense(line.role)) before = line.role;
  }
  auto& doubts = roles.proposal.reading.doubts;
  if (is_plain && doubts.size() > earlier_doubts + 1 && roles.proposal.options.layout.empty())
    doubts[earlier_doubts].answers.insert(doubts[earlier_doubts].answers.begin(),
                                          {setting("layout", "absences"), "all columns list days away"});
  if (roles.records.heading == nullptr && !known) doubt_ranks(roles);
  // What the user says of a column of single dates, a kind beside them may still deny.
  const bool is_day_a_row = std::ranges::any_of(columns, [](const Column& c) {
    return c.heading != nullptr && topic_of(c.text()) == Topic::slot && c.dates > 0 && c.several == 0;
  });
  find_requests(
      roles, is_log || is_day_a_row || (is_plain && std::ranges::any_of(columns, &Column::has_single_dates)));
  for (const Column& column : columns) {
    if ((is_log || is_plain || is_day_a_row) && roles.is_open(column) && column.topic != Topic::timestamp)
      doubt_kinds(roles, column);
  }
}

}  // namespace distmatch::table
