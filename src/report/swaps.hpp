// The answer of `swaps`, as text for people and as JSON. Linear in its size.
#pragma once

#include <string>

#include "distmatch/swaps.hpp"

namespace distmatch::rota {

// Shows each resource's best few options.
std::string swaps_as_text(const Instance& instance, int giver, const Swaps& swaps);

std::string swaps_as_json(const Instance& instance, int giver, const Swaps& swaps);

}  // namespace distmatch::rota
