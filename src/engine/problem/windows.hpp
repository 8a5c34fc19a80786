// A Problem's rows and timelines as explicit lists of edges, for the methods that treat all alike. Each costs
// its entries.
#pragma once

#include <optional>
#include <vector>

#include "engine/problem/problem.hpp"

namespace distmatch::engine {

// By row: its edges in order, with their coefficients.
inline std::vector<Terms> members_of_rows(const Problem& problem) {
  std::vector<int> counts(problem.rows(), 0);
  for (int edge = 0; edge < problem.edges(); ++edge)
    problem.for_rows_of(edge, [&](int row, int) { ++counts[row]; });
  std::vector<Terms> members(problem.rows());
  for (int row = 0; row < problem.rows(); ++row) members[row].reserve(counts[row]);
  for (int edge = 0; edge < problem.edges(); ++edge)
    problem.for_rows_of(edge, [&](int row, int times) { members[row].push_back({edge, times}); });
  return members;
}

// The edges of each maximal window that could hold too many, from its first on. Empty if these and the side
// rows have more than so many entries.
inline std::optional<std::vector<Terms>> maximal_windows(const Problem& problem, std::int64_t most_entries) {
  for (const int pattern : problem.pattern) most_entries -= std::ssize(problem.terms_of(pattern));
  std::vector<Terms> windows;
  for (int resource = 0; resource < problem.resources() && most_entries >= 0; ++resource) {
    const auto timeline = problem.timeline_of(resource);
    const int* reach = problem.reach.data() + problem.timeline_start[resource];
    for (int i = 0; i < size_of(timeline) && most_entries >= 0; ++i) {
      if (reach[i] < problem.per_window || (i > 0 && reach[i - 1] > reach[i])) continue;
      most_entries -= reach[i];
      Terms& window = windows.emplace_back(reach[i] + 1);
      for (int step = 0; step <= reach[i]; ++step) window[step] = {timeline[(i + step) % timeline.size()]};
    }
  }
  return most_entries >= 0 ? std::optional(std::move(windows)) : std::nullopt;
}

}  // namespace distmatch::engine
