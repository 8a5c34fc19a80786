// Instruments let a caller watch a run. They switch the engine's techniques off, total what each one did, and
// pass on the answers that are found on the way. They are no part of the public interface, and serve
// `--stats`, the page and the tests.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "distmatch/instance.hpp"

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

  // Each is called on the calling thread, if set.
  std::function<void(const Instance&, const std::vector<int>& edges)>
      on_assignment;  // the best valid one so far
  std::function<void(const std::vector<int>& order, std::int64_t distance)> on_order;  // the best so far
};

}  // namespace distmatch
