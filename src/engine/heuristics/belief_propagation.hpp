// Costs to rank a beam's states, by belief propagation (Pearl's sum-product method, 1988) between slots and
// timelines. An assignment has a probability that grows with exp(gain / temperature), and slots and timelines
// exchange messages on how likely each edge is. Prices see only the best fractional future. Beliefs count the
// good whole futures that a state leaves open, which ranks states far better where packing is tight. They
// prove nothing. A round costs two passes over the edges.
#pragma once

#include "base/meter.hpp"
#include "engine/heuristics/beam.hpp"
#include "engine/lagrangian/prices.hpp"

namespace distmatch::engine {

// For a line. Slots' prices are only where it starts; all others stay as they are.
ReducedCosts believed_reduced_costs(const Problem& problem, const Prices& prices, double temperature,
                                    int rounds, Meter& meter);

}  // namespace distmatch::engine
