#include "rules/cliques.hpp"

#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch::rules {

void for_slots_ahead(const Instance& instance, int slot, std::int64_t distance,
                     const std::function<void(int, std::int64_t)>& visit) {
  const int count = instance.slot_count();
  int first = slot;
  while (first > 0 && instance.position(first - 1) == instance.position(slot)) --first;
  for (int i = first; i < (instance.data().cyclic ? first + count : count); ++i) {
    const std::int64_t ahead =
        instance.position(i % count) + (i < count ? 0 : instance.period()) - instance.position(slot);
    if (ahead >= distance) break;
    if (i != slot) visit(i % count, ahead);
  }
}

Exclusions::Exclusions(const Instance& instance, std::int64_t distance)
    : instance_(instance),
      distance_(distance),
      leader_(leaders_of(instance.data())),
      pairs_(instance.slot_count()) {}

void Exclusions::add(int slot, int other, int entry) {
  slot = leader_[slot];
  other = leader_[other];
  if (slot == other) return;
  require_few_entries(count_ += 2);
  pairs_[slot].push_back({other, entry});
  pairs_[other].push_back({slot, entry});
}

// Prefers the slots that cover another new pair.
std::vector<int> Exclusions::grow(int slot, int other) {
  std::vector<int> clique = {slot};
  std::vector<Pair> open = pairs_[slot];
  for (int next = other; next >= 0;) {
    clique.push_back(next);
    auto theirs = pairs_[next].begin();
    std::size_t kept = 0;
    for (const Pair pair : open) {
      while (theirs != pairs_[next].end() && theirs->other < pair.other) ++theirs;
      if (theirs != pairs_[next].end() && theirs->other == pair.other)
        open[kept++] = {pair.other, std::max(pair.entry, theirs->entry)};
    }
    open.resize(kept);
    next = open.empty() ? -1 : std::ranges::max(open, {}, [](Pair pair) { return pair.entry >= 0; }).other;
  }
  std::ranges::sort(clique);
  for (const int member : clique) {
    auto at = clique.begin();
    for (Pair& pair : pairs_[member]) {
      while (at != clique.end() && *at < pair.other) ++at;
      if (at != clique.end() && *at == pair.other) pair.entry = -1;
    }
  }
  return clique;
}

void Exclusions::lower(const Rule* rule, const std::vector<int>& resources, Constraints& constraints) {
  for (int slot = 0; count_ > 0 && constraints.per_window == 1 && slot < instance_.slot_count(); ++slot) {
    if (leader_[slot] != slot) continue;
    for_slots_ahead(instance_, slot, distance_, [&](int other, std::int64_t) {
      if (leader_[other] == other) add(slot, other, -1);
    });
  }
  for (std::vector<Pair>& pairs : pairs_) {
    std::ranges::sort(pairs);
    sort_distinct(pairs, &Pair::other);
  }
  const bool everyone = std::ssize(resources) == instance_.resource_count();
  for (int slot = 0; slot < instance_.slot_count(); ++slot) {
    for (const Pair& pair : pairs_[slot]) {
      if (pair.entry < 0) continue;
      Limit limit{.rule = rule, .entry = pair.entry, .most = 1, .slot = slot};
      Terms members;
      for (const int member : grow(slot, pair.other)) members.push_back({member});
      limit.slots = constraints.set_of(members);
      for (const int resource : everyone ? std::vector{Limit::each} : resources) {
        limit.resource = resource;
        constraints.add(limit);
      }
    }
  }
}

}  // namespace distmatch::rules
