// One trial of the engine against an oracle, with techniques left out, threads and a limit on work all drawn
// from a seed; and the shrinking of an instance that fails. The soak runs many, and the tests a few.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "base/instruments.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::test {

enum class Oracle { brute_force, mip };

struct Trial {
  std::string fault;  // empty if all is well
  bool proven = false;
  bool compared = true;  // false if `mip` had no proof in time
};

// At least the number of assignments: the product of the slots' choices.
double most_assignments(const InstanceData& data);

InstanceData trial_instance(std::uint64_t seed, Oracle oracle);

// Adds to the totals of `instruments`, and sets its switches.
Trial run_trial(const InstanceData& data, std::uint64_t seed, Oracle oracle, Instruments& instruments);

// Takes away slots, resources, edges and rules, one at a time, for as long as `fails` holds.
InstanceData shrink(InstanceData data, const std::function<bool(const InstanceData&)>& fails);

}  // namespace distmatch::test
