// Tiny instances at the edge of feasibility.
#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "distmatch/options.hpp"
#include "explain/explain.hpp"
#include "explain/probe.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch::test {

inline Options unhurried() { return {.time_limit = std::numeric_limits<double>::infinity(), .threads = 1}; }

// Perfect, with two or three resources on offer for each slot, so that counting often falls short.
inline InstanceData scarce_instance(int seed, bool minima_and_pins) {
  InstanceData data = random_instance(
      seed, {.slots = 8, .resources = 4, .demand = 1, .min_loads = minima_and_pins, .pins = minima_and_pins});
  Random random(seed);
  data.perfect = true;
  data.distance = std::max<std::int64_t>(std::ssize(data.resources) * data.per_window - random.below(2), 1);
  data.edges.clear();
  for (int s = 0; s < std::ssize(data.slots); ++s) {
    const int left_out = random.below(std::ssize(data.resources) + 1);
    for (int r = 0; r < std::ssize(data.resources); ++r) {
      const bool pinned = std::ranges::count(data.pinned, Assignment{s, r}) > 0;
      if (pinned || (r != left_out && random.chance(0.9)))
        data.edges.push_back({s, r, 1.0 + random.below(9)});
    }
  }
  return data;
}

// Infeasible, but not by any count.
inline bool is_subtle(const Instance& instance) {
  const Options options = unhurried();
  Budget budget(options);
  return explain::refute_by_counting(instance, budget).empty() && !brute_force(instance);
}

// With their seeds. Every third is subtle.
inline std::vector<std::pair<int, Instance>> infeasible_instances(std::size_t count) {
  std::vector<std::pair<int, Instance>> found;
  for (int seed = 0; found.size() < count; ++seed) {
    const auto turn = found.size() % 3;
    Instance instance(turn == 0 ? random_instance(seed, {.slots = 6, .resources = 3})
                                : scarce_instance(seed, true));
    if (turn == 2 ? is_subtle(instance) : !brute_force(instance))
      found.emplace_back(seed, std::move(instance));
  }
  return found;
}

// Far quicker than brute force, for choosing instances.
inline bool seems_feasible(const Instance& instance) {
  const Options options = unhurried();
  Budget budget(options);
  return is_valid(explain::probe(instance, budget, 100'000).status);
}

// Infeasible only once a team's rules are added.
inline std::vector<std::pair<int, Instance>> infeasible_teams(std::size_t count) {
  std::vector<std::pair<int, Instance>> found;
  for (int seed = 0; found.size() < count; ++seed) {
    InstanceData data = random_instance(seed, {.slots = 6, .distance = 3});
    const Instance plain(data);
    add_team_rules(data, seed);
    Instance instance(std::move(data));
    if (!seems_feasible(instance) && seems_feasible(plain) && !brute_force(instance))
      found.emplace_back(seed, std::move(instance));
  }
  return found;
}

}  // namespace distmatch::test
