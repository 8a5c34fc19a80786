// A probe asks whether some constraints have a valid assignment, within a limit on work. The constraints are
// usually a part of an instance, or a changed copy of it. It tries counting first and then the engine, and it
// may end undecided. The budget is also charged for making the copy, so that a limit on work bounds the time.
#pragma once

#include <cstdint>
#include <vector>

#include "model/constraints.hpp"
#include "model/outcome.hpp"

namespace distmatch::explain {

// About the steps that it takes to copy and index an instance or its constraints.
template <class Given>
std::int64_t size_in_steps(const Given& given) {
  return 2'000 + 4 * std::int64_t{given.edge_count()} +
         40 * (std::int64_t{given.slot_count()} + given.resource_count());
}

// A valid outcome for a whole instance has passed the checker.
Outcome probe(const Constraints& given, Budget& budget, std::int64_t steps,
              const std::vector<int>& start = {});
Outcome probe(const Instance& instance, Budget& budget, std::int64_t steps,
              const std::vector<int>& start = {});

}  // namespace distmatch::explain
