// A set of edges under change that always keeps every upper limit, with its value and what it lacks.
// Adding or removing an edge costs the length of its window.
#pragma once

#include <cstdint>
#include <vector>

#include "base/assert.hpp"
#include "engine/problem/occupancy.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class Packing {
 public:
  explicit Packing(const Problem& problem)
      : problem_(&problem), occupancy_(problem), used_(problem.edges()), count_(problem.rows(), 0) {
    for (const int least : problem.least) missing_ += least;
  }

  [[nodiscard]] bool has(int edge) const { return used_.test(edge); }
  [[nodiscard]] int count(int row) const { return count_[row]; }
  [[nodiscard]] Gain value() const { return value_; }
  [[nodiscard]] std::int64_t missing() const { return missing_; }

  // False, and nothing changes, if the edge is in already or would break a limit.
  bool add(int edge) {
    bool room = !has(edge);
    problem_->for_rows_of(edge, [&](int row) { room = room && count_[row] < problem_->most[row]; });
    if (!room || !occupancy_.fits(edge)) return false;
    problem_->for_rows_of(edge, [&](int row) { missing_ -= count_[row]++ < problem_->least[row] ? 1 : 0; });
    occupancy_.add(edge);
    used_.set(edge);
    value_ += problem_->gain[edge];
    return true;
  }

  void remove(int edge) {
    DISTMATCH_ASSERT(has(edge));
    problem_->for_rows_of(edge, [&](int row) { missing_ += --count_[row] < problem_->least[row] ? 1 : 0; });
    occupancy_.remove(edge);
    used_.clear(edge);
    value_ -= problem_->gain[edge];
  }

  // Whether the edge is in a row that has too few.
  [[nodiscard]] bool needs(int edge) const {
    bool needed = false;
    problem_->for_rows_of(edge, [&](int row) { needed = needed || count_[row] < problem_->least[row]; });
    return needed;
  }

  // Appends the used edges in [from, to).
  void collect(int from, int to, std::vector<int>& edges) const {
    for (int edge = used_.first(from, to); edge >= 0; edge = used_.first(edge + 1, to)) edges.push_back(edge);
  }

  [[nodiscard]] Solution solution() const {
    Solution found;
    collect(0, problem_->edges(), found.edges);
    found.value = value_;
    found.missing = missing_;
    return found;
  }

 private:
  const Problem* problem_;
  Occupancy occupancy_;
  Bits used_;
  std::vector<int> count_;
  Gain value_ = 0;
  std::int64_t missing_ = 0;
};

}  // namespace distmatch::engine
