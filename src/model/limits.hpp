// The largest input that is accepted. The limits keep indices within 32 bits and sums of positions
// within 64, so no other code has to check for overflow in them.
#pragma once

#include <cstdint>

namespace distmatch::limits {

inline constexpr int edges = 200'000'000;
inline constexpr int slots = 50'000'000;
inline constexpr int resources = 50'000'000;
inline constexpr int count = 1'000'000'000;                      // demands, loads, quotas, per_window
inline constexpr std::int64_t position = 1'000'000'000'000'000;  // also distances and periods
inline constexpr double weight = 1e9;                            // also costs
inline constexpr int points = 1'000'000;                         // of a slot; also shares
inline constexpr int total_points = 500'000'000;                 // of all slots, unless each has 1
inline constexpr std::int64_t entries = 50'000'000;              // in the rows that rules lower to
inline constexpr int name_bytes = 4096;

}  // namespace distmatch::limits
