// Shifts and roles: each slot becomes one for each of them, all at its position.
#include <algorithm>
#include <map>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

void add_roles(Draft& draft, const Rule& rule) {
  for (const std::string& role : rule.list("roles")) {
    if (std::ranges::count(draft.roles, table::fold(role), table::fold) > 0)
      throw Error(quote(role) + " is repeated");
    draft.roles.push_back(table::tidy(role));
  }
}

// By role and resource.
std::vector<std::vector<bool>> who_may_take(Draft& draft) {
  std::vector<std::vector<bool>> may;
  for (const std::string& role : draft.roles) {
    const std::vector<int> holders = draft.labelled(role);
    may.emplace_back(draft.data.resources.size(), holders.empty());
    for (const int resource : holders) may.back()[resource] = true;
  }
  return may;
}

// A pin goes to the first role that its resource may take and that has room, or to its role in that block.
void move_pins(Draft& draft, const std::vector<std::vector<bool>>& may) {
  InstanceData& data = draft.data;
  const int count = static_cast<int>(may.size());
  const auto choices = [&](Assignment pin) {
    return std::ranges::count_if(may, [&](const auto& role) { return role[pin.resource]; });
  };
  std::ranges::stable_sort(data.pinned, {}, choices);
  const std::vector<int> leader = rules::leaders_of(data);
  std::map<int, std::set<int>> holders;  // by the first slot of a role's block
  for (Assignment& pin : data.pinned) {
    const int first = pin.slot * count;
    const auto has_it = [&](int role) { return holders[leader[first + role]].contains(pin.resource); };
    const auto has_room = [&](int role) {
      return may[role][pin.resource] && std::ssize(holders[leader[first + role]]) < data.slots[first].demand;
    };
    const std::vector<int> roles = ascending_indices(count);
    auto role = static_cast<int>(std::ranges::find_if(roles, has_it) - roles.begin());
    if (role == count) role = static_cast<int>(std::ranges::find_if(roles, has_room) - roles.begin());
    if (role == count) {
      throw Error(fmt::format("{} is pinned beside {}, but no role there is left for them",
                              quote(data.resources[pin.resource].name), quote(data.slots[first].name)));
    }
    pin.slot = first + role;
    holders[leader[pin.slot]].insert(pin.resource);
  }
}

// `may` says, by role and resource, who may take it.
void split_slots(Draft& draft, const Texts& roles, const std::vector<std::vector<bool>>& may) {
  InstanceData& data = draft.data;
  const int count = static_cast<int>(roles.size());
  if (std::ssize(data.slots) * count > limits::slots || std::ssize(data.edges) * count > limits::edges)
    throw Fault(say("so many roles make too many {slots} or {edges}"));
  if (!data.previous.empty())
    throw Fault(say("the file's `previous` has no roles; give that rota with {}", rule_name("repair")));
  std::vector<Slot> slots;
  for (std::size_t slot = 0; slot < data.slots.size(); ++slot) {
    for (const std::string& role : roles) {
      Slot& part = slots.emplace_back(data.slots[slot]);
      part.name += ' ' + role;
      part.position = draft.position(slot);
      add_tag(part, table::fold(role));
      set_time(part);
    }
  }
  data.slots = std::move(slots);
  std::vector<Edge> edges;
  std::vector<std::vector<int>> blocks;
  for (int role = 0; role < count; ++role) {
    for (const Edge& edge : data.edges) {
      if (may[role][edge.resource]) edges.push_back({edge.slot * count + role, edge.resource, edge.weight});
    }
    for (const std::vector<int>& block : data.blocks) {
      for (int& slot : blocks.emplace_back(block)) slot = slot * count + role;
    }
  }
  data.edges = std::move(edges);
  data.blocks = std::move(blocks);
  move_pins(draft, may);
}

void split_into_roles(Draft& draft, std::span<const Rule* const> /*rules*/) {
  split_slots(draft, draft.roles, who_may_take(draft));
}

// The reader has made the shifts of a grid. A list of days away, or a team without a table, has only days.
void split_days_into_shifts(Draft& draft, const Rule& rule) {
  const auto is_whole_day = [](const Slot& slot) { return slot.time && slot.time->shift.empty(); };
  if (!std::ranges::all_of(draft.data.slots, is_whole_day)) return;
  const std::string list = rule.text("text");
  Texts shifts;
  for (const std::string_view shift : split_at(list, ",")) {
    if (std::ranges::count(shifts, table::fold(shift), table::fold) > 0)
      throw Error(quote(table::tidy(shift)) + " is repeated");
    if (!table::tidy(shift).empty()) shifts.push_back(table::tidy(shift));
  }
  if (shifts.empty()) throw Error("this names no shift");
  split_slots(draft, shifts, std::vector(shifts.size(), std::vector(draft.data.resources.size(), true)));
}

}  // namespace

std::vector<Kind> role_kinds() {
  return {
      {.name = "shifts",
       .value = "NAME,NAME",
       .help = "The shifts of each day, or those that a grid's cells list, such as E,L",
       .stage = Kind::Stage::reading,
       .traits = for_rota,
       .forms = {{"shifts", "{text}", "Each day has these shifts: {text}", "Days", "Shifts",
                  "Put commas between them. A name may give the times, as in Night 21:00-07:00."}},
       .note = [](Reading& reading, const Rule& rule) { reading.table.shifts = rule.text("text"); },
       .resume = split_days_into_shifts},
      {.name = "roles",
       .value = "ROLE,ROLE",
       .help = "Each slot becomes one for each role, such as primary,backup",
       .usage = "ROLE,ROLE, such as primary,backup",
       .forms = {{"roles", "{roles}", "Each day has these roles: {roles}", "Staffing", "Roles",
                  "If some people have a role as their label, only they take it.", once}},
       .shape = add_roles,
       .finish = split_into_roles},
  };
}

}  // namespace distmatch::job
