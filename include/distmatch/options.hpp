// How to search and when to stop. The same instance and options give the same result unless the
// clock, `interrupt` or `progress` ended the run.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

struct Progress {
  double seconds = 0;
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> gap;
};

struct Options {
  std::string algorithm = "auto";
  double time_limit = 10;                  ///< Seconds; infinity for none.
  std::optional<std::int64_t> work_limit;  ///< A repeatable limit, in thousands of elementary steps.
  double gap = 0;                          ///< Stop once the relative gap is at most this.
  std::uint64_t seed = 0;
  int threads = 0;  ///< 0 is one for each core.

  /// Where to begin. If it is valid, the result is no worse.
  std::optional<std::vector<Assignment>> start;
  /// `solve`: use the largest distance at which a valid assignment exists, not the instance's.
  bool max_distance = false;

  std::optional<int> depth;       ///< `local-search`: most edges that one move adds.
  std::optional<double> epsilon;  ///< `local-search`: choose the depth for a factor of 3/2 + epsilon.
  std::optional<int> trials;      ///< `random` and `t-greedy` of `order`: how many orders to draw.

  /// Called on the calling thread, on improvements and several times a second. False stops the run.
  std::function<bool(const Progress&)> progress;
  /// Set it, from any thread or a signal handler, to stop with the best answer so far.
  const std::atomic<bool>* interrupt = nullptr;

  /// `solve` with `auto`: among equally good answers, look for one whose repeats lie evenly apart.
  bool spread = false;
};

}  // namespace distmatch
