// The assignment that a run begins from, and the promise that it ends no worse. Costs one check.
#pragma once

#include <vector>

#include "model/outcome.hpp"

namespace distmatch::api {

// The distinct edges among the pairs, ascending. Throws Error for an index out of range.
std::vector<int> start_edges(const Instance& instance, const std::vector<Assignment>& pairs);

// Puts `start` in the outcome's place if it is valid and better; bound and guarantee still hold.
// It goes with the order in which the slots are given. Returns whether it did.
bool keep_start_if_better(const Instance& instance, const Gains& gains, const std::vector<int>& start,
                          Outcome& outcome);

}  // namespace distmatch::api
