// The time with which a written file is stamped.
#pragma once

#include <cstdint>

namespace distmatch::platform {

// In seconds from 1970 in UTC. It is the present, unless the environment sets SOURCE_DATE_EPOCH, the usual
// way to ask for files that are the same on every run. Throws Error if that is not such a number.
std::int64_t time_stamp();

}  // namespace distmatch::platform
