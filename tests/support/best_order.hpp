// The optimum of a tiny instance over all orders of its slots: every set of edges that keeps the other
// rules is tried against every order, window by window. For up to seven slots and about 20 edges.
#pragma once

#include <optional>

#include "distmatch/instance.hpp"

namespace distmatch::test {

// Empty if the instance is infeasible in every order.
std::optional<double> best_over_orders(const InstanceData& data);

}  // namespace distmatch::test
