// Each resource's points in the slots with a tag, including those that it carried over, and its fair share of
// everybody's points. Reports show these, and the next period carries their difference. It costs one pass
// over the edges.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch::rules {

// Both are divided by `point_scale`, as the user sees them. A resource that can take no such slot has the
// points that it already has as its target.
struct Standings {
  std::vector<double> points;
  std::vector<double> targets;
};

Standings standings_in(const InstanceData& data, std::span<const Assignment> pairs, const std::string& tag);

}  // namespace distmatch::rules
