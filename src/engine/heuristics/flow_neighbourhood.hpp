// A large neighbourhood that one min-cost flow searches exactly: Theorem 1 of the paper, with blocks chosen
// for each resource. A block is a piece of a timeline from which one edge at most is used, and blocks lie so
// that any such choice keeps the distance. They grow round the edges of a solution, so that solution is among
// the choices and the best is no worse. Costs one flow on the edges that join a block.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/lagrangian/stage.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// Edges are offered to the blocks in the given order. The result lacks no more than `from` does.
Solution best_in_blocks(const Problem& problem, const Smoothed& smoothed, const Solution& from,
                        std::span<const int> order, Random& random, Meter& meter);

}  // namespace distmatch::engine
