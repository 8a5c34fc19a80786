// The ways to improve a region. Each draws its own settings, so that repeated tries differ, and sizes its
// search to take about `effort` steps. Each returns the edges that it proposes for the region.
#pragma once

#include <optional>
#include <vector>

#include "model/random.hpp"
#include "solve/improve/region.hpp"
#include "solve/prices/pricer.hpp"

namespace distmatch::engine {

struct Attempt {
  const Problem& problem;
  Outlook outlook;
  Region region;
  double gap;  // no better assignment has an edge of more regret
  std::int64_t effort;
  Random random;
};

using Proposal = std::optional<std::vector<int>>;

Proposal improve_by_flows(Attempt& attempt, Meter& meter);
Proposal improve_by_replanning(Attempt& attempt, Meter& meter);
Proposal improve_by_beam(Attempt& attempt, Meter& meter);

}  // namespace distmatch::engine
