// Edges that hide a perfect assignment, valid on the cycle too if the shape is cyclic. Costs a sort of
// each slot's edges.
#pragma once

#include <vector>

#include "generate/families.hpp"

namespace distmatch::paper {

// If `spoiled`, the slots of one window in the middle share one resource too few, so that exactly one
// place stays unfilled. Throws Error if the shape has too few resources or slots.
void plant_edges(const Shape& shape, bool spoiled, std::vector<Edge>& edges);

}  // namespace distmatch::paper
