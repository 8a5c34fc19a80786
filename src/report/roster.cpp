#include "report/roster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "adjust/gaps.hpp"
#include "base/text.hpp"
#include "report/team.hpp"
#include "rules/checker.hpp"
#include "rules/rule.hpp"

namespace distmatch::rota {
namespace {

std::vector<std::string> counted_tags(const InstanceData& data) {
  constexpr std::size_t most = 6;
  std::vector<std::string> tags;
  const auto on_weekend = [](const Slot& slot) { return rules::has_tag(slot, "weekend"); };
  if (std::any_of(data.slots.begin(), data.slots.end(), on_weekend)) tags.emplace_back("weekend");
  for (const Quota& quota : data.quotas) {
    const bool only_bars_some_days = quota.max == 0 && quota.to;  // as a rest after an earlier rota does
    if (quota.tag.empty() || only_bars_some_days) continue;
    if (tags.size() < most && std::count(tags.begin(), tags.end(), quota.tag) == 0) tags.push_back(quota.tag);
  }
  return tags;
}

std::optional<std::int64_t> shortest_rest(const Roster& roster, int resource) {
  const InstanceData& data = roster.instance.data();
  const std::vector<int>& mine = roster.totals[resource].entries;
  const auto& history = data.resources[resource].history;
  std::optional<std::int64_t> last;
  if (!history.empty()) last = history.back();
  if (data.cyclic && mine.size() > 1) last = roster.entries[mine.back()].position - roster.instance.period();
  std::optional<std::int64_t> shortest;
  int block = data.cyclic && !mine.empty() ? roster.leaders[roster.entries[mine.back()].slot] : -1;
  for (const int entry : mine) {
    const std::int64_t position = roster.entries[entry].position;
    const int leader = roster.leaders[roster.entries[entry].slot];
    const bool is_rest = std::exchange(block, leader) != leader;
    if (last && is_rest && (!shortest || position - *last < *shortest)) shortest = position - *last;
    last = position;
  }
  return shortest;
}

// Whether the user gave this rota, and it is not known to be valid.
bool is_as_given(const Result& result) {
  return result.status == Status::unknown && result.algorithm.empty();
}

std::string_view why_stopped(StopReason reason) {
  constexpr std::array words = {"", " (the gap asked for)", " (time limit reached)", " (work limit reached)",
                                " (interrupted)"};
  return words.at(static_cast<std::size_t>(reason));
}

}  // namespace

Roster::Roster(const Instance& its_instance, const Result& its_result, bool roles)
    : instance(its_instance),
      result(its_result),
      wording(instance),
      dated(wording.dated() && !result.order),
      by_role(!result.order && (roles || has_team_rules(instance.data()))),
      leaders(rules::leaders_of(instance.data())),
      totals(instance.resource_count()),
      tags(counted_tags(instance.data())) {
  const InstanceData& data = instance.data();
  std::vector<int> entry_of(data.slots.size());
  entries.reserve(data.slots.size());
  for (int place = 0; place < instance.slot_count(); ++place) {
    const int slot = result.order ? (*result.order)[place] : place;
    entry_of[slot] = place;
    entries.push_back({slot, result.order ? place : instance.position(slot)});
  }
  for (const auto [slot, resource] : result.assignments) {
    const auto edge = instance.find_edge(slot, resource);
    entries[entry_of[slot]].duties.push_back(
        {resource, edge ? std::optional(data.edges[*edge].weight) : std::nullopt});
  }
  for (Total& total : totals) total.tagged.assign(tags.size(), 0);
  for (Entry& entry : entries) {
    const Slot& slot = data.slots[entry.slot];
    entry.missing = std::max(0, slot.demand - static_cast<int>(entry.duties.size()));
    places += slot.demand;
    filled += slot.demand - entry.missing;
    for (const Duty& duty : entry.duties) {
      totals[duty.resource].entries.push_back(entry_of[entry.slot]);
      totals[duty.resource].weight += duty.weight.value_or(0);
    }
    for (std::size_t tag = 0; tag < tags.size(); ++tag) {
      if (!rules::has_tag(slot, tags[tag])) continue;
      for (const Duty& duty : entry.duties) ++totals[duty.resource].tagged[tag];
    }
  }
  for (int r = 0; r < instance.resource_count(); ++r) totals[r].shortest_rest = shortest_rest(*this, r);
}

const std::string& Roster::name(const Entry& entry) const { return instance.data().slots[entry.slot].name; }
const std::string& Roster::name(int resource) const { return instance.data().resources[resource].name; }

std::string Roster::names(const std::vector<int>& resources) const {
  const auto has_comma = [this](int resource) { return name(resource).find(',') != std::string::npos; };
  const char* const separator = std::ranges::any_of(resources, has_comma) ? " | " : ", ";
  return joined(resources, separator, [this](int resource) { return name(resource); });
}

std::string Roster::span(std::int64_t positions) const {
  return dated ? counted(positions, "day") : std::to_string(positions);
}

std::string Roster::points(int amount) const {
  return rounded(static_cast<double>(amount) / instance.data().point_scale);
}

const SlotTime& Roster::time(std::size_t entry) const {
  return *instance.data().slots[entries[entry].slot].time;
}

Result checked_rota(const Instance& instance, const Result& given, const std::vector<std::string>& faults) {
  Result rota{.assignments = given.assignments, .order = given.order, .notes = faults};
  sort_distinct(rota.assignments);
  if (faults.empty()) {
    rota.status = Status::feasible;
    const Findings findings = judge(instance, given.assignments, given.order);
    rota.objective = findings.objective;
    findings.describe(rota);
    rota.unfilled = unfilled_by(instance, edges_for(instance, rota.assignments));
    adjust::add_gap_reasons(instance, rota);
  }
  return rota;
}

std::string rounded(double value) {
  if (std::abs(value) < 1e3) value = std::round(value * 1e12) / 1e12;
  return fmt::format("{:.15g}", value + 0.0);  // the sum turns -0 into 0
}

std::string_view standing(const Result& result) {
  return is_as_given(result) ? "as given" : to_string(result.status);
}

std::string verdict(const Instance& instance, const Result& result) {
  if (is_as_given(result)) return counted(std::ssize(result.assignments), "assignment");
  const std::string stopped(why_stopped(result.stop_reason));
  if (result.status == Status::infeasible)
    return "the rules cannot all be kept; this is the nearest rota found";
  if (!result.objective) return "no valid assignment was found, and none is ruled out" + stopped;
  const InstanceData& data = instance.data();
  const std::string value = (data.minimize ? "cost " : "weight ") + rounded(*result.objective);
  if (result.status == Status::optimal) {
    return value + (data.balance ? ", proven best among the most even loads" : ", proven best") +
           (data.previous.empty() ? "" : " with the fewest changes");
  }
  if (result.algorithm.empty() && !result.bound) return value + ", every rule kept";  // checked, not solved
  if (!result.bound || !result.gap || *result.gap == 0) return value + ", not proven best" + stopped;
  // The gap is rounded up, so that the sentence stays true.
  return fmt::format("{}, within {:.2f}% of the best possible, which is at {} {}{}", value,
                     std::ceil(*result.gap * 1e4) / 100, data.minimize ? "least" : "most",
                     rounded(*result.bound), stopped);
}

std::vector<std::string> remarks(const Instance& instance, const Result& result) {
  std::vector<std::string> lines = {fmt::format("{}: {}", standing(result), verdict(instance, result))};
  if (result.explanation) {
    for (const std::string_view line : split_at(result.explanation->text, "\n")) {
      if (!line.empty()) lines.push_back(printable(line));
    }
  }
  const Wording wording(instance);
  for (const auto [first, second, resource] : result.clashes) {
    lines.push_back(fmt::format("{} and {} are too close for {}.", wording.slot(first).text(),
                                wording.slot(second).text(), wording.resource(resource).text()));
  }
  if (result.changes) {
    lines.push_back(fmt::format("{} to the {} of the previous rota.", counted(*result.changes, "change"),
                                counted(std::ssize(instance.data().previous), "assignment")));
  }
  if (result.objective && !result.gap_reasons.empty()) {
    std::int64_t missing = 0;
    for (const Unfilled gap : result.unfilled) missing += gap.missing;
    lines.push_back(fmt::format("{} {} unfilled, in {}.", counted(missing, "place"),
                                missing == 1 ? "is" : "are",
                                wording.duties(std::ssize(result.unfilled)).text()));
  }
  if (const auto missed = result.missed_wishes.size(); missed > 0)
    lines.push_back(missed == 1 ? "1 wish is missed." : fmt::format("{} wishes are missed.", missed));
  for (const std::string& note : result.notes) lines.push_back(printable(note));
  return lines;
}

std::vector<std::vector<std::string>> totals_table(const Roster& roster) {
  std::vector<std::vector<std::string>> rows = {
      {"resource", "load", roster.instance.data().minimize ? "cost" : "weight", "shortest rest"}};
  rows[0].insert(rows[0].end(), roster.tags.begin(), roster.tags.end());
  for (int resource = 0; resource < std::ssize(roster.totals); ++resource) {
    const Roster::Total& total = roster.totals[resource];
    rows.push_back({roster.name(resource), std::to_string(total.entries.size()), rounded(total.weight),
                    total.shortest_rest ? std::to_string(*total.shortest_rest) : ""});
    for (const int count : total.tagged) rows.back().push_back(std::to_string(count));
  }
  add_points(roster, rows);
  return rows;
}

int blank_rows(const Roster::Entry& entry) {
  return std::clamp(entry.missing, entry.duties.empty() ? 1 : 0, most_blank_rows);
}

}  // namespace distmatch::rota
