// 3-dimensional matching and its reduction to double matching (Theorem 3), with the way back. Each
// triple becomes five edges, of which a double matching takes three if the triple is chosen and two if
// not, so the optima differ by twice the number of triples: 4|Z| when 2-regular. Near linear time.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "paper/double_matching.hpp"

namespace distmatch::paper {

using Triple = std::array<std::string, 3>;

// Three sets of `size` elements, each in exactly two of the triples, which all differ. Needs size >= 2.
std::vector<Triple> random_two_regular(int size, std::uint64_t seed);

// An element e of the first set is named "X:e", and the first copy of triple 7 "X#7"; likewise Y and Z.
DoubleMatching to_double_matching(const std::vector<Triple>& triples);

// Theorem 4: the same as distance matching in the paper's plain model.
InstanceData to_plain_matching(const std::vector<Triple>& triples);

// Load limits make distance 2 hard. Each triple gets three slots in a row, "X#7", "M#7" and "Z#7", with a
// resource on all of them. Resources of load 1 join "M#7" to the slot of its second element, and the outer
// slots to the other two. That gives four edges if the triple is chosen, and three if not.
InstanceData to_distance_two(const std::vector<Triple>& triples);

// The indices of disjoint triples, from a valid assignment of any of these reductions. They fall short of the
// most by no more than the assignment does of its optimum.
std::vector<int> chosen_triples(const std::vector<Triple>& triples, const Instance& reduced,
                                const std::vector<Assignment>& assignments);

}  // namespace distmatch::paper
