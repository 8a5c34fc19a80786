// Adds to a valid set of edges every candidate that fits, by falling gain, in near linear time.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "paper/candidates.hpp"

namespace distmatch::paper {

// Keeps all of `start`, also if it is stopped.
std::vector<int> fill_greedily(const Candidates& candidates, const std::vector<int>& start, Meter& meter);

}  // namespace distmatch::paper
