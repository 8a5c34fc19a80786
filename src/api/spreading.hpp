// `Options::spread`: the solve leaves a little of the time, and spreading follows on a budget of its own, so
// that it changes nothing that the solve has found or proven. Costs two checks beside the search.
#pragma once

#include "base/budget.hpp"

namespace distmatch::api {

// The options for the solve itself.
Options leaving_time_to_spread(const Options& options);

// Changes only the assignments and the missed wishes. `solve` is the budget that found the result.
void spread_result(const Instance& instance, const Options& options, const Budget& solve, Result& result);

}  // namespace distmatch::api
