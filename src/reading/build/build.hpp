// The instance that follows from a sheet and a reading of it. Nothing is guessed here: what the roles
// leave open, such as an unknown word, is an Error or a DoubtError. The cost is that of sorting the edges.
#pragma once

#include "distmatch/io.hpp"
#include "reading/reading.hpp"

namespace distmatch::table {

// The data is `perfect`, with distance 1 for the caller to replace. `understood` is one printable line:
// the layout, its size, and all that was assumed or skipped.
InstanceFile build(const Sheet& sheet, const Reading& reading);

}  // namespace distmatch::table
