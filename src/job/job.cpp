#include "job/job.hpp"

#include <algorithm>
#include <set>

#include "job/pattern.hpp"
#include "reading/build/slots.hpp"

namespace distmatch::job {
namespace {

constexpr std::int64_t most_team_pairs = 2'000'000;

Day day_of(const std::string& text) {
  if (const auto day = parse_iso(text)) return *day;
  throw Error(quote(text) + " is not a date such as 2027-03-01");
}

// Such as `rules.txt: line 3: --apart: "Ann,Bob"`. The errors of a file name it themselves.
Message place_of(const Rule& rule) {
  Message place = rule.origin;
  const auto add = [&](const Message& part) { place += place.empty() ? part : ": " + part; };
  if (rule.kind->names_file() && rule.form != nullptr) return place;
  if (!rule.kind->name.empty()) add(rule_name(rule.kind->name));
  if (rule.kind->stage == Kind::Stage::rule && !as_written(rule).empty()) add(quote(as_written(rule)));
  return place;
}

}  // namespace

const Rule* Job::find(std::string_view kind) const {
  const auto found =
      std::find_if(rules.rbegin(), rules.rend(), [&](const Rule& rule) { return rule.is(kind); });
  return found == rules.rend() ? nullptr : &*found;
}

bool Job::seeks_distance() const {
  const Rule* distance = find("distance");
  return distance != nullptr && distance->form != nullptr && distance->form->id == "longest";
}

void Job::drop(std::string_view kind) {
  std::erase_if(rules, [&](const Rule& rule) { return rule.is(kind); });
}

std::vector<Rule*> Job::rules_of(const Kind& kind) {
  std::vector<Rule*> found;
  for (Rule& rule : rules) {
    if (rule.kind != &kind) continue;
    if (!kind.is(adds_up)) found.clear();
    found.push_back(&rule);
  }
  return found;
}

bool Job::attempt(const Rule& rule, const std::function<void()>& action) const {
  try {
    action();
    return true;
  } catch (const Error& error) {
    if (on_fault) {
      on_fault(&rule - rules.data(), error);
      return false;
    }
    const Message place = place_of(rule);
    if (place.empty()) throw;
    throw Fault(say("{}: {}", place, message_of(error)));
  }
}

Reading Job::reading() {
  Reading reading;
  for (Rule& rule : rules) {
    const Kind& kind = *rule.kind;
    if (kind.is(type) && kind.note == nullptr && needs_names(kind)) continue;
    attempt(rule, [&] {
      Rule unconfirmed = needs_names(kind) ? rule : Rule();
      Rule& bound = needs_names(kind) ? unconfirmed : rule;
      bind_rule(bound, type);
      if (kind.note != nullptr) kind.note(reading, bound);
    });
  }
  reading.items.only_rules = !has("distance") && !has("separate") && !reading.items.ruled.empty();
  return reading;
}

InstanceFile instance_of(const Team& team) {
  const Day first = day_of(team.first);
  const Day last = day_of(team.last);
  if (last < first) throw Error("the last day comes before the first");
  if (team.names.empty()) throw Error("there are no names");
  if (std::ssize(team.names) * (last - first + 1) > most_team_pairs)
    throw Fault(say("days times people may be {} at most", most_team_pairs));
  InstanceData data{.perfect = true};
  std::set<std::string> seen;
  for (const std::string& name : team.names) {
    if (table::tidy(name).empty()) throw Error("a name is empty");
    if (!seen.insert(table::fold(name)).second) throw Error(quote(name) + " is there twice");
    data.resources.push_back({table::tidy(name)});
  }
  for (Day day = first; day <= last; ++day) {
    data.slots.push_back(table::dated_slot(day, first));
    for (int resource = 0; resource < std::ssize(data.resources); ++resource)
      data.edges.push_back({day - first, resource});
  }
  return {std::move(data)};
}

}  // namespace distmatch::job
