// Optimised crossover of two valid assignments (Aggarwal, Orlin and Tai, 1997). Edges in both are fixed and
// edges in neither are dropped. What is left is a small problem, in which side rows tie the differences
// together; fresh prices and best responses choose among them. Costs some thousand steps for each edge that
// is in just one of the two.
#pragma once

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// No worse than either. `scale` is the typical difference between gains.
Solution crossover(const Problem& problem, const Solution& one, const Solution& other, double scale,
                   Random& random, Meter& meter);

}  // namespace distmatch::engine
