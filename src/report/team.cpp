#include "report/team.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "rules/rule.hpp"

namespace distmatch::rota {
namespace {

// A dated slot's role is its shift. Another's is the longest of its tags with which its name ends.
std::string_view role_of(const Slot& slot, bool dated) {
  if (dated) return slot.time->shift;
  std::string_view role;
  for (const std::string& tag : slot.tags) {
    if (tag.size() > role.size() && slot.name.ends_with(' ' + tag)) role = tag;
  }
  return role;
}

}  // namespace

bool has_points(const InstanceData& data) {
  return std::ranges::any_of(data.slots, [&](const Slot& slot) { return slot.points != data.point_scale; });
}

bool has_team_rules(const InstanceData& data) {
  const auto is_weighed = [](const Resource& one) {
    return one.share != 1 || one.carried != 0 || !one.carried_tags.empty();
  };
  const auto is_elaborate = [](const Quota& quota) {
    return quota.tag.empty() || quota.from || quota.to || quota.window || quota.points || quota.cost;
  };
  return !data.balance_tags.empty() || !data.rests.empty() || !data.blocks.empty() || !data.groups.empty() ||
         !data.previous.empty() || has_points(data) || std::ranges::any_of(data.resources, is_weighed) ||
         std::ranges::any_of(data.quotas, is_elaborate);
}

rules::Standings standings_in(const Roster& roster, const std::string& tag) {
  std::vector<Assignment> pairs;
  for (int resource = 0; resource < std::ssize(roster.totals); ++resource) {
    for (const int entry : roster.totals[resource].entries)
      pairs.push_back({roster.entries[entry].slot, resource});
  }
  return rules::standings_in(roster.instance.data(), pairs, tag);
}

void add_points(const Roster& roster, std::vector<std::vector<std::string>>& rows) {
  const InstanceData& data = roster.instance.data();
  const auto& people = data.resources;
  const auto column = [&](const std::string& heading, auto value) {
    rows[0].push_back(heading);
    for (std::size_t r = 0; r < people.size(); ++r) rows[r + 1].push_back(fmt::format("{}", value(r)));
  };
  if (!data.balance ? !has_points(data) : !has_team_rules(data)) return;
  if (data.balance &&
      std::ranges::adjacent_find(people, std::not_equal_to(), &Resource::share) != people.end())
    column("share", [&](std::size_t r) { return people[r].share; });
  if (data.balance && std::ranges::any_of(people, &Resource::carried))
    column("carried", [&](std::size_t r) { return roster.points(people[r].carried); });
  const int decimals = 10 % data.point_scale == 0 ? 1 : 2;  // A target is as precise as the points beside it.
  std::vector<std::string> tags = {""};
  tags.insert(tags.end(), data.balance_tags.begin(), data.balance_tags.end());
  for (const std::string& tag : tags) {
    const rules::Standings standings = standings_in(roster, tag);
    const std::string prefix = tag.empty() ? "" : tag + ' ';
    column(prefix + "points", [&](std::size_t r) { return rounded(standings.points[r]); });
    if (!data.balance) return;
    column(prefix + "target",
           [&](std::size_t r) { return fmt::format("{:.{}f}", standings.targets[r], decimals); });
  }
}

void add_carried_by_tag(const Roster& roster, std::vector<std::vector<std::string>>& rows) {
  const InstanceData& data = roster.instance.data();
  if (!data.balance || std::ranges::none_of(data.resources, &Resource::carried)) return;
  for (const std::string& tag : data.balance_tags) {
    rows[0].push_back(tag + " carried");
    for (std::size_t r = 0; r < data.resources.size(); ++r) {
      const auto& carried = data.resources[r].carried_tags;
      rows[r + 1].push_back(roster.points(carried.contains(tag) ? carried.at(tag) : 0));
    }
  }
}

RoleGrid::RoleGrid(const Roster& roster) {
  constexpr std::size_t most_roles = 12;
  if (!roster.by_role) return;
  for (int entry = 0; entry < std::ssize(roster.entries); ++entry) {
    const Slot& slot = roster.instance.data().slots[roster.entries[entry].slot];
    const std::string_view role = role_of(slot, roster.dated);
    const std::string day = slot.name.substr(0, slot.name.size() - role.size() - (role.empty() ? 0 : 1));
    const auto column = static_cast<std::size_t>(std::ranges::find(roles, role) - roles.begin());
    if (column == roles.size()) roles.emplace_back(role);
    if (roles.size() > most_roles) break;
    if (rows.empty() || rows.back().day != day) rows.push_back({day, entry, std::vector(most_roles, -1)});
    rows.back().cells[column] = entry;
  }
  if (roles.size() > most_roles || rows.size() == roster.entries.size()) rows.clear();
  for (Row& row : rows) row.cells.resize(roles.size());
  std::ranges::replace(roles, std::string(), std::string("duty"));
}

std::vector<Change> changes_of(const Roster& roster) {
  const std::vector<Assignment>& previous = roster.instance.data().previous;
  std::vector<Change> changes;
  for (int entry = 0; !previous.empty() && entry < std::ssize(roster.entries); ++entry) {
    const Roster::Entry& now = roster.entries[entry];
    Change change{entry};
    for (const Assignment pair : std::ranges::equal_range(previous, now.slot, {}, &Assignment::slot)) {
      if (std::ranges::count(now.duties, pair.resource, &Roster::Duty::resource) == 0)
        change.giving_up.push_back(pair.resource);
    }
    for (const Roster::Duty& duty : now.duties) {
      if (!std::ranges::binary_search(previous, Assignment{now.slot, duty.resource}))
        change.taking.push_back(duty.resource);
    }
    if (!change.giving_up.empty() || !change.taking.empty()) changes.push_back(std::move(change));
  }
  return changes;
}

}  // namespace distmatch::rota
