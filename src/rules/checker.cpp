#include "rules/checker.hpp"

#include <algorithm>
#include <utility>

#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch {
namespace {

void read_order(const std::vector<int>& order, Review& review) {
  review.place.assign(review.data.slots.size(), -1);
  for (int i = 0; i < std::ssize(order); ++i) {
    if (order[i] < 0 || order[i] >= review.instance.slot_count()) {
      review.fault("The order names slot number {}, which does not exist.", order[i]);
    } else if (std::exchange(review.place[order[i]], i) >= 0) {
      review.fault("The order has {} twice.", review.words.slot(order[i]));
    }
  }
  for (int slot = 0; slot < review.instance.slot_count(); ++slot) {
    if (review.place[slot] < 0) review.fault("The order leaves out {}.", review.words.slot(slot));
  }
}

// A pair that is no edge still counts for the other rules: one check shows all that an edit broke.
void read_pairs(const std::vector<Assignment>& assignments, Review& review) {
  const Wording& words = review.words;
  std::vector<Assignment>& pairs = review.pairs;
  for (const Assignment pair : assignments) {
    if (pair.slot < 0 || pair.slot >= review.instance.slot_count()) {
      review.fault("An assignment names slot number {}, which does not exist.", pair.slot);
    } else if (pair.resource < 0 || pair.resource >= review.instance.resource_count()) {
      review.fault("{} is given to resource number {}, which does not exist.", words.slot(pair.slot),
                   pair.resource);
    } else {
      pairs.push_back(pair);
    }
  }
  if (!std::ranges::is_sorted(pairs)) std::ranges::sort(pairs);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [slot, resource] = pairs[i];
    if (i > 0 && pairs[i - 1] == pairs[i]) {
      if (i > 1 && pairs[i - 2] == pairs[i]) continue;
      review.fault("{} is listed twice for {}.", words.resource(resource), words.slot(slot));
    } else if (!review.instance.find_edge(slot, resource)) {
      review.at({slot}, {resource})
          .fault("{} is not available for {}{}.", words.resource(resource), words.slot(slot),
                 words.dated() ? "" : ": that is not an edge");
    }
  }
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
}

}  // namespace

Findings judge(const Instance& instance, const std::vector<Assignment>& assignments,
               const std::optional<std::vector<int>>& order, Rules rules) {
  Review review{instance, instance.data(), Wording(instance), rules == Rules::all};
  if (order) read_order(*order, review);
  if (!review.findings.broken.empty()) return std::move(review.findings);
  read_pairs(assignments, review);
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
  for (const auto& miss : review.findings.missed)
    sum += static_cast<long double>(miss.units) * (review.data.minimize ? miss.cost : -miss.cost);
  review.findings.objective = static_cast<double>(sum);
  return std::move(review.findings);
}

void Findings::describe(Result& result) const {
  if (unevenness)
    result.unevenness = static_cast<double>(static_cast<long double>(*unevenness) / unevenness_unit);
  result.changes = changes;
  result.missed_wishes.clear();
  for (const Miss& miss : missed) {
    if (!miss.text.empty()) result.missed_wishes.push_back(miss.text);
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
