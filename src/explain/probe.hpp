// Whether a changed or partial instance has a valid assignment: counting, then the engine, within a
// limit on work. The cost of making the instance is charged too, so that limits bound time.
#pragma once

#include <cstdint>
#include <vector>

#include "model/outcome.hpp"

namespace distmatch::explain {

// About the steps that it takes to copy and index the instance.
std::int64_t size_in_steps(const Instance& instance);

// A valid outcome has passed the checker.
Outcome probe(const Instance& instance, Budget& budget, std::int64_t steps,
              const std::vector<int>& start = {});

std::vector<Assignment> pairs_of(const Instance& instance, const std::vector<int>& edges);

}  // namespace distmatch::explain
