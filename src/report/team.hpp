// What a report adds for a team's rules: points against targets, roles as columns, and the changes of a
// repair. Each costs a pass over the slots and assignments.
#pragma once

#include <string>
#include <vector>

#include "report/roster.hpp"

namespace distmatch::rota {

// Whether it has points, shares, rests, blocks, groups, spans of quotas, wishes or a previous rota.
bool has_team_rules(const InstanceData& data);

// By resource: its points in slots with the tag, the carried ones included, and its share of everybody's.
// Whoever can take no such slot has the points that they have as their target.
struct Standings {
  std::vector<std::int64_t> points;
  std::vector<double> targets;
};
Standings standings_in(const Roster& roster, const std::string& tag);

// Appends columns to a heading and a row for each resource. Points include the carried ones.
void add_points(const Roster& roster, std::vector<std::vector<std::string>>& rows);

// Slots named "DAY ROLE", with a row for each day and a column for each role or shift.
struct RoleGrid {
  struct Row {
    std::string day;
    int first = 0;           // its first entry
    std::vector<int> cells;  // an entry for each role, or -1
  };

  // Has no rows if the roster does not ask for it, or its slots are not named so.
  explicit RoleGrid(const Roster& roster);

  std::vector<std::string> roles;
  std::vector<Row> rows;
};

// How one slot differs from the previous rota.
struct Change {
  int entry = 0;
  std::vector<int> giving_up;
  std::vector<int> taking;
};
std::vector<Change> changes_of(const Roster& roster);

}  // namespace distmatch::rota
