#include "reading/propose/records/layout.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {
namespace {

// How many columns there are of each kind, leaving out timestamps, remarks and limits.
struct Census {
  int values = 0;        // of weights or words, under an unknown heading
  int ticks = 0;         // of those, the ones of yes and no
  int texts = 0;         // of names or plain labels
  int days = 0;          // of dates or weekdays
  int slots = 0;         // headed "slot", "date" or the like
  int away = 0;          // headed "cannot", "leave", "days free" or the like
  int dated_heads = 0;   // headed by a date or a weekday, and not holding days
  int dated_texts = 0;   // of those, the ones that hold text
  int dated_lists = 0;   // headed so, and holding days
  bool several = false;  // some cell lists more than one day
};

Census take_census(const Records& records) {
  Census census;
  for (const Column& column : records.columns) {
    if (is_unread(column.topic) || column.topic >= Topic::demand) continue;
    const Cell* top = column.heading != nullptr ? column.heading : records.rows[0].find(column.index);
    const bool is_first = &column == records.columns.data();
    const bool is_dated = top != nullptr && !is_first && column.topic == Topic::none &&
                          (find_date(top->text) || weekday_in(without_question(top->text)) ||
                           parse_day_list(*top).weekdays != 0) &&
                          (column.sense == Sense::none || top->text.ends_with(']') || find_date(top->text));
    const bool is_day = is_dated && !column.holds_days();
    census.dated_texts += is_day && column.holds_text() && column.heading != nullptr ? 1 : 0;
    census.dated_lists += is_dated && !is_day ? 1 : 0;
    census.dated_heads += is_day ? 1 : 0;
    census.values += column.topic == Topic::none && column.holds_values() && !is_first ? 1 : 0;
    census.ticks +=
        column.topic == Topic::none && 2 * column.ticks > column.filled && column.ticks > column.wholes ? 1
                                                                                                        : 0;
    census.texts += column.holds_text() && column.topic != Topic::weight ? 1 : 0;
    census.days += column.holds_days() && !names_resource(column.topic) ? 1 : 0;
    // "Day" and "Night" over weights are two slots of a grid.
    census.slots +=
        labels_slot(column.topic) && (column.topic != Topic::day || !column.holds_values() || is_first) ? 1
                                                                                                        : 0;
    const bool lists_free_days =
        column.sense == Sense::available && column.holds_text() && mentions(column.text(), Noun::days);
    census.away += (column.sense == Sense::absent || lists_free_days) && !is_first && !is_day ? 1 : 0;
    census.several = census.several || (column.several > 0 && column.holds_days() && !is_first);
  }
  return census;
}

// Whether one of the first rows has dates, with more rows of assent than of dates below them. Headings of
// several rows, and those of further blocks, are told from absences so.
bool has_dates_over_values(const Sheet& table, const Values& values) {
  constexpr std::size_t sampled = 40;  // rows, and cells of each
  std::set<int> dated;
  int assenting_rows = 0;
  int later_dated_rows = 0;
  for (const Row& row : first_few(table.rows, sampled)) {
    std::set<int> own;
    bool assents = false;
    for (const Cell& cell : first_few(row.cells, sampled)) {
      if (find_date(cell.text)) own.insert(cell.column);
      assents = assents || (dated.contains(cell.column) && values.assents(cell.text));
    }
    const bool dated_again = std::ranges::any_of(own, [&](int column) { return dated.contains(column); });
    if (assents && dated_again) return false;
    assenting_rows += assents ? 1 : 0;
    later_dated_rows += assenting_rows > 0 && dated_again ? 1 : 0;
    if (assenting_rows == 0 && own.size() > 1) dated = own;
  }
  return assenting_rows > later_dated_rows;
}

bool has_names(const Records& records) {
  return std::ranges::any_of(records.columns, [&](const Column& c) {
    if (c.topic != Topic::identifier) return names_resource(c.topic);
    // An id that recurs is not that of the row.
    return mentions(c.text(), Noun::person) ||
           (bare(c.text()).ends_with("id") && std::cmp_less(records.distinct(c), c.filled));
  });
}

bool has_weights(const Records& records) {
  return records.with(Topic::weight) != nullptr && records.with(Topic::weight)->holds_values();
}

// A name and a period on each row, as in a log of leave. If the periods recur beside weights they are slots.
bool is_log(const Records& records, const Census& census) {
  const Column* from = records.with(Topic::from);
  const Column* to = records.with(Topic::to);
  if (from == nullptr || to == nullptr || !from->holds_days() || from->dates == 0 || to->dates == 0)
    return false;
  std::set<std::string_view> starts;
  for (const Row& row : records.sample()) starts.insert(row.at(from->index).text);
  if (has_weights(records) && (from->labels > 0 || 2 * starts.size() <= records.sample().size()))
    return false;
  const Column& first = records.columns[0];
  return has_names(records) || (census.texts > 0 && census.values < 2) ||
         (first.holds_text() && !labels_slot(first.topic) && census.values < 3);
}

// Whatever the headings: dates that recur, beside words that are too long for the codes of shifts.
bool pairs_dates_with_names(const Records& records, const Census& census) {
  if (census.days != 1 || census.values > 0 || census.dated_heads > 0 ||
      records.with(Topic::shift) != nullptr)
    return false;
  const Column& dates = *std::ranges::find_if(records.columns, &Column::holds_days);
  return records.distinct(dates) < records.sample().size() &&
         std::ranges::any_of(records.columns, [&](const Column& column) {
           const auto is_word = [&](const Row& row) {
             const std::string_view text = row.at(column.index).text;
             return !sounds_like_slot(text) &&
                    std::ranges::any_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
           };
           return column.holds_text() && std::ranges::all_of(records.sample(), is_word);
         });
}

// Cells that name slots or resources, and not days of a period: ranks, or "Fri 6pm; Sun 5pm".
bool lists_choices(const Records& records, const Census& census, bool has_period) {
  const bool names_days = std::ranges::any_of(records.columns, [](const Column& c) {
    return c.sense != Sense::none && c.holds_days() && c.labels == 0 && rank_of_choice(c.text()) == 0;
  });
  if (names_days && has_period) return false;
  return std::ranges::any_of(records.columns, [&](const Column& c) {
    if (is_unread(c.topic) || c.holds_values() || c.filled == 0) return false;
    if (rank_of_choice(c.text()) > 0) return true;
    const bool either_side = has_names(records) ? census.slots == 0 : census.values == 0;
    const bool rules_out = c.sense == Sense::absent && !has_period && census.slots + census.days == 0;
    return (c.sense == Sense::available || rules_out) && either_side && !names_days &&
           records.lists_entries(c);
  });
}

// A name and a date on each row can mean either; so can the days of a log, beside a weight.
Layout doubt_sense(Proposal& proposal, const Column& dates, Layout likelier) {
  const Cell* cell = dates.heading;
  proposal.reading.doubts.push_back({cell != nullptr ? place_of(*cell) : place_of(Axis::column, dates.index),
                                     "the dates may be days free or days away",
                                     {{setting("layout", "list"), "they are the days that each can take"},
                                      {setting("layout", "absences"), "they are days away"}}});
  return likelier;
}

// Pairs, unless the sheet speaks of leave or --dates suggests a period to fill.
Layout list_or_absences(Proposal& proposal, const Records& records) {
  const auto dates = std::ranges::find_if(records.columns, &Column::holds_dates);
  const bool has_period = proposal.reading.hints.range.has_value();
  // A list of weekdays would have no use for a period.
  if (dates == records.columns.end())
    return has_period && !has_weights(records) && std::ranges::any_of(records.columns, &Column::holds_days)
               ? Layout::absences
               : Layout::list;
  if (tells_of_absence(proposal, records)) {
    const bool says_yes =
        has_weights(records) && std::ranges::any_of(records.sample(), [&](const Row& row) {
          return proposal.reading.values.classify(row.at(records.with(Topic::weight)->index).text).kind !=
                 Answer::no;
        });
    return says_yes ? doubt_sense(proposal, *dates, Layout::list) : Layout::absences;
  }
  if (has_weights(records)) return Layout::list;
  const auto gives_errands = [&](const Column& c) {
    return std::ranges::any_of(records.sample(), [&](const Row& row) {
      const std::string_view text = row.at(c.index).text;
      const std::size_t mark = std::min(text.find(" - "), text.find(": "));
      return mark != std::string_view::npos && mentions(text, Noun::errand);
    });
  };
  const bool has_length_or_reason = std::ranges::any_of(records.columns, [&](const Column& c) {
    return (c.holds_values() && mentions(c.text(), Noun::length)) || bare(c.text()) == "reason" ||
           (c.topic == Topic::none && records.kinds_of_leave(c) > 0) || gives_errands(c);
  });
  const bool has_values = std::ranges::any_of(
      records.columns, [](const Column& c) { return c.topic == Topic::none && c.holds_values(); });
  if (has_period && !has_values && !labels_slot(dates->topic)) return Layout::absences;
  return has_length_or_reason || proposal.is_named_for_absence || (has_period && !has_values)
             ? doubt_sense(proposal, *dates, Layout::list)
             : Layout::list;
}

Layout detect_layout(Proposal& proposal, const Sheet& table, const Records& records) {
  if (has_dates_over_values(table, proposal.reading.values)) return Layout::grid;
  const Census census = take_census(records);
  const bool has_period = proposal.reading.hints.range.has_value();
  // "Nombre" heads names in one language and a count in another. A list of numbers has three columns.
  const auto figures = std::ranges::count_if(
      records.columns, [](const Column& c) { return c.holds_values() && c.topic < Topic::demand; });
  const bool has_text_names = std::ranges::any_of(records.name_columns(), &Column::holds_text);
  const bool named = has_names(records) && (has_text_names || figures <= 3);
  if (is_log(records, census) && census.dated_heads == 0)
    return has_weights(records) ? doubt_sense(proposal, *records.with(Topic::from), Layout::absences)
                                : Layout::absences;
  if (!records.unnamed_period().empty() && census.texts > 0 && census.ticks < 2 && census.dated_heads == 0)
    return Layout::absences;
  if (named && census.slots > 0 && has_weights(records) && (has_text_names || census.values < 2))
    return list_or_absences(proposal, records);
  if (census.dated_heads > 0 && census.values > 0) return Layout::grid;
  if (census.dated_heads > 1 && census.dated_texts > 0 && census.dated_lists == 0) return Layout::grid;
  if (lists_choices(records, census, has_period)) return Layout::choices;

  const Column& first = records.columns[0];
  const auto dated = std::ranges::count_if(records.columns, &Column::holds_dates);
  const bool names_follow =
      census.texts > 0 && census.values == 0 && has_period && (dated > 1 || first.several > 0);
  const bool days_first =
      !names_follow && first.holds_days() && first.topic != Topic::timestamp && !names_resource(first.topic);
  if (named || !days_first) {
    const bool may_list_days = census.days > 0 || (has_period && census.dated_heads == 0);
    if ((census.away > 0 && may_list_days) || census.several) return Layout::absences;
  }
  const bool two_labels =
      census.texts + census.days == 2 && records.columns.size() <= 4 && census.dated_heads == 0 &&
      census.slots + (named ? 0 : 1) <= 2 && records.with(Topic::shift) == nullptr &&
      (records.heading == nullptr || records.heading->cells.size() == records.columns.size());
  const bool headed = named && census.slots > 0;
  const bool is_list = census.values < 2 ? headed || two_labels || pairs_dates_with_names(records, census)
                                         : headed && has_text_names && census.values < 4;
  if (is_list && (census.days < 2 || !has_period || census.values > 0))
    return list_or_absences(proposal, records);
  if (has_period && census.days > 0 && !has_weights(records) &&
      (named || (!days_first && census.values == 0) || is_list))
    return Layout::absences;
  return census.days > 1 && census.values == 0 && !days_first ? Layout::absences : Layout::grid;
}

// Some roles belong to one layout.
std::optional<Layout> layout_of_roles(const Proposal& proposal, const Records& records) {
  for (const auto& [row, role] : proposal.given.on(Axis::row)) {
    if (role == Role::away) continue;  // a grid may have such a row too
    if (is_sense(role)) return Layout::absences;
    if (role >= Role::slot) return Layout::grid;
  }
  for (const Column& column : records.columns) {
    const Role role = proposal.given.of(Axis::column, column.index).value_or(Role::skipped);
    if (role == Role::weight || role == Role::pin) return Layout::list;
    if (role == Role::from || role == Role::to) return Layout::absences;
    if (role == Role::choice) return Layout::choices;
    if (!is_sense(role) || take_census(records).dated_heads > 1) continue;
    const bool names_slots = column.holds_text() || (column.holds_days() && 2 * column.labels > column.days);
    return names_slots && !(proposal.reading.hints.range && column.days == 0 && has_names(records))
               ? Layout::choices
               : Layout::absences;
  }
  return std::nullopt;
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

}  // namespace

bool tells_of_absence(const Proposal& proposal, const Records& records) {
  const auto says_so = [](const Row& row) {
    return row.cells.size() == 1 && speaks_of_absence(row.cells[0].text);
  };
  if (speaks_of_absence(proposal.sheet.name) || std::ranges::any_of(records.titles, says_so)) return true;
  return std::ranges::any_of(records.columns, [&](const Column& column) {
    if (names_resource(column.topic) || labels_slot(column.topic) || column.holds_days()) return false;
    const auto refusals = records.kinds_of_leave(column);
    // Among answers, a refusal is only a no.
    return column.topic == Topic::weight ? refusals > 0 && refusals == std::ssize(records.sample())
                                         : 2 * refusals >= std::ssize(records.sample()) && refusals > 0;
  });
}

Layout choose_layout(Proposal& proposal, const Sheet& table, const Records& records) {
  const Options& options = proposal.options;
  for (const Layout layout : {Layout::grid, Layout::list, Layout::absences, Layout::choices}) {
    if (fold(options.layout) != to_string(layout)) continue;
    if (!options.slots.empty() && layout != Layout::grid)
      throw Fault(rule_name("slots") + " applies to a grid only");
    if (!options.shifts.empty() && layout != Layout::grid && layout != Layout::absences)
      throw Fault(rule_name("shifts") + " applies only to a grid or a list of days away");
    return layout;
  }
  if (!options.layout.empty())
    throw bad_setting("layout", say("{} is not grid, list, absences or choices", quote(options.layout)));
  refuse_unsplit(proposal.sheet);
  if (!options.slots.empty()) return Layout::grid;
  if (!options.shifts.empty()) {
    const Census census = take_census(records);
    const bool lists_absences = census.dated_heads == 0 && (census.away > 0 || is_log(records, census));
    // Any other column of text or values could be a day of a grid without dates.
    const bool has_only_names = census.values == 0 && census.texts <= 1;
    return lists_absences && (proposal.reading.hints.range || has_only_names) ? Layout::absences
                                                                              : Layout::grid;
  }
  if (const auto layout = layout_of_roles(proposal, records)) return *layout;
  return detect_layout(proposal, table, records);
}

}  // namespace distmatch::table
