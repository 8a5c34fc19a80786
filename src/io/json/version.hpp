// The "version" field that instances and results share.
#pragma once

#include <limits>
#include <string>

#include "io/json/cursor.hpp"
#include "io/json/json.hpp"

namespace distmatch::json {

inline void read_version(Cursor& in) {
  const auto found = in.integer(1, std::numeric_limits<int>::max());
  if (found > version) {
    in.fail("the file has format version " + std::to_string(found) +
            ", but this distmatch reads only up to " + std::to_string(version) + "; use a newer release");
  }
}

}  // namespace distmatch::json
