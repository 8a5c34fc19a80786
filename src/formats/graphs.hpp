// The graph that Theorem 10 starts from, read in one pass. Errors give place and
// cause, but not the file's name.
#pragma once

#include <string_view>

#include "order/reductions.hpp"

namespace distmatch::io {

// A Hamiltonian cycle problem of TSPLIB, as an EDGE_LIST or an ADJ_LIST.
ordering::Graph read_hcp(std::string_view bytes);

}  // namespace distmatch::io
