#include <fmt/core.h>

#include "formats/text/words.hpp"
#include "job/pattern.hpp"
#include "model/wording.hpp"
#include "reading/inspect/inspect.hpp"
#include "web/kind.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

using table::Axis;
using table::Role;

constexpr std::size_t most_rows_shown = 200;
constexpr std::size_t most_columns_shown = 60;
constexpr std::size_t most_questions = 5;

constexpr auto role_labels = std::to_array<std::pair<Role, std::string_view>>({
    {Role::skipped, "Ignored"},
    {Role::heading, "Headings"},
    {Role::record, "Entry"},
    {Role::attribute, "Notes"},
    {Role::slot, "Day or duty"},
    {Role::resource, "Person"},
    {Role::shift, "Shift"},
    {Role::weight, "Preference"},
    {Role::pin, "Fixed duty"},
    {Role::away, "Days away"},
    {Role::available, "Days free"},
    {Role::wish, "Days wanted"},
    {Role::avoid, "Days not wanted"},
    {Role::from, "From"},
    {Role::to, "To"},
    {Role::choice, "Ranked choice"},
    {Role::demand, "People needed"},
    {Role::points, "Points"},
    {Role::tag, "Kind of day"},
    {Role::min_load, "Fewest duties"},
    {Role::max_load, "Most duties"},
    {Role::distance, "Own distance"},
    {Role::share, "Share of work"},
    {Role::carried, "Points so far"},
    {Role::contract, "Hours a week"},
    {Role::label, "Labels"},
    {Role::item, "Item"},
    {Role::value, "Keep apart"},
});
static_assert(role_labels.size() == static_cast<std::size_t>(Role::value) + 1);

List roles_view(bool is_order) {
  List roles;
  for (const auto& [role, label] : role_labels) {
    const bool is_shared = role <= Role::attribute || role == Role::resource;
    if (is_shared || is_order == (role >= Role::item))
      roles.push_back(object({{"value", to_string(role)}, {"label", label}}));
  }
  return roles;
}

List lines_view(const table::Inspection& inspection, Axis axis, const std::vector<int>& numbers) {
  std::map<int, const table::Line*> lines;
  for (const auto& part : inspection.parts) {
    for (const table::Line& line : axis == Axis::row ? part.rows : part.columns) {
      if (numbers.empty() || line.number > numbers.back()) continue;
      const table::Line*& known = lines[line.number];
      if (known == nullptr || is_unused(known->role)) known = &line;
    }
  }
  return mapped(numbers, [&](int number) {
    const table::Line* line = lines[number];
    const bool has_reason = line != nullptr && *line->reason != 0;
    return object({{"address", line_address(axis, number)},
                   {"role", line != nullptr ? to_string(line->role) : ""},
                   {"reason", has_reason ? plain("read so because " + line->why()) : ""},
                   {"used", line == nullptr || !is_unused(line->role)},
                   {"given", line != nullptr && line->is_given()}});
  });
}

void add_sheet(const Work& work, Json& view) {
  static const table::Sheet no_sheet;
  const table::Sheet& sheet = work.sheet ? *work.sheet : no_sheet;
  const auto rows = first_few(sheet.rows, most_rows_shown);
  std::vector<int> columns;
  for (const table::Row& row : rows) {
    for (const table::Cell& cell : row.cells) columns.push_back(cell.column);
  }
  sort_distinct(columns);
  const bool is_cut = rows.size() < sheet.rows.size() || columns.size() > most_columns_shown;
  columns.resize(std::min(columns.size(), most_columns_shown));
  const auto cells_of = [&](const table::Row& row) {
    return mapped(columns, [&](int column) { return row.at(column).text; });
  };
  view.add({{"rows", lines_view(work.inspection, Axis::row, mapped(rows, &table::Row::number))},
            {"columns", lines_view(work.inspection, Axis::column, columns)},
            {"cells", mapped(rows, cells_of)},
            {"cut", null_if_empty(
                        is_cut ? fmt::format("Only the first {} rows and {} columns are shown. All are read.",
                                             rows.size(), columns.size())
                               : "")}});
}

