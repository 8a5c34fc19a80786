// `Options::spread`: the solve leaves a little of the time, and spreading follows on a budget of its own, so
// that it changes nothing that the solve has found or proven. Costs two checks beside the search.
#pragma once

#include "base/budget.hpp"

namespace distmatch::api {

// The options for the solve itself.
Options leaving_time(const Options& options, bool will_spread);
Options leaving_time_to_spread(const Options& options);

// What is left of the options after the solve. Progress goes on to repeat what that reached.
Options for_spreading(const Options& options, const Budget& solve, const Progress& reached);

// Changes only the assignments and the missed wishes. `solve` is the budget that found the result.
void spread_result(const Instance& instance, const Options& options, const Budget& solve, Result& result);

}  // namespace distmatch::api
