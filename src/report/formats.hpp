// The formats that can be written. The command settles one before it starts work, so that no search is
// wasted.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "distmatch/io.hpp"
#include "formats/file.hpp"

namespace distmatch::io {

// The first of each is the default.
std::vector<std::string_view> instance_formats();
std::vector<std::string_view> result_formats();

// Throws Error if no result of this instance can be written so.
void require_renderable(const Instance& instance, const WriteOptions& options);

}  // namespace distmatch::io
