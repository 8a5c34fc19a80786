#include "explain/availability.hpp"

#include <set>

#include "engine/engine.hpp"
#include "explain/probe.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

constexpr std::size_t most_tries_a_place = 8;
constexpr std::size_t most_new_edges = 20'000;

// Resources without an edge to the slot: those with least to do around it, and then in all, first.
std::vector<int> likeliest_helpers(const Instance& instance, const std::vector<Assignment>& pairs, int slot) {
  std::vector<std::pair<int, int>> busy(instance.resource_count());
  for (const auto [other, r] : pairs) {
    auto apart = std::abs(instance.position(other) - instance.position(slot));
    if (instance.data().cyclic) apart = std::min(apart, instance.period() - apart);
    busy[r].first += apart < instance.distance(r) ? 1 : 0;
    ++busy[r].second;
  }
  std::vector<int> helpers;
  for (int r = 0; r < instance.resource_count(); ++r) {
    if (!instance.find_edge(slot, r)) helpers.push_back(r);
  }
  std::ranges::stable_sort(helpers, {}, [&](int r) { return busy[r]; });
  helpers.resize(std::min(helpers.size(), most_tries_a_place));
  return helpers;
}

}  // namespace

std::vector<Assignment> fill_gaps(const Instance& instance, std::vector<Assignment> fullest,
                                  const std::vector<int>& empty_places, Budget& budget) {
  std::vector<Assignment> added;
  // The checker finds exactly one fault with a pair that is no edge, if that is all that is wrong.
  const auto holds = [&](Rules rules) {
    budget.spend(4 * std::ssize(fullest) + instance.slot_count() + instance.resource_count());
    return faults_of(instance, fullest, rules).size() == added.size();
  };
  for (const int slot : empty_places) {
    const auto fits = [&](int resource) {
      if (budget.exhausted()) return false;
      const Assignment pair{slot, resource};
      const auto at = std::ranges::lower_bound(fullest, pair);
      if (at != fullest.end() && *at == pair) return false;
      fullest.insert(at, pair);
      added.push_back(pair);
      if (holds(Rules::upper_limits)) return true;
      std::erase(fullest, pair);
      added.pop_back();
      return false;
    };
    if (std::ranges::none_of(likeliest_helpers(instance, fullest, slot), fits)) return {};
  }
  return holds(Rules::all) ? added : std::vector<Assignment>{};
}

std::vector<Assignment> cheapest_new_edges(const Instance& instance, const Conflict& conflict,
                                           const std::vector<Assignment>& fullest,
                                           const std::vector<int>& empty_places, Budget& budget) {
  std::set<Assignment> offers;
  const auto offer = [&](int slot, int resource) {
    if (!instance.find_edge(slot, resource)) offers.insert({slot, resource});
    budget.spend(10);
    return offers.size() < most_new_edges;
  };
  const Constraints given = rules::lower(instance);
  Conflict wanting = conflict;
  std::vector<int> short_slots = empty_places;
  for (const Requirement& need : conflict) {
    if (need.slot >= 0 && (need.resource < 0 || !instance.data().blocks.empty()))
      short_slots.push_back(need.slot);
  }
  for (const int slot : with_followers(given, short_slots))
    wanting.push_back({Requirement::Kind::demand, slot});
  for (const Requirement& need : wanting) {
    if (budget.exhausted()) return {};
    for (int r = 0;
         need.resource < 0 && r < instance.resource_count() && need.slot >= 0 && offer(need.slot, r);)
      ++r;
    for (int s = 0;
         need.slot < 0 && s < instance.slot_count() && need.resource >= 0 && offer(s, need.resource);)
      ++s;
    if (need.slot >= 0 || need.resource >= 0) continue;
    const std::vector<int> slots = with_followers(given, given.slots_in(given.limits[need.index].slots));
    for (const int member : members_of(given, need)) {
      for (const int slot : slots) offer(slot, member);
    }
  }
  if (offers.empty()) return {};

  InstanceData data = instance.data();
  data.minimize = true;

  for (Edge& edge : data.edges) edge.weight = 0;
  for (const auto [slot, resource] : offers) data.edges.push_back({slot, resource, 1});
  const Instance wider(std::move(data));
  budget.spend(size_in_steps(wider));
  Constraints hard = rules::lower(wider);
  hard.kept.clear();
  for (Limit& limit : hard.limits) {
    limit.curve = {};
    if (limit.cost) limit.cost = 0;
  }
  const Outcome outcome =
      engine::run(hard, Gains(wider), budget, engine::Goal::best, edges_for(wider, fullest));
  std::vector<Assignment> pairs = pairs_of(wider, outcome.edges);
  if (!is_valid(outcome.status) || !faults_of(wider, pairs).empty()) return {};
  std::erase_if(pairs, [&](Assignment pair) { return !offers.contains(pair); });
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace distmatch::explain
