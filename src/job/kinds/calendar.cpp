// The calendar of a rota: its time zone and weeks, what kinds of slot there are, and how much each counts.
#include <algorithm>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "model/points.hpp"
#include "reading/dates/date_text.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

std::string zone_named_in(const Rule& rule) {
  std::string zone = table::tidy(rule.text("zone"));
  require_time_zone(zone);
  return zone;
}

// The times of a calendar of leave are converted as it is read.
void note_time_zone(Reading& reading, const Rule& rule) { reading.table.time_zone = zone_named_in(rule); }

void set_time_zone(Draft& draft, const Rule& rule) { draft.data.time_zone = zone_named_in(rule); }

void set_week_start(Draft& draft, const Rule& rule) {
  const auto day = table::weekday_of(table::fold(rule.text("weekday")));
  if (!day) throw Error(quote(rule.text("weekday")) + " is not a day of the week, such as sunday");
  draft.data.week_start = *day;
}

// A cell that lists days may then name the tag.
void note_tag(Reading& reading, const Rule& rule) {
  Texts& days = reading.table.named_days[table::tidy(rule.text("word"))];
  for (const std::string& item : rule.list("dates")) days.push_back(item);
}

void tag_slots(Draft& draft, const Rule& rule) {
  std::string name = table::tidy(rule.text("word"));
  if (name.empty()) throw Error("the tag has no name");
  for (const std::string& known : draft.tags()) {
    if (table::fold(known) == table::fold(name)) name = known;
  }
  draft.give_tag(name, draft.days(rule.list("dates")));
}

Texts days_in(const Rule& rule) { return rule.has("on") ? Texts{rule.text("on")} : rule.list("dates"); }

// The slots that stay keep their positions, so the days between them still count as rest.
void keep_only_days(Draft& draft, std::span<const Rule* const> days_rules) {
  InstanceData& data = draft.data;
  const auto selections = mapped(days_rules, [&](const Rule* rule) { return draft.days(days_in(*rule)); });
  std::vector<Slot> kept;
  std::vector<int> new_index(data.slots.size(), -1);
  for (std::size_t slot = 0; slot < data.slots.size(); ++slot) {
    if (std::ranges::none_of(selections, [&](const Selection& days) { return days.has(data.slots[slot]); }))
      continue;
    new_index[slot] = static_cast<int>(kept.size());
    kept.push_back(data.slots[slot]);
    kept.back().position = draft.position(slot);
  }
  if (kept.empty()) throw Fault(say("no {slot} is on these days"));
  if (data.cyclic && !data.period) data.period = draft.position(data.slots.size() - 1) + 1;

  const auto is_dropped = [&](const auto& entry) { return new_index[entry.slot] < 0; };
  std::erase_if(data.edges, is_dropped);
  std::erase_if(data.pinned, is_dropped);
  std::erase_if(data.previous, is_dropped);
  std::erase_if(data.position_costs, is_dropped);
  for (std::vector<int>& block : data.blocks)
    std::erase_if(block, [&](int slot) { return new_index[slot] < 0; });
  std::erase_if(data.blocks, [](const std::vector<int>& block) { return block.empty(); });
  data.slots = std::move(kept);
  rules::renumber_slots(data, new_index);
}

void set_points(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  const double points = rule.number("count").value();
  if (points > limits::points) throw Fault(say("must be from 0 to {}, not {}", limits::points, points));
  Selection slots = rule.has("any") ? with_tag(draft.tag(rule.text("any"))) : draft.days(rule.list("dates"));
  const int units = to_points(data, points);
  for (Slot& slot : data.slots) {
    if (draft.past.pointed.empty()) draft.past.own_points.push_back(1.0 * slot.points / data.point_scale);
    if (slots.has(slot)) slot.points = units;
  }
  draft.past.pointed.emplace_back(points, std::move(slots));
}

void add_balance_tag(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  if (!data.perfect) throw Fault(say("balance needs every {slot} filled, as with {}", rule_name("perfect")));
  const std::string tag = draft.tag(rule.text("tag"));
  data.balance = true;
  if (!tag.empty() && std::ranges::count(data.balance_tags, tag) == 0) data.balance_tags.push_back(tag);
}

}  // namespace

std::vector<Kind> calendar_kinds() {
  return {
      {.name = "time-zone",
       .value = "ZONE",
       .help = "The zone of times that name none, such as Europe/London",
       .stage = Kind::Stage::model,
       .traits = for_rota,
       .forms = {{"time-zone", "{zone}", "The shifts' times are in the time zone {zone}", "Calendar",
                  "The time zone", "Hours of rest then allow for the clocks changing.", dated}},
       .note = note_time_zone,
       .shape = set_time_zone},
      {.name = "week-start",
       .value = "DAY",
       .help = "The first day of the week, for rules and views; by default monday",
       .stage = Kind::Stage::model,
       .traits = for_rota,
       .forms = {{"week-start", "{weekday}", "Weeks begin on {weekday}.", "Calendar",
                  "The first day of the week", "", dated}},
       .shape = set_week_start},
      {.name = "tag",
       .value = "TAG=DAYS",
       .help = "Tags days, such as holiday=2027-12-24..2027-12-26,2027-12-31",
       .usage = "TAG=DAYS, such as holiday=2027-12-24..2027-12-26,2027-12-31",
       .forms = {{"tag", "{word}={dates}", "These days are called {word}: {dates}", "Calendar",
                  "Holidays and other special days",
                  "You can then make them heavier, or share them evenly."}},
       .note = note_tag,
       .shape = tag_slots},
      {.name = "days",
       .value = "DAYS",
       .help = "Only these days have slots, such as sunday or 1st friday",
       .forms = {{"weekly", "{on}", "There are duties on each {on}.", "Calendar", "Only some weekdays",
                  "Add this for each weekday that has duties. All other days have none.", dated},
                 {"days", "{dates}", "Only these days have duties: {dates}", "Calendar", "Only some days"}},
       .shape = [](Draft& draft, const Rule& rule) { static_cast<void>(draft.days(days_in(rule))); },
       .finish = keep_only_days},
      {.name = "points",
       .value = "TAG=N",
       .help = "How heavy the slots with a tag are, such as weekend=2 or night=7.5",
       .usage = "TAG=POINTS, such as weekend=2",
       .forms = {{"points", "{any}={count}", "Count {any} as {count} <point/points> each.", "Workload",
                  "Heavier duties", "Points are what is shared evenly. Other duties count as 1."},
                 {"points-of-days", "{dates}={count}", "Count {dates} as {count} <point/points> each.", "",
                  "Heavier duties"}},
       .shape = set_points},
      {.name = "balance-tag",
       .value = "TAG",
       .help = "Share these slots fairly too; implies --balance",
       .forms = {{"balance-tag", "{tag}", "Share {tag} evenly too.", "Workload",
                  "Share some duties evenly too"}},
       .shape = add_balance_tag},
  };
}

}  // namespace distmatch::job
