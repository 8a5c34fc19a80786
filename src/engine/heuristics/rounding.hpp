// Assignments made greedily: each edge in turn is used if it fits and helps. Costs a sort by counting.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "engine/lagrangian/stage.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// The edges, those first that the relaxation uses most and reduced costs least. Noise of 1 blurs that widely.
std::vector<int> by_promise(const Smoothed& smoothed, double noise, Random& random, Meter& meter);

// The edges slot by slot, the greatest gain first.
std::vector<int> by_slot_and_gain(const Problem& problem, Meter& meter);

// Uses the edges that their slots cannot do without, then those of `kept`, then those of `order` that gain
// or fill a need.
Solution pack(const Problem& problem, const std::vector<int>& kept, const std::vector<int>& order,
              Meter& meter);

}  // namespace distmatch::engine
