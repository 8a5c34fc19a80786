// Delimited text to a table. A first line `sep=;` names the delimiter; otherwise it is the one of tab,
// semicolon, comma and bar that splits the first records most evenly. One pass over the rest.
#pragma once

#include "io/table/encoding.hpp"
#include "io/table/table.hpp"

namespace distmatch::table {

Table read_csv(Decoded decoded);

}  // namespace distmatch::table
