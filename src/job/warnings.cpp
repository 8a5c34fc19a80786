// Warnings of what is valid, but most likely a slip: rules that do nothing, and shifts with hardly any rest.
#include <algorithm>

#include "formats/file.hpp"
#include "job/draft.hpp"
#include "job/shift_hours.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

// A time zone that is in doubt stops only a rule that needs it.
std::optional<ShiftHours> hours_if_clear(const Slot& slot, const InstanceData& data) {
  try {
    return shift_hours(slot, data);
  } catch (const Error&) {
    return std::nullopt;
  }
}

// Whether some resource may take both slots, by the distance, the rests and the edges.
bool may_take_both(const Draft& draft, int first, int second, const std::vector<std::vector<int>>& takers) {
  const InstanceData& data = draft.data;
  const std::int64_t apart = draft.position(second) - draft.position(first);
  std::set<int> resting;
  for (const Rest& rest : data.rests) {
    if (rest.distance <= apart || !rules::has_tag(data.slots[first], rest.after) ||
        !rules::has_tag(data.slots[second], rest.before))
      continue;
    if (!rest.resource) return false;
    resting.insert(*rest.resource);
  }
  return std::ranges::any_of(takers[first], [&](int r) {
    return (data.per_window > 1 || data.resources[r].distance.value_or(data.distance) <= apart) &&
           !resting.contains(r) && std::ranges::binary_search(takers[second], r);
  });
}

}  // namespace

void warn_of_idle_rules(Draft& draft) {
  const InstanceData& data = draft.data;
  const std::string file = draft.job.table.empty() ? "" : io::input_name(draft.job.table) + ": ";
  std::optional<std::set<std::string>> known;
  std::set<std::string> told;
  const auto look = [&](std::string_view list, std::size_t entry, const std::string& tag) {
    constexpr std::size_t most_told = 5;
    if (tag.empty() || told.size() == most_told) return;
    if (!known) known = draft.tags();
    if (known->contains(tag) || !told.insert(tag).second) return;
    draft.warnings.push_back(say("{}{}[{}]: no {slot} has the tag {}{}", file, list, entry, quote(tag),
                                 did_you_mean(tag, {known->begin(), known->end()})));
  };
  for (std::size_t i = 0; i < data.quotas.size(); ++i) look("quotas", i, data.quotas[i].tag);
  for (std::size_t i = 0; i < data.rests.size(); ++i) {
    look("rests", i, data.rests[i].after);
    look("rests", i, data.rests[i].before);
  }
  for (std::size_t i = 0; i < data.groups.size(); ++i) look("groups", i, data.groups[i].tag);
  for (std::size_t i = 0; i < data.balance_tags.size(); ++i) look("balance_tags", i, data.balance_tags[i]);

  const auto is_weighed = [&](const Resource& r) {
    return r.carried > 0 || r.share != data.resources[0].share;
  };
  if (!data.balance && std::ranges::any_of(data.resources, is_weighed))
    draft.warnings.push_back(say("shares and carried points count only with {}", rule_name("balance")));
}

// A role that is nobody's label is open to all. That would go unnoticed after a slip of the pen, or where the
// label is only a part of the role's name.
void warn_of_open_roles(Draft& draft) {
  if (draft.roles.empty()) return;
  std::set<std::string> labels = draft.all_labels();
  for (const std::string& role : draft.roles) labels.erase(table::fold(role));
  for (const std::string& role : draft.roles) {
    const auto is_needed_there = [&](const Group& group) {
      return group.min > 0 && has_words(role, group.tag);
    };
    if (!draft.labelled(role).empty() || std::ranges::any_of(draft.data.groups, is_needed_there)) continue;
    Message hint = did_you_mean(role, {labels.begin(), labels.end()});
    const auto part =
        std::ranges::find_if(labels, [&](const std::string& label) { return has_words(role, label); });
    if (part != labels.end()) {
      hint = say("; to keep it for those with the label {}, add {}", quote(*part),
                 rule_name("need", fmt::format("\"{}:{}=1..\"", role, *part)));
    }
    if (hint.empty()) continue;
    draft.warnings.push_back(
        say("{}: nobody has the label {}, so anybody takes it{}", rule_name("roles"), quote(role), hint));
  }
}

void warn_of_short_rests(Draft& draft) {
  constexpr int short_rest = 8 * seconds_an_hour;
  int pairs_left = 200'000;  // a warning is not worth more
  const InstanceData& data = draft.data;
  if (draft.past.rest_seconds > 0 || !day_zero(data)) return;
  std::vector<std::pair<int, ShiftHours>> timed;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    const auto hours = data.slots[slot].demand > 0 ? hours_if_clear(data.slots[slot], data) : std::nullopt;
    if (hours) timed.emplace_back(slot, *hours);
  }
  if (timed.empty()) return;
  std::vector<std::vector<int>> takers(data.slots.size());
  for (const Edge& edge : data.edges) takers[edge.slot].push_back(edge.resource);
  for (std::vector<int>& resources : takers) std::ranges::sort(resources);
  for (auto first = timed.begin(); first != timed.end(); ++first) {
    for (auto second = first + 1; second != timed.end() && --pairs_left > 0; ++second) {
      const std::int64_t days = draft.position(second->first) - draft.position(first->first);
      if (days > 2) break;
      const std::int64_t gap = days * seconds_a_day + second->second.start - first->second.end;
      if (days <= 0 || gap >= short_rest || !may_take_both(draft, first->first, second->first, takers))
        continue;
      draft.warnings.push_back(
          say("someone may get {} and then {}, with under 8 hours of rest between them; {} prevents that",
              quote(data.slots[first->first].name), quote(data.slots[second->first].name),
              rule_name("rest", "11h")));
      return;
    }
  }
}

}  // namespace distmatch::job
