// Guesses how a sheet is to be read. The sheet is measured and outlined, and the four layouts are scored.
// Under the best, each line gets its role by its heading and by what it holds. Where two layouts score alike,
// or heading and cells disagree, a doubt is noted. A role that the user gave is never doubted. It takes a few
// passes over the cells.
#pragma once

#include "reading/reading.hpp"

namespace distmatch::table {

// Throws Error for a misspelt option, or a sheet in which no table can be found.
Reading propose(const Sheet& sheet, const Options& options, std::string_view file_name = {});

}  // namespace distmatch::table
