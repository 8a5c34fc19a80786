// ReducedCosts for a beam, by belief propagation between slots and timelines. Prices look only at the best
// fractional future. Beliefs count the good whole futures that a state leaves open, which ranks states far
// better where packing is tight. They prove nothing. A round costs two passes over the edges.
#pragma once

#include "base/meter.hpp"
#include "engine/heuristics/beam.hpp"
#include "engine/lagrangian/prices.hpp"

namespace distmatch::engine {

// For a line. Slots' prices are only where it starts; all others stay as they are.
ReducedCosts believed_reduced_costs(const Problem& problem, const Prices& prices, double temperature,
                                    int rounds, Meter& meter);

}  // namespace distmatch::engine
