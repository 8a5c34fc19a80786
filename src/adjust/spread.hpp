// A rota that is just as good on every level, whose repeats lie more evenly apart. Local moves do most of it.
// They seldom reach a perfect rotation, or move a team as one, so the engine is then asked for an equal score
// with each distance raised towards the resource's usual gap. The work is counted: a fixed amount for each
// duty, up to a ceiling that grows with the work of the solve.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::adjust {

// The edges are valid and ascend, and so do those returned, which fill each slot as far.
std::vector<int> spread(const Instance& instance, const std::vector<int>& edges, std::int64_t steps_of_solve,
                        Budget& budget);

}  // namespace distmatch::adjust
