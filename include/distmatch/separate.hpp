// Orders items, such as tracks or dances, so that those with a value in common, such as an artist or
// a dancer, lie apart. Every item is kept. Items and places count from 0. See docs/order.md.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "distmatch/options.hpp"
#include "distmatch/result.hpp"

namespace distmatch {

struct Separation {
  /// At most `most` of these items in any `run` places in a row.
  struct Limit {
    std::string value;  ///< What they have in common.
    std::vector<int> items;
    int most = 1;
    int run = 2;
  };
  /// These items stand next to each other.
  struct Group {
    std::string value;
    std::vector<int> items;
  };
  /// The item stands at one of the places from `earliest` to `latest`.
  struct Place {
    int item = 0;
    int earliest = 0;
    int latest = 0;
  };
  /// What to look for among equally good orders.
  enum class Ties : std::uint8_t { spread, keep_order, any };

  std::vector<std::vector<std::string>> items;  ///< Each item's values, compared byte for byte.
  std::optional<std::int64_t> distance;         ///< Empty for the largest without a clash.
  bool cyclic = false;                          ///< The first item follows the last.
  std::optional<int> first;                     ///< The item that opens, by index.
  std::optional<int> last;                      ///< The item that closes.

  std::vector<Limit> limits;
  /// One for each item, in any unit. The distance is then the time from one item's end to another's start.
  std::vector<std::int64_t> durations;
  std::vector<Place> places;
  std::vector<std::pair<int, int>> before;  ///< The first item comes somewhere before the second.
  std::vector<Group> groups;
  std::vector<int> breaks;  ///< An interval after so many items: no clash and no run reaches across it.
  Ties ties = Ties::spread;
  std::vector<std::string> names;  ///< Of the items, for messages. May be left empty.
};

struct Arrangement {
  /// Two items, by index, that are too close and have this value in common.
  struct Clash {
    int first = 0;
    int second = 0;
    std::string value;
  };
  /// The run that begins at `place` has `over` items too many for a limit, which is given by index.
  struct Excess {
    int limit = 0;
    int place = 0;
    int over = 0;
  };
  /// How a value that repeats fares.
  struct Rest {
    std::string value;
    /// The fewest items, or the least time, between two of its own. Empty if only breaks part them.
    std::optional<std::int64_t> shortest;
    int quick_changes = 0;  ///< How often it comes back with a clash, or with at most one item between.
  };

  std::vector<int> order;
  std::int64_t distance = 0;  ///< As given, or the largest found.
  std::int64_t clash_count = 0;
  std::vector<Clash> clashes;  ///< In running order; at most 100,000 of them.
  /// No order has a smaller sum of `clash_count` and `excess_count`; or, for the largest distance, none
  /// reaches a larger one. When no value repeats, that is taken to be the number of items, or their duration.
  std::int64_t bound = 0;
  bool proven = false;  ///< The bound is met.
  StopReason stop_reason = StopReason::finished;
  double seconds = 0;

  std::int64_t excess_count = 0;  ///< Items over a limit, summed over all runs.
  std::vector<Excess> excesses;   ///< In running order; at most 100,000 of them.
  std::vector<Rest> rests;        ///< The shortest first.
};

/// Uses the limits, seed, threads, `progress` and `interrupt` of the options. Progress is in clashes and
/// excess, or in distance when that is sought. Throws Error for bad arguments, and for places, precedences
/// and groups that contradict each other, which it names.
Arrangement separate(const Separation& separation, const Options& options = {});

}  // namespace distmatch
