// Double matching (section 3): the slots are the union of two sets, and the edges taken must be a
// matching on each. Its reduction to distance matching keeps every edge and weight, in linear time.
//
// With n slots, number those only in the first set, then those only in the second, then those in both,
// from 0 to n - 1, and move the second group n to the right. At distance n two slots then conflict
// exactly when a set holds both.
#pragma once

#include <cstdint>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch::paper {

enum class Membership : std::uint8_t { first, both, second };

struct DoubleMatching {
  InstanceData graph;            // its other rules, such as loads and pins, carry over
  std::vector<Membership> sets;  // by slot
};

// From each set's slots. Throws Error if a slot is in neither or twice in one, or the graph has a
// rule about distances or demands.
DoubleMatching make_double_matching(InstanceData graph, const std::vector<int>& first,
                                    const std::vector<int>& second);

// Each membership is as likely as the others.
DoubleMatching with_random_sets(InstanceData graph, std::uint64_t seed);

// The slots keep their names but are sorted by membership, with holes in their positions.
InstanceData to_distance_matching(DoubleMatching problem);

// Whether it has the distance and positions of such a reduction, with a hole among them.
bool is_double_matching(const InstanceData& data);

// The paper's plain model: each hole in the positions becomes a slot without edges.
InstanceData with_holes_filled(InstanceData data);

}  // namespace distmatch::paper
