// Points with up to two decimals, such as the hours of a shift. An instance holds whole points only, so that
// sums and proofs stay exact, and `point_scale` says how many of them are shown as one. The scale is kept as
// small as possible, because the search is quicker with small numbers. Raising it takes one pass over the
// data and happens at most four times; any other call takes constant time.
#pragma once

#include "distmatch/instance.hpp"
#include "model/limits.hpp"

namespace distmatch {

// Whether the number has at most two decimals, allowing for the rounding errors of a spreadsheet's formula.
bool has_two_decimals(double points);

// The value in the instance's units. If it is not whole in them, the scale is raised first, and with it all
// that the data holds in points. A result of an earlier call that is not yet stored in the data is then out
// of date, and a slot that is added later needs `point_scale` points to count as one.
//
// Throws Error and leaves the data alone if the value is negative or has more decimals, if the result would
// be above `most`, or if the new scale would take anything else beyond its limit.
int to_points(InstanceData& data, double points, int most = limits::count);

}  // namespace distmatch
