// From cells to an instance: a reading is proposed, and followed unless it is in doubt.
#pragma once

#include "distmatch/io.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

// The data is `perfect`, with distance 1 for the caller to replace. Throws DoubtError for the first doubt.
InstanceFile to_instance(Sheet sheet, const Options& options = {}, std::string_view file_name = {});

}  // namespace distmatch::table
