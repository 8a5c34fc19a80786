// Delimited text to a table. A first line `sep=;` names the delimiter; otherwise it is the one of tab,
// semicolon, comma and bar that splits the first records most evenly. One pass over the rest.
#pragma once

#include "formats/sheet/sheet.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::table {

Sheet read_csv(Decoded decoded);

}  // namespace distmatch::table
