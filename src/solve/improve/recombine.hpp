// The best of two valid assignments. Where they differ is a small problem of its own, in which counters tie
// the differences together; fresh prices and re-planning choose among them. Costs some thousand steps for
// each edge that is in just one of the two.
#pragma once

#include "model/random.hpp"
#include "solve/core/meter.hpp"
#include "solve/core/problem.hpp"

namespace distmatch::engine {

// No worse than either. `scale` is the typical difference between gains.
Solution recombine(const Problem& problem, const Solution& one, const Solution& other, double scale,
                   Random& random, Meter& meter);

}  // namespace distmatch::engine
