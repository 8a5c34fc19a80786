// The algorithm `mip`: the plain integer programme of backend/formulation.hpp, handed to HiGHS, as a
// cross-check of the engine. With `balance` it is solved twice: for the least sum of squared loads,
// then for the best weight with that sum. Exponential at worst; seconds for some hundred slots.
//
// HiGHS computes in doubles and discards a branch that misses by 1e-6. Its word is taken as a proof
// only while no assignment's gains can add up to more than 2^30 in size, where a double still resolves
// 2.4e-7. Beyond that its bound is widened by a millionth of that size, and the result is `feasible`
// with a note, unless every slot has its best edges.
#pragma once

#include <vector>

#include "model/outcome.hpp"

namespace distmatch {

// `start` holds edge indices, and is used if it is valid.
Outcome solve_by_mip(const Instance& instance, const Gains& gains, Budget& budget,
                     const std::vector<int>& start = {});

}  // namespace distmatch
