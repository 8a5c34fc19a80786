// The JSON formats of the problems that sections 3 and 4 of the paper reduce, each in one pass. A double
// matching is read by `read_instance`, which returns its reduction.
#pragma once

#include <string>
#include <vector>

#include "formats/file.hpp"
#include "generate/triples.hpp"
#include "order/reductions.hpp"

namespace distmatch::json {

// {"triples": [[x, y, z], ...]}
std::vector<paper::Triple> read_triples(io::Source& source);
std::string write_triples(const std::vector<paper::Triple>& triples);

// {"quadruples": [[a, b, c, d], ...]}
std::vector<ordering::Quadruple> read_quadruples(io::Source& source);

// Writes only the names, the edges and the two sets.
std::string write_double_matching(const paper::DoubleMatching& problem);

}  // namespace distmatch::json
