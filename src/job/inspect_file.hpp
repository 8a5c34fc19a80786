// `distmatch inspect` and `inspect_table`: from a file's name to the text or JSON.
#pragma once

#include <string>

#include "reading/items/reading.hpp"

namespace distmatch::table {

// `format` is text or json.
std::string inspect_file(const std::string& path, const Options& options, const ItemOptions& item_options,
                         const std::string& format);

}  // namespace distmatch::table
