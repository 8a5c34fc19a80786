// For watching a run: switches for the engine's techniques, totals of what each did, and what is found on the
// way. No part of the public interface; `--stats`, the browser page, the tests and the soak use it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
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
  std::function<void(const std::string& clause, const std::vector<Assignment>&)> on_new_edges;  // a remedy
  std::function<void(const std::vector<int>& order, std::int64_t distance)> on_order;  // the best so far
};

}  // namespace distmatch
