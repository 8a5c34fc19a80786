#include "rules/steps.hpp"

#include <map>
#include <utility>

#include "base/vectors.hpp"
#include "model/calendar.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

constexpr std::int64_t most_steps = 100'000;

// The first and the last position that the steps cover.
std::pair<std::int64_t, std::int64_t> span_of_steps(const Instance& instance, const StepFields& steps) {
  if (instance.data().cyclic) return {0, instance.period() - 1};
  const bool empty = instance.slot_count() == 0;
  return {steps.from.value_or(empty ? 0 : instance.position(0)),
          steps.to.value_or(empty ? 0 : instance.position(instance.slot_count() - 1))};
}

std::int64_t number_of_steps(const Instance& instance, const StepFields& steps) {
  const auto [first, last] = span_of_steps(instance, steps);
  return last < first ? 0 : (last - first) / steps.length + 1;
}

Terms nonzero_terms(const std::map<int, int>& sum) {
  Terms terms;
  for (const auto& [index, times] : sum) {
    if (times != 0) terms.push_back({index, times});
  }
  return terms;
}

std::vector<int> distinct_leaders(const std::vector<std::vector<int>>& lists) {
  std::vector<int> all;
  for (const std::vector<int>& list : lists) all.insert(all.end(), list.begin(), list.end());
  sort_distinct(all);
  return all;
}

Terms once_each(const std::vector<int>& slots) {
  return mapped(slots, [](int slot) { return Term{slot}; });
}

}  // namespace

int validate_steps(const Instance& instance, const StepFields& steps, std::string_view list,
                   std::size_t entry) {
  if (instance.data().cyclic && (steps.from || steps.to))
    refuse(list, entry, steps.from ? "from" : "to", "cannot be used with cyclic");
  if (instance.data().cyclic && instance.period() % steps.length != 0)
    refuse(list, entry, "step",
           say("must divide the period, {}, and {} does not", instance.period(), steps.length));
  const std::int64_t count = number_of_steps(instance, steps);
  if (count > most_steps) refuse(list, entry, "step", say("there may be at most {} steps", most_steps));
  return static_cast<int>(count);
}

Message count_of_steps(const Wording& words, std::int64_t length, std::int64_t count) {
  if (length == 1) return words.span(count);
  if (length == days_a_week && words.dated()) return counted(count, "week");
  return say("{} stretch{} of {}", count, count == 1 ? "" : "es", words.span(length));
}

StepLayout::StepLayout(const Instance& instance, const StepFields& steps)
    : slots(number_of_steps(instance, steps)) {
  const std::vector<int> leader = leaders_of(instance.data());
  const auto [first, last] = span_of_steps(instance, steps);
  std::optional<std::int64_t> previous;
  for (const Term slot : slots_tagged(instance.data(), steps.tag, false)) {
    const std::int64_t position = instance.position(slot.index);
    if (position < first || position > last) continue;
    std::vector<std::vector<int>>& step = slots[(position - first) / steps.length];
    if (std::exchange(previous, position) != position || instance.data().per_window > 1) step.emplace_back();
    step.back().push_back(leader[slot.index]);
  }
  for (std::vector<std::vector<int>>& step : slots) {
    for (std::vector<int>& exclusive : step) sort_distinct(exclusive);
    sort_distinct(step);  // the days of one block have the same leader
    needs_extras = needs_extras || step.size() > 1;
  }
}

StepSums::StepSums(const Instance& instance, const StepFields& steps, StepLayouts& layouts, Limit origin,
                   Constraints& constraints)
    : instance_(instance),
      origin_(std::move(origin)),
      resource_(steps.resource),
      constraints_(constraints),
      layout_(layouts.try_emplace({steps.tag, steps.length, steps.from, steps.to}, instance, steps)
                  .first->second) {}

void StepSums::limit_window(int first, int length, int least, int most, std::int64_t copies) {
  Terms steps;
  for (int step = first; step < first + length; ++step) {
    if (!layout_.slots[step % count()].empty()) steps.push_back({step % count()});
  }
  Limit limit = origin_;
  limit.least = least;
  limit.most = most < std::ssize(steps) ? most : Limit::none;
  limit.copies = copies;
  if (limit.least > 0 || limit.most < Limit::none) add(std::move(limit), steps, true);
}

void StepSums::limit_sum(const Terms& steps, int most, std::int64_t copies) {
  std::map<int, int> merged;
  for (const auto [step, times] : steps)
    merged[step % count()] += layout_.slots[step % count()].empty() ? 0 : times;
  Terms terms = nonzero_terms(merged);
  int lowest = 0;
  int highest = 0;
  for (const Term term : terms) (term.times < 0 ? lowest : highest) += term.times;
  if (highest <= most) return;
  Limit limit = origin_;
  limit.copies = copies;
  limit.least = std::min(lowest, most);
  limit.most = most;
  if (highest == 0) {  // it only asks for more, which a minimum says without signs
    for (Term& term : terms) term.times = -term.times;
    limit.least = -most;
    limit.most = Limit::none;
  }
  add(std::move(limit), terms, false);
}

// With extras, the limit's set only tells explanations which slots it is about, and how much each can add.
int StepSums::set_of(const Terms& steps) {
  const auto [known, is_new] = layout_.sets.try_emplace(steps);
  if (!is_new) return known->second;
  std::map<int, int> by_slot;
  for (const auto [step, times] : steps) {
    for (const int slot : distinct_leaders(layout_.slots[step]))
      by_slot[slot] += layout_.needs_extras ? std::abs(times) : times;
  }
  return known->second = constraints_.set_of(nonzero_terms(by_slot));
}

void StepSums::add(Limit limit, const Terms& steps, bool may_be_plain) {
  limit.slots = set_of(steps);
  const bool has_extras = layout_.needs_extras && !steps.empty();
  if (may_be_plain && !has_extras) {
    limit.resource = resource_.value_or(Limit::each);
    return constraints_.add(std::move(limit));
  }
  limit.resource = Limit::of_team;
  for (int r = resource_.value_or(0); r <= resource_.value_or(instance_.resource_count() - 1); ++r) {
    Limit own = limit;
    own.owner = r;
    std::map<int, int> by_extra;  // steps that one block covers may have the same extra
    for (const auto [step, times] : has_extras ? steps : Terms()) by_extra[presence(r, step)] += times;
    own.extras = nonzero_terms(by_extra);
    if (own.extras.empty()) own.team = {{r}};
    if (own.extras.empty() && has_extras) own.slots = set_of({});
    constraints_.add(std::move(own));
  }
}

int StepSums::presence(int resource, int step) {
  const int all = set_of({{step}});
  const auto [known, is_new] = constraints_.presences.try_emplace({resource, all}, constraints_.extras);
  if (!is_new) return known->second;
  const int extra = constraints_.extras++;
  const auto define = [&](int set, int sign) {
    constraints_.add({.rule = origin_.rule,
                      .entry = origin_.entry,
                      .slots = set,
                      .resource = Limit::of_team,
                      .least = -Limit::none,
                      .most = 0,
                      .team = {{resource, sign}},
                      .extras = {{extra, -sign}}});
  };
  for (const std::vector<int>& exclusive : layout_.slots[step])
    define(constraints_.set_of(once_each(exclusive)), 1);
  define(all, -1);
  return extra;
}

}  // namespace distmatch::rules
