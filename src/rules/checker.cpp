#include "rules/checker.hpp"

#include <algorithm>
#include <utility>

#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch {
namespace {

void read_order(const std::vector<int>& order, Review& review) {
  const Wording& words = review.words;
  review.place.assign(review.slot_count(), -1);
  for (int i = 0; i < std::ssize(order); ++i) {
    const int slot = order[i];
    if (slot < 0 || slot >= review.slot_count()) {
      review.report({.rule = "order", .entry = i},
                    [&] { return say("The order names {slot} number {}, which does not exist.", slot); });
    } else if (std::exchange(review.place[slot], i) >= 0) {
      review.report({.rule = "order", .entry = i, .slots = {slot}},
                    [&] { return say("The order has {} twice.", words.slot(slot)); });
    }
  }
  for (int slot = 0; slot < review.slot_count(); ++slot) {
    if (review.place[slot] >= 0) continue;
    review.report({.rule = "order", .slots = {slot}},
                  [&] { return say("The order leaves out {}.", words.slot(slot)); });
  }
}

// A pair that is no edge still counts for the other rules, so that one check shows all that an edit broke.
void read_pairs(const Instance& instance, const std::vector<Assignment>& assignments, Review& review) {
  const Wording& words = review.words;
  std::vector<Assignment>& pairs = review.pairs;
  for (int i = 0; i < std::ssize(assignments); ++i) {
    const Assignment pair = assignments[i];
    if (pair.slot < 0 || pair.slot >= review.slot_count()) {
      review.report({.rule = "assignments", .entry = i}, [&] {
        return say("An assignment names {slot} number {}, which does not exist.", pair.slot);
      });
    } else if (pair.resource < 0 || pair.resource >= review.resource_count()) {
      review.report({.rule = "assignments", .entry = i}, [&] {
        return say("{} is given to {resource} number {}, which does not exist.", words.slot(pair.slot),
                   pair.resource);
      });
    } else {
      pairs.push_back(pair);
    }
  }
  if (!std::ranges::is_sorted(pairs)) std::ranges::sort(pairs);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Assignment pair = pairs[i];
    if (i > 0 && pairs[i - 1] == pair) {
      if (i > 1 && pairs[i - 2] == pair) continue;
      review.report({.rule = "assignments", .slots = {pair.slot}, .resource = pair.resource}, [&] {
        return say("{} is listed twice for {}.", words.resource(pair.resource), words.slot(pair.slot));
      });
    } else if (!instance.find_edge(pair.slot, pair.resource)) {
      review.report({.rule = "edges", .slots = {pair.slot}, .resource = pair.resource}, [&] {
        return say("{} is not available for {}{}.", words.resource(pair.resource), words.slot(pair.slot),
                   words.dated() ? "" : command_only(": that is not an edge"));
      });
    }
  }
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
}

}  // namespace

Review::Steps Review::steps_worked(int resource, std::string_view tag, std::int64_t length,
                                   std::optional<std::int64_t> from, std::optional<std::int64_t> to) const {
  const bool begins_at_zero = data.cyclic || !place.empty() || data.slots.empty();
  Steps steps{from.value_or(begins_at_zero ? 0 : position(0)),
              data.cyclic ? period() - 1 : to.value_or(last_position()), length};
  for (std::int64_t start = steps.first; start <= steps.last; start += length) steps.worked.push_back(false);
  for (const int slot : slots_of[resource]) {
    if (is_tagged(slot, tag) && position(slot) >= steps.first && position(slot) <= steps.last)
      steps.worked[(position(slot) - steps.first) / length] = true;
  }
  return steps;
}

Findings judge(const Instance& instance, const std::vector<Assignment>& assignments,
               const std::optional<std::vector<int>>& order, Rules rules,
               const SentenceFilter& wants_sentence) {
  Review review{instance.data(), Wording(instance), wants_sentence, rules == Rules::all};
  if (order) read_order(*order, review);
  if (!review.findings.broken.empty()) return std::move(review.findings);
  read_pairs(instance, assignments, review);
  review.slots_of.resize(instance.resource_count());
  for (const auto [slot, resource] : review.pairs) review.slots_of[resource].push_back(slot);
  for (std::vector<int>& slots : review.slots_of) {
    if (order) std::ranges::sort(slots, {}, [&](int slot) { return review.place[slot]; });
  }
  review.block_of.assign(instance.slot_count(), -1);
  for (int block = 0; block < std::ssize(review.data.blocks); ++block) {
    for (const int slot : review.data.blocks[block]) review.block_of[slot] = block;
  }
  for (const rules::Rule* rule : rules::all_rules()) rule->check(review);
  long double sum = 0;
  for (const auto [slot, resource] : review.pairs) {
    if (const auto edge = instance.find_edge(slot, resource)) sum += review.data.edges[*edge].weight;
  }
  for (const Finding& miss : review.findings.missed)
    sum += static_cast<long double>(miss.units) * miss.cost.value_or(0) * (review.data.minimize ? 1 : -1);
  review.findings.objective = static_cast<double>(sum);
  return std::move(review.findings);
}

std::vector<std::string> broken_rules(const Instance& instance, const std::vector<Assignment>& assignments,
                                      const std::optional<std::vector<int>>& order, Rules rules) {
  return mapped(judge(instance, assignments, order, rules, only_broken_rules).broken,
                [](const Finding& finding) { return finding.text.text(); });
}

void Findings::describe(Result& result) const {
  if (unevenness)
    result.unevenness = static_cast<double>(static_cast<long double>(*unevenness) / unevenness_unit);
  result.changes = changes;
  result.shortage = shortage;
  result.missed_wishes.clear();
  for (const Finding& miss : missed) {
    if (!miss.text.empty()) result.missed_wishes.push_back(miss.text.text());
  }
}

std::vector<Assignment> pairs_of(const Instance& instance, const std::vector<int>& edges) {
  const auto& all = instance.data().edges;
  return mapped(edges, [&](int edge) { return Assignment{all[edge].slot, all[edge].resource}; });
}

std::vector<int> edges_for(const Instance& instance, const std::vector<Assignment>& pairs) {
  return mapped(pairs,
                [&](Assignment one) { return instance.find_edge(one.slot, one.resource).value_or(0); });
}

std::vector<Unfilled> unfilled_by(const Instance& instance, const std::vector<int>& edges) {
  std::vector<int> missing = mapped(instance.data().slots, &Slot::demand);
  for (const int edge : edges) --missing[instance.data().edges[edge].slot];
  std::vector<Unfilled> unfilled;
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    if (missing[slot] > 0) unfilled.push_back({slot, missing[slot]});
  }
  return unfilled;
}

}  // namespace distmatch
