// The JSON formats of the problems that section 3 of the paper reduces, each in one pass. A double
// matching is read by `read_instance`, which returns its reduction.
#pragma once

#include <string>
#include <vector>

#include "generate/triples.hpp"
#include "io/file.hpp"

namespace distmatch::json {

// {"triples": [[x, y, z], ...]}
std::vector<paper::Triple> read_triples(io::Source& source);
std::string write_triples(const std::vector<paper::Triple>& triples);

// Writes only the names, the edges and the two sets.
std::string write_double_matching(const paper::DoubleMatching& problem);

}  // namespace distmatch::json
