// Who can take which slot, whatever the table says: these rules take edges out, put them in, weigh them
// and pin them.
#include <algorithm>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"

namespace distmatch::job {
namespace {

std::vector<bool> selected_slots(Draft& draft, const Rule& rule) {
  const Selection days = draft.days(rule.list("dates"));
  return mapped(draft.data.slots, [&](const Slot& slot) { return days.has(slot); });
}

// A rule that names one slot exactly is stronger than a range, or than a role that someone lacks.
bool names_very_slot(const Rule& rule, const Slot& slot) { return rule.list("dates") == Texts{slot.name}; }

void mark_away(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  const std::vector<int> people = draft.who(rule.text("who"));
  const std::vector<bool> selected = selected_slots(draft, rule);
  const auto is_marked = [&](const auto& pair) {
    return selected[pair.slot] && std::ranges::binary_search(people, pair.resource);
  };
  std::erase_if(data.edges, is_marked);
  std::erase_if(data.pinned, is_marked);
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    if (!selected[slot] || !names_very_slot(rule, data.slots[slot])) continue;
    for (const int resource : people) draft.barred.insert({slot, resource});
  }
}

bool may_take_role(const Draft& draft, const Slot& slot, int resource) {
  const std::vector<int> holders = draft.labelled(draft.role_of(slot));
  return holders.empty() || std::ranges::binary_search(holders, resource);
}

void mark_available(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  const std::vector<int> people = draft.who(rule.text("who"));
  const std::vector<bool> selected = selected_slots(draft, rule);
  const double worst = worst_weight(data);
  for (const int resource : people) {
    std::vector<bool> lacks = selected;
    for (const Edge& edge : data.edges) lacks[edge.slot] = lacks[edge.slot] && edge.resource != resource;
    for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
      if (!lacks[slot] || draft.barred.contains({slot, resource})) continue;
      if (names_very_slot(rule, data.slots[slot]) || may_take_role(draft, data.slots[slot], resource))
        data.edges.push_back({slot, resource, worst});
    }
  }
}

// A request is worth its weight for each slot on those days, on top of what the table says.
void weigh_request(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  const std::vector<int> people = draft.who(rule.text("who"));
  const std::vector<bool> selected = selected_slots(draft, rule);
  const double change = rule.number("weight").value_or(1) * (rule.is("wish") == data.minimize ? -1 : 1);
  bool is_possible = false;
  for (Edge& edge : data.edges) {
    if (!selected[edge.slot] || !std::ranges::binary_search(people, edge.resource)) continue;
    edge.weight += change;
    is_possible = true;
  }
  if (!is_possible && rule.is("wish") && std::ranges::count(selected, true) > 0) {
    draft.warnings.push_back(say("{}: {} is not available then, so it cannot be granted", rule_name("wish"),
                                 quote(rule.text("who"))));
  }
}

void add_pin(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  const int resource = draft.person(rule.text("person"));
  const std::string duty = rule.text("duty");
  const Assignment pin{draft.find_slot(duty), resource};
  if (pin.slot < 0) {
    // The day after is no likelier than any other, but a role may be missing from the name.
    const std::string with_role = duty + (draft.roles.empty() ? "" : ' ' + draft.roles[0]);
    throw UnknownName(say("there is no {slot} {}{}", quote(duty),
                          parse_iso(with_role) ? "" : like_name(with_role, data.slots)));
  }
  const auto is_its = [&](const Edge& edge) { return edge.slot == pin.slot && edge.resource == resource; };
  if (std::ranges::none_of(data.edges, is_its)) {
    throw Fault(say("{} is not available for {}; make that pair possible in the file first",
                    quote(data.resources[resource].name), quote(data.slots[pin.slot].name)));
  }
  if (std::ranges::count(data.pinned, pin) == 0) data.pinned.push_back(pin);
}

}  // namespace

std::vector<Kind> availability_kinds() {
  constexpr std::string_view usage = "NAME=DAYS, such as Ann=2027-01-11..2027-01-15";
  return {
      {.name = "away",
       .value = "WHO=DAYS",
       .help = "Days that someone cannot take, whatever the file says",
       .usage = usage,
       .forms = {{"away", "{who}={dates}", "{who} cannot take {dates}", "", "Days off"}},
       .shape = mark_away},
      {.name = "available",
       .value = "WHO=DAYS",
       .help = "Days that someone can take, whatever the file says",
       .usage = usage,
       .forms = {{"available", "{who}={dates}", "{who} can take {dates} after all.", "", "Free after all"}},
       .shape = mark_available},
      {.name = "wish",
       .value = "WHO=DAYS[@WEIGHT]",
       .help = "Days that someone would like to take",
       .usage = usage,
       .forms = {{"wish", "{who}={dates}[@{weight}]", "{who} would like, {weight}, to take {dates}", "People",
                  "A request to work"}},
       .shape = weigh_request},
      {.name = "avoid",
       .value = "WHO=DAYS[@WEIGHT]",
       .help = "Days that someone would rather not take",
       .usage = usage,
       .forms = {{"avoid", "{who}={dates}[@{weight}]", "{who} would like, {weight}, to be off on {dates}",
                  "People", "A request to be off"}},
       .shape = weigh_request},
      {.name = "pin",
       .value = "SLOT=NAME",
       .help = "An assignment that must be made",
       .usage = "SLOT=RESOURCE, such as 2027-01-11=Ann",
       .forms = {{"pin", "{duty}={person}|{person}={duty}", "{person} takes {duty}.", "People", "Fix a duty",
                  "", eased}},
       .shape = add_pin},
  };
}

}  // namespace distmatch::job
