// The instance's integer programme (backend/formulation.hpp) as a file for other solvers, in CPLEX LP or
// free MPS format. Its optimum is the instance's. Comments at the top give the name behind each index.
// With `balance`, each unit of squared load costs more than any change of weight can gain.
#pragma once

#include <string>

#include "distmatch/instance.hpp"

namespace distmatch::io {

std::string write_lp(const Instance& instance);
std::string write_mps(const Instance& instance);

}  // namespace distmatch::io
