// Orders items, such as tracks or dances, so that those with a value in common, such as an artist or
// a dancer, lie apart. Every item is kept. See docs/order.md.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "distmatch/options.hpp"
#include "distmatch/result.hpp"

namespace distmatch {

struct Separation {
  std::vector<std::vector<std::string>> items;  ///< Each item's values, compared byte for byte.
  std::optional<std::int64_t> distance;         ///< Empty for the largest without a clash.
  bool cyclic = false;                          ///< The first item follows the last.
  std::optional<int> first;                     ///< The item that opens, by index.
  std::optional<int> last;                      ///< The item that closes.
};

struct Arrangement {
  /// Two items, by index, that are too close and have this value in common.
  struct Clash {
    int first = 0;
    int second = 0;
    std::string value;
  };

  std::vector<int> order;
  std::int64_t distance = 0;  ///< As given, or the largest found.
  std::int64_t clash_count = 0;
  std::vector<Clash> clashes;  ///< In running order; at most 100,000 of them.
  /// No order has fewer clashes; or, for the largest distance, none reaches a larger one. When no
  /// value repeats, the largest distance is taken to be the number of items.
  std::int64_t bound = 0;
  bool proven = false;  ///< The bound is met.
  StopReason stop_reason = StopReason::finished;
  double seconds = 0;
};

/// Uses the limits, seed, threads, `progress` and `interrupt` of the options. Progress is in clashes,
/// or in distance when that is sought. Throws Error for bad arguments.
Arrangement separate(const Separation& separation, const Options& options = {});

}  // namespace distmatch
