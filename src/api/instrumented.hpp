// `solve` and `separate`, with switches and totals for the engine's techniques.
#pragma once

#include "base/instruments.hpp"
#include "distmatch/separate.hpp"
#include "distmatch/solve.hpp"

namespace distmatch::api {

Result solve(const Instance& instance, const Options& options, Instruments* instruments);
Arrangement separate(const Separation& separation, const Options& options, Instruments* instruments);

}  // namespace distmatch::api