Rule rule_of(const table::Setting& setting) {
  const Texts words = setting.subject.empty() ? Texts{setting.value} : Texts{setting.subject, setting.value};
  Rule rule = job::written_rule(job::find_kind(setting.name), words);
  job::bind_rule(rule, job::for_either);
  return rule;
}

std::string answer_label(const Phrasebook& phrases, Rule rule) {
  const auto role = rule.is("row") || rule.is("column") ? table::parse_role(rule.text("text")) : std::nullopt;
  if (role) rule.values["text"] = fmt::format("“{}”", role_labels.at(static_cast<std::size_t>(*role)).second);
  return phrases.text(rule);
}

Json question_view(const Work& work, const Phrasebook& phrases, table::Doubt doubt) {
  if (doubt.kind == table::Doubt::Kind::lacks_column)
    doubt.observation = "which column has the people, or whatever else is to be kept apart?";
  List answers;
  List forms;
  for (const table::Doubt::Answer& answer : doubt.answers) {
    if (answer.settings[0].value.empty()) {
      forms.push_back(phrases.offer(answer.settings[0].name));
      continue;
    }
    const RuleList rules = mapped(answer.settings, rule_of);
    std::string label = plain(answer.condition);
    if (label.empty())
      label = joined(rules, " ", [&](const Rule& rule) { return answer_label(phrases, rule); });
    if (label.ends_with('.')) label.pop_back();
    if (!answer.meaning.empty()) label += ": " + plain(answer.meaning);
    if (label.ends_with('.')) label.pop_back();
    answers.push_back(action(label, {rules_change({}, rules)}));
  }
  if (work.sheet && !table::mentions_days(*work.sheet)) {
    const bool is_order = work.project.is_order();
    answers.push_back(
        action(is_order ? "This is a rota, not a running order" : "This is a running order, not a rota",
               {object({{"type", "kind"}, {"kind", is_order ? "rota" : "order"}})}));
  }
  const table::Location& place = doubt.place;
  return object({{"text", plain(place.before(doubt.observation))},
                 {"row", null_if_empty(place.row ? line_address(Axis::row, *place.row) : "")},
                 {"column", null_if_empty(place.column ? line_address(Axis::column, *place.column) : "")},
                 {"answers", answers},
                 {"forms", forms}});
}

// Says how often people are free, in place of the number of pairs: a sheet read inside out shows at once.
Message summary_of(const Work& work) {
  if (const auto& team = work.project.job.team; team && work.instance) {
    return fmt::format("{}, from {} to {}",
                       Wording(*work.instance).heads(work.instance->resource_count()).text(), team->first,
                       team->last);
  }
  const table::Understood& understood = work.inspection.understood;
  if (understood.pairs.empty() || work.inspection.resources.empty()) return understood.whole();
  const auto [least, most] =
      std::ranges::minmax(mapped(work.inspection.resources, &table::Inspection::Count::count));
  const std::string range = least == most ? std::to_string(most) : fmt::format("{} to {}", least, most);
  return say("{}, each free for {} of the duties{}", understood.subject, range, understood.remarks);
}

}  // namespace

Json reading_view(const Work& work, const Phrasebook& phrases) {
  const Project& project = work.project;
  List settings;
  for (std::size_t index = 0; index < project.job.rules.size(); ++index) {
    const Rule& rule = project.job.rules[index];
    const bool is_marked_in_sheet = (rule.is("row") || rule.is("column")) && work.is_readable();
    if (is_reading_rule(rule) && !is_marked_in_sheet) settings.push_back(phrases.show(rule, index));
  }
  const auto ask = [&](const table::Doubt& doubt) { return question_view(work, phrases, doubt); };
  const Json file =
      object({{"type", project.job.table == pasted_name ? "cells" : "file"}, {"name", project.job.table}});
  Json view = object({{"source", project.job.team ? team_view(*project.job.team) : file},
                      {"summary", plain(summary_of(work))},
                      {"problem", null_if_empty(plain(work.inspection.error))},
                      {"questions", mapped(first_few(work.inspection.doubts, most_questions), ask)},
                      {"roles", roles_view(project.is_order())},
                      {"settings", settings},
                      {"catalogue", phrases.catalogue(true)}});
  add_sheet(work, view);
  return view;
}

}  // namespace distmatch::web
