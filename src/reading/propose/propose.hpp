// Guesses how a sheet is to be read: its layout, then each line's role by its heading, and then again by
// what it holds. Where these disagree, or leave two readings, it notes a doubt. A role that the user gave is
// never doubted. A few passes over the cells.
#pragma once

#include "reading/reading.hpp"

namespace distmatch::table {

// Throws Error for a misspelt option, or a sheet in which no table can be found.
Reading propose(const Sheet& sheet, const Options& options, std::string_view file_name = {});

}  // namespace distmatch::table
