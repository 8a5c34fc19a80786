// Random running orders with every kind of rule, and the rules' definitions in their plainest form.
#pragma once

#include <algorithm>
#include <set>

#include "base/random.hpp"
#include "distmatch/separate.hpp"
#include "order/spread/items.hpp"

namespace distmatch::test {

inline std::vector<int> draw_subset(int count, double share, Random& random) {
  std::vector<int> subset = ascending_indices(count);
  std::erase_if(subset, [&](int) { return !random.chance(share); });
  return subset;
}

inline Separation draw_separation(int count, int values, int most_each, Random& random) {
  Separation drawn;
  for (int item = 0; item < count; ++item) {
    std::set<std::string> own;
    for (int k = random.between(random.chance(0.1) ? 0 : 1, most_each); k > 0; --k)
      own.insert(std::to_string(random.below(values)));
    drawn.items.emplace_back(own.begin(), own.end());
  }
  return drawn;
}

// Each kind of rule comes with this chance. They may contradict each other.
inline void add_rules(Separation& drawn, double chance, Random& random) {
  const int count = static_cast<int>(drawn.items.size());
  drawn.cyclic = random.chance(0.35);
  if (count < 2) return;
  if (random.chance(0.2)) drawn.first = 1;
  if (random.chance(0.2)) drawn.last = 0;
  while (random.chance(1.5 * chance)) {
    const int run = random.between(1, std::min(count + 1, 9));
    drawn.limits.push_back({"limit", draw_subset(count, 0.5, random), random.below(run), run});
  }
  for (int item = random.chance(chance) ? 0 : count; item < count; ++item)
    drawn.durations.push_back(random.below(5));
  while (!drawn.cyclic && random.chance(chance)) drawn.breaks.push_back(random.between(1, count - 1));
  while (random.chance(chance)) {
    const int earliest = random.below(count);
    drawn.places.push_back({random.below(count), earliest, std::min(earliest + random.below(3), count - 1)});
  }
  while (random.chance(chance)) {
    const int early = random.below(count);
    drawn.before.emplace_back(early, (early + random.between(1, count - 1)) % count);
  }
  while (random.chance(chance)) drawn.groups.push_back({"group", draw_subset(count, 2.5 / count, random)});
}

inline bool keeps_rules(const Separation& rules, const std::vector<int>& order) {
  const auto place = [&](int item) { return std::ranges::find(order, item) - order.begin(); };
  bool keeps = (!rules.first || order.front() == rules.first) && (!rules.last || order.back() == rules.last);
  for (const auto& [item, earliest, latest] : rules.places)
    keeps = keeps && earliest <= place(item) && place(item) <= latest;
  for (const auto& [early, late] : rules.before) keeps = keeps && place(early) < place(late);
  for (const auto& group : rules.groups) {
    for (const int a : group.items) {
      for (const int b : group.items) keeps = keeps && place(a) - place(b) < std::ssize(group.items);
    }
  }
  return keeps;
}

inline bool has_break_between(const Separation& rules, int from, int to) {
  return std::ranges::any_of(rules.breaks, [&](int place) { return from < place && place <= to; });
}

// For each pair of items and each value that they share: the largest distance at which they do not clash.
inline std::vector<std::int64_t> gaps(const Separation& rules, const std::vector<int>& order) {
  const int count = static_cast<int>(order.size());
  const auto apart = [&](int from, int to) {
    std::int64_t sum = rules.durations.empty() ? 1 : 0;
    for (int at = from + 1; at < to; ++at)
      sum += rules.durations.empty() ? 1 : rules.durations[order[at % count]];
    return sum;
  };
  std::vector<std::int64_t> found;
  for (int p = 0; p < count; ++p) {
    for (int q = p + 1; q < count && !has_break_between(rules, p, q); ++q) {
      for (const std::string& value : rules.items[order[p]]) {
        if (std::ranges::count(rules.items[order[q]], value) > 0)
          found.push_back(rules.cyclic ? std::min(apart(p, q), apart(q, p + count)) : apart(p, q));
      }
    }
  }
  return found;
}

inline std::int64_t count_below(const std::vector<std::int64_t>& gaps, std::int64_t distance) {
  return std::ranges::count_if(gaps, [&](std::int64_t gap) { return gap < distance; });
}

inline std::int64_t count_excess(const Separation& rules, const std::vector<int>& order) {
  const int count = static_cast<int>(order.size());
  std::int64_t excess = 0;
  for (const auto& [value, items, most, run] : rules.limits) {
    for (int start = 0; run <= count && start < (rules.cyclic ? count : count - run + 1); ++start) {
      std::int64_t held = 0;
      for (int at = start; at < start + run; ++at) held += std::ranges::count(items, order[at % count]);
      if (held > most && !has_break_between(rules, start, start + run - 1)) excess += held - most;
    }
  }
  return excess;
}

inline std::int64_t count_faults(const Separation& rules, const std::vector<int>& order,
                                 std::int64_t distance) {
  return count_below(gaps(rules, order), distance) + count_excess(rules, order);
}

}  // namespace distmatch::test
