// The engine's own form of the constraints: a 0-1 programme in flat arrays of about 32 bytes an edge. A *row*
// limits a sum of edges. Each edge counts once in its slot's row, and with whole coefficients in any *side
// rows*, such as loads and quotas; edges with equal coefficients share a *pattern*. A side row may also have
// a convex *penalty*, which is taken from the gain. A *timeline* lists one resource's edges in slot order,
// and allows `per_window` of them in any window. An index into the timelines is a *place*. The ends of a
// timeline's windows never fall, which propagation, branching and the sweep rely on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "model/constraints.hpp"
#include "model/gains.hpp"

namespace distmatch::engine {

template <class Items>
int size_of(const Items& items) {
  return static_cast<int>(items.size());
}

// The least sum from `least` to `most` - 1 of which `holds` is true, as it is of all above; or else `most`.
template <class Holds>
int first_sum(int least, int most, Holds holds) {
  while (least < most) {
    const int middle = least + (most - least) / 2;
    holds(middle) ? most = middle : least = middle + 1;
  }
  return least;
}

// A convex cost of a row's sum: a wish, or else a curve.
struct Penalty {
  Gain cost = 0;  // of each unit below `low` or above `high`
  int low = 0;
  int high = 0;
  Curve curve = {};

  friend auto operator<=>(const Penalty&, const Penalty&) = default;
  explicit operator bool() const { return cost > 0 || curve.square > 0; }
  [[nodiscard]] Gain at(int sum) const { return cost * std::max({low - sum, sum - high, 0}) + curve.at(sum); }
  [[nodiscard]] Gain slope(int sum) const { return at(sum + 1) - at(sum); }

  // Counts sums from `origin` on. Returns the constant that this takes out.
  Gain shift(int origin) {
    low -= origin;
    high -= origin;
    const Gain constant = curve.at(origin);
    curve.linear += 2 * curve.square * origin;
    return constant;
  }
};

struct SideRow {
  bool is_load = false;    // it counts whole timelines, and no edge is in two such
  bool is_signed = false;  // it has a negative coefficient, so dropping edges may not keep its upper limit
  bool is_shared = false;  // by several resources
  Penalty penalty = {};
  bool is_own = false;  // it is about one resource, and counts only some of its edges
};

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
  std::vector<SideRow> side;

  // By edge, in slot order.
  std::vector<int> slot;
  std::vector<int> resource;
  std::vector<int> pattern;  // edges of a pattern are in the same side rows; pattern 0 is in none
  std::vector<Gain> gain;

  std::vector<std::int64_t> distance;  // by resource; 0 if its edges never conflict
  std::vector<int> pattern_start = {0, 0};
  Terms pattern_term;

  // Filled in by `link`. A place is an index into `timeline`.
  std::vector<int> timeline_start;
  std::vector<int> timeline;
  std::vector<int> place;  // by edge
  std::vector<int> reach;  // by place: how many places after it are too close, going round a cycle
  int first_wrapping = 0;  // no earlier edge's window passes the end of the period
  bool capped = false;     // each edge needs a price against being used twice: slots and windows allow that

  void link();
  void forget_objective();
  void classify_rows();  // sets the two flags below

  bool soft = false;  // some row has a penalty
  bool plain = true;  // none has, and every coefficient is 1

  [[nodiscard]] int slots() const { return size_of(position); }
  [[nodiscard]] int rows() const { return size_of(least); }
  [[nodiscard]] int side_rows() const { return size_of(side); }
  [[nodiscard]] int edges() const { return size_of(gain); }
  [[nodiscard]] int resources() const { return size_of(distance); }
  [[nodiscard]] int patterns() const { return size_of(pattern_start) - 1; }

  [[nodiscard]] int degree(int of_slot) const { return slot_start[of_slot + 1] - slot_start[of_slot]; }
  [[nodiscard]] std::span<const Term> terms_of(int of_pattern) const {
    return {pattern_term.data() + pattern_start[of_pattern],
            pattern_term.data() + pattern_start[of_pattern + 1]};
  }

  [[nodiscard]] std::span<const int> timeline_of(int of_resource) const {
    return {timeline.data() + timeline_start[of_resource], timeline.data() + timeline_start[of_resource + 1]};
  }

  // Calls visit(row, coefficient).
  template <class Visit>
  void for_rows_of(int edge, Visit visit) const {
    visit(slot[edge], 1);
    for (const auto [side_row, times] : terms_of(pattern[edge])) visit(slots() + side_row, times);
  }

  // By row, with these edges used.
  [[nodiscard]] std::vector<int> sums(const std::vector<int>& used) const;
  // By how much the sum misses the row's limits.
  [[nodiscard]] int violation(int row, int sum) const {
    return std::max({least[row] - sum, sum - most[row], 0});
  }

  // Whether the edge has a slot to itself and conflicts with no other, as an extra does.
  [[nodiscard]] bool is_loose(int edge) const {
    return distance[resource[edge]] == 0 && degree(slot[edge]) == 1;
  }

  // Whether the edge's window passes the end of the period.
  [[nodiscard]] bool wraps(int edge) const {
    return edge >= first_wrapping && position[slot[edge]] + distance[resource[edge]] > period;
  }

  // No assignment that keeps the rows' limits gains less, or more.
  [[nodiscard]] Gain floor() const;
  [[nodiscard]] Gain ceiling() const;
};

// Edges that keep the timelines and every upper limit but those of signed rows. They are valid if nothing is
// missing.
struct Solution {
  std::vector<int> edges;
  Gain value = 0;
  std::int64_t missing = 0;  // the rows' violations, summed

  Solution() = default;
  Solution(const Problem& problem, std::vector<int> used);

  [[nodiscard]] bool valid() const { return missing == 0; }
  [[nodiscard]] bool beats(const Solution& other) const {
    return missing != other.missing ? missing < other.missing : value > other.value;
  }
};

}  // namespace distmatch::engine
