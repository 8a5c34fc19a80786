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

// The indices of disjoint triples, at least the assignments less twice the triples in number, from
// a valid assignment of the double matching's reduction, with its holes filled or not.
std::vector<int> chosen_triples(const std::vector<Triple>& triples, const Instance& reduced,
                                const std::vector<Assignment>& assignments);

}  // namespace distmatch::paper
