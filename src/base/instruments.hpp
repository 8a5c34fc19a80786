// For studying the engine: switches for its techniques, and totals of what each did. No part of the public
// interface; `--stats`, the tests and the soak use it.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string_view>

namespace distmatch {

struct Instruments {
  struct Totals {
    std::int64_t tasks = 0;
    std::int64_t steps = 0;
    double seconds = 0;
    std::int64_t improvements = 0;
    double value_gained = 0;  // in gains, as is the next
    double bound_lowered = 0;
    std::int64_t proofs = 0;
  };

  std::set<std::string_view> left_out;
  std::map<std::string_view, Totals> totals;
};

}  // namespace distmatch
