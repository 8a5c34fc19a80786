// For studying the engine: switches for its techniques, and totals of what each did. No part of the public
// interface; `--stats`, the tests and the soak use it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string_view>
#include <vector>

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

  // If set, called on the calling thread with each better running order.
  std::function<void(const std::vector<int>& order, std::int64_t distance)> on_order;

  std::set<std::string_view> left_out;
  std::map<std::string_view, Totals> totals;
};

}  // namespace distmatch
