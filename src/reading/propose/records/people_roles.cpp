#include "reading/propose/records/people_roles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "reading/cells/facts.hpp"
#include "reading/propose/outline.hpp"

namespace distmatch::table {
namespace {

Role role_among_people(const Column& column) {
  if (column.heading == nullptr) return Role::skipped;
  if (limits_resource(column.topic)) return rule_of(column.topic).value_or(Role::skipped);
  const auto fact = fact_of(column.text());
  if (fact == Role::points) return Role::carried;
  if (fact && describes_resource(*fact)) return *fact;
  const bool is_ticked = column.filled > 0 && column.ticks == column.filled;
  const bool is_worded = column.holds_text() && column.sense == Sense::none && column.topic < Topic::demand;
  return is_ticked || is_worded ? Role::label : Role::skipped;
}

}  // namespace

PeopleTable find_people(const Sheet& sheet) {
  const Records records = find_records(sheet);
  if (records.heading == nullptr || records.columns.size() < 2)
    throw Fault(say("a {table} of people needs headings, such as Name, Share and Skills"));
  std::vector<const Column*> names = records.name_columns();
  if (names.empty()) names = {records.columns.data()};
  PeopleTable people{.name_column = names[0]->index};
  for (const Column& column : records.columns) {
    if (std::ranges::count(names, &column) > 0) continue;
    const Role role = role_among_people(column);
    if (role != Role::skipped && role != Role::label &&
        std::ranges::count(people.columns, role, &Line::role) > 0)
      fail(*column.heading,
           fmt::format("{} gives the {} a second time", quote(column.text()), to_string(role)));
    people.columns.push_back({column.index, role, "", column.heading});
  }
  for (const Row& row : records.rows) {
    if (records.is_aside(row)) continue;
    const std::string name = joined(names, " ", [&](const Column* part) { return row.at(part->index).text; });
    people.rows.emplace_back(&row, tidy(name));
  }
  return people;
}

}  // namespace distmatch::table
