// Which edges still fit their timelines. A used edge covers its own place and those within its reach;
// the distance rule holds exactly when no place is covered more than `per_window` times.
// Covering costs the length of a window, and asking a 64th of that.
#pragma once

#include <algorithm>
#include <vector>

#include "base/bits.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class Occupancy {
 public:
  explicit Occupancy(const Problem& problem)
      : problem_(&problem), depth_(problem.per_window > 1 ? problem.edges() : 0, 0), full_(problem.edges()) {}

  [[nodiscard]] bool fits(int edge) const {
    const int place = problem_->place[edge];
    return has_room(problem_->resource[edge], place, problem_->reach[place] + 1);
  }
  void add(int edge) { change(edge, 1); }
  void remove(int edge) { change(edge, -1); }

  // For `count` places from `from` on, going round the end of the resource's timeline.
  [[nodiscard]] bool has_room(int resource, int from, int count) const {
    const int first = problem_->timeline_start[resource];
    const int end = problem_->timeline_start[resource + 1];
    return full_.first(from, std::min(from + count, end)) < 0 &&
           full_.first(first, first + from + count - end) < 0;
  }

  void cover(int resource, int from, int count, int times = 1) {
    const int end = problem_->timeline_start[resource + 1];
    for (int place = from; count > 0; --count, ++place) {
      if (place == end) place = problem_->timeline_start[resource];
      const int depth = depth_.empty() ? times : depth_[place] += times;
      depth == problem_->per_window ? full_.set(place) : full_.clear(place);
    }
  }

 private:
  void change(int edge, int times) {
    const int place = problem_->place[edge];
    cover(problem_->resource[edge], place, problem_->reach[place] + 1, times);
  }

  const Problem* problem_;
  std::vector<int> depth_;
  Bits full_;
};

// Calls `visit` with each other edge that shares a window with this one; twice for some, on a short cycle.
template <class Visit>
void for_neighbours(const Problem& problem, int edge, Visit visit) {
  const int first = problem.timeline_start[problem.resource[edge]];
  const int count = problem.timeline_start[problem.resource[edge] + 1] - first;
  const int at = problem.place[edge] - first;
  for (int step = 1; step <= problem.reach[first + at]; ++step) {
    visit(problem.timeline[first + (at + step < count ? at + step : at + step - count)]);
  }
  for (int step = 1; step < count; ++step) {
    const int place = first + (at >= step ? at - step : at - step + count);
    if (problem.reach[place] < step) break;
    visit(problem.timeline[place]);
  }
}

}  // namespace distmatch::engine
