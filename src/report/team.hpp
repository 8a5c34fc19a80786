// What a report adds when a rota has a team's rules: points against their targets, a column for each role,
// and the changes that a repair made. Each of these costs one pass over the slots and assignments.
#pragma once

#include <string>
#include <vector>

#include "report/roster.hpp"
#include "rules/standings.hpp"

namespace distmatch::rota {

// Whether some slot counts for more or less than one point, as the user sees them.
bool has_points(const InstanceData& data);

// Whether the instance has points, shares, rests, blocks, groups, quotas over spans, wishes or a previous
// rota.
bool has_team_rules(const InstanceData& data);

rules::Standings standings_in(const Roster& roster, const std::string& tag);

// Appends the columns of shares, points and targets to a table that has a heading and a row for each
// resource.
void add_points(const Roster& roster, std::vector<std::vector<std::string>>& rows);

// A workbook also states what was carried for each tag. The next period can then carry that on, even if the
// rota has been edited by hand meanwhile.
void add_carried_by_tag(const Roster& roster, std::vector<std::vector<std::string>>& rows);

// Lays out slots named "DAY ROLE" with a row for each day and a column for each role or shift.
struct RoleGrid {
  struct Row {
    std::string day;
    int first = 0;           // its first entry
    std::vector<int> cells;  // an entry for each role, or -1
  };

  // The grid has no rows if the roster does not ask for one, or if its slots are not named in that way.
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
