// The engine's own form of the constraints: a 0-1 programme in flat arrays of about 32 bytes an edge. A *row*
// limits how many of its edges are used. Each edge is in its slot's row and in any *side rows*, such as loads
// and quotas; edges in the same side rows share a *pattern*. A *timeline* lists one resource's edges in slot
// order, and allows `per_window` of them in any window. An index into the timelines is a *place*. The ends of
// a timeline's windows never fall, which propagation, branching and the sweep rely on.
#pragma once

#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "model/gains.hpp"

namespace distmatch::engine {

template <class Items>
int size_of(const Items& items) {
  return static_cast<int>(items.size());
}

struct Problem {
  int per_window = 1;
  std::int64_t period = 0;  // 0 on a line; otherwise above every distance

  // By slot.
  std::vector<std::int64_t> position;
  std::vector<int> slot_class;  // a resource's edges in slots of one class share their pattern
  std::vector<int> slot_start = {0};

  // By row: the slots, then the side rows.
  std::vector<int> least;
  std::vector<int> most;
  std::vector<char> is_load;  // by side row: it holds whole timelines, and no edge is in two such

  // By edge, in slot order.
  std::vector<int> slot;
  std::vector<int> resource;
  std::vector<int> pattern;  // edges of a pattern are in the same side rows; pattern 0 is in none
  std::vector<Gain> gain;

  std::vector<std::int64_t> distance;  // by resource; 0 if its edges never conflict
  std::vector<int> pattern_start = {0, 0};
  std::vector<int> pattern_side_row;

  // Filled in by `link`. A place is an index into `timeline`.
  std::vector<int> timeline_start;
  std::vector<int> timeline;
  std::vector<int> place;  // by edge
  std::vector<int> reach;  // by place: how many places after it are too close, going round a cycle
  int first_wrapping = 0;  // no earlier edge's window passes the end of the period
  bool capped = false;     // neither its slot nor its timeline keeps an edge from being used twice

  void link();

  [[nodiscard]] int slots() const { return size_of(position); }
  [[nodiscard]] int rows() const { return size_of(least); }
  [[nodiscard]] int side_rows() const { return size_of(is_load); }
  [[nodiscard]] int edges() const { return size_of(gain); }
  [[nodiscard]] int resources() const { return size_of(distance); }
  [[nodiscard]] int patterns() const { return size_of(pattern_start) - 1; }

  [[nodiscard]] std::span<const int> side_rows_of(int of_pattern) const {
    return {pattern_side_row.data() + pattern_start[of_pattern],
            pattern_side_row.data() + pattern_start[of_pattern + 1]};
  }

  [[nodiscard]] std::span<const int> timeline_of(int of_resource) const {
    return {timeline.data() + timeline_start[of_resource], timeline.data() + timeline_start[of_resource + 1]};
  }

  template <class Visit>
  void for_rows_of(int edge, Visit visit) const {
    visit(slot[edge]);
    for (const int side_row : side_rows_of(pattern[edge])) visit(slots() + side_row);
  }

  // Whether the edge's window passes the end of the period.
  [[nodiscard]] bool wraps(int edge) const {
    return edge >= first_wrapping && position[slot[edge]] + distance[resource[edge]] > period;
  }

  // No assignment that keeps the slots' limits gains less, or more.
  [[nodiscard]] Gain floor() const;
  [[nodiscard]] Gain ceiling() const;
};

// Edges that keep every upper limit. They are valid if nothing is missing.
struct Solution {
  std::vector<int> edges;
  Gain value = 0;
  std::int64_t missing = 0;  // summed over the rows' lower limits

  Solution() = default;
  Solution(const Problem& problem, std::vector<int> used);

  [[nodiscard]] bool valid() const { return missing == 0; }
  [[nodiscard]] bool beats(const Solution& other) const {
    return missing != other.missing ? missing < other.missing : value > other.value;
  }
};

}  // namespace distmatch::engine
