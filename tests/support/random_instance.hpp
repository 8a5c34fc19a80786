// Seeded random instances that mix the features of the model.
#pragma once

#include <cstdint>

#include "distmatch/instance.hpp"

namespace distmatch::test {

// Upper limits on the sizes, and which features may turn up.
struct Mix {
  int slots = 7;
  int resources = 4;
  int distance = 5;
  int demand = 2;
  bool cyclic = true;
  bool perfect = true;
  bool max_loads = true;
  bool min_loads = true;
  bool own_distances = true;
  bool per_window = true;
  bool positions = true;
  bool pins = true;
  bool odd_weights = true;  // negative, decimal, minimised
  bool history = true;
  bool quotas = true;
  bool balance = true;
  bool team_rules = false;  // points, shares, rests, blocks, groups, windows, wishes and a previous rota
};

InstanceData random_instance(std::uint64_t seed, const Mix& mix = {});

// About as many resources as a window needs, which is where searching is hard, with features at random.
InstanceData tight_instance(std::uint64_t seed, int slots, bool plain = false);

// Adds some of the rules of `Mix::team_rules`.
void add_team_rules(InstanceData& data, std::uint64_t seed);

// Adds some of these: staffing ranges and their costs, runs, quotas of steps, `beside` and a priority.
void add_roster_rules(InstanceData& data, std::uint64_t seed);

}  // namespace distmatch::test
