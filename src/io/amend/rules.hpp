// Rules typed on the command line, turned into fields of an instance. Each takes one pass over the
// slots, and a pin one over the edges. Messages quote the text, but do not name the flag.
#pragma once

#include <string_view>

#include "distmatch/instance.hpp"
#include "io/sheet/sheet.hpp"

namespace distmatch::table {

// "[RESOURCE:]TAG=MIN..MAX", where either end may be left out, and "=N" means exactly N.
void add_quota(InstanceData& data, std::string_view text);

// "SLOT=RESOURCE", either way round. A pair that is not an edge is refused.
void add_pin(InstanceData& data, std::string_view text, const Options& options = {});

}  // namespace distmatch::table
