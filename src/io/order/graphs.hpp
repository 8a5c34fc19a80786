// The files that the reductions of section 4 start from, each read in one pass. Errors give place and
// cause, but not the file's name.
#pragma once

#include <string_view>
#include <vector>

#include "io/file.hpp"
#include "order/reductions.hpp"

namespace distmatch::io {

// A Hamiltonian cycle problem of TSPLIB, as an EDGE_LIST or an ADJ_LIST.
ordering::Graph read_hcp(std::string_view bytes);

// {"quadruples": [[a, b, c, d], ...]}
std::vector<ordering::Quadruple> read_quadruples(Source& source);

}  // namespace distmatch::io
