// From the cells of a sheet to an instance. A reading is proposed first, and the instance is built from it
// unless the reading is in doubt. The cost is that of sorting the edges.
#pragma once

#include "distmatch/io.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

// The data is `perfect`, with distance 1 for the caller to replace. Throws DoubtError with all the doubts.
InstanceFile to_instance(Sheet sheet, const Options& options = {}, std::string_view file_name = {});

// The same for a command line: a refusal gets the advice to inspect the table, or to start from a blank one.
InstanceFile to_instance_or_advise(Sheet sheet, const Options& options, std::string_view file_name);

}  // namespace distmatch::table
