// The algorithm `mip`: the plain integer programme of formulation.hpp, handed to HiGHS, as a cross-check of
// the engine. It is solved once for each level of the objective, and each optimum then limits the next.
// Exponential at worst; seconds for some hundred slots.
//
// HiGHS computes in doubles and discards a branch that misses by 1e-6. Its word is taken as a proof only
// while no gain passes 2^24 and no total 2^30, where a double still resolves 2.4e-7. Beyond that its bound
// is widened by a millionth of the total, so the result is `feasible` with a note, and `infeasible` must be
// confirmed without the objective.
#pragma once

#include <vector>

#include "model/outcome.hpp"

namespace distmatch {

// `start` holds edge indices, and is used if it is valid.
Outcome solve_by_mip(const Instance& instance, const Gains& gains, Budget& budget,
                     const std::vector<int>& start = {});

}  // namespace distmatch
