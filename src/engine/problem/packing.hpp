// A set of edges under change, with its value and what it lacks. It always keeps the timelines, and the upper
// limits of all rows but signed ones. Adding or removing an edge costs the length of its window and pattern.
#pragma once

#include <cstdint>
#include <vector>

#include "base/assert.hpp"
#include "engine/problem/occupancy.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class Packing {
 public:
  // With those of the edges that fit, in their order.
  explicit Packing(const Problem& problem, const std::vector<int>& edges = {})
      : problem_(&problem), occupancy_(problem), used_(problem.edges()), count_(problem.rows(), 0) {
    for (int row = 0; row < problem.rows(); ++row) missing_ += problem.violation(row, 0);
    for (int row = 0; problem.soft && row < problem.side_rows(); ++row)
      value_ -= problem.side[row].penalty.at(0);
    for (const int edge : edges) add(edge);
  }

  [[nodiscard]] bool has(int edge) const { return used_.test(edge); }
  [[nodiscard]] int count(int row) const { return count_[row]; }
  [[nodiscard]] Gain value() const { return value_; }
  [[nodiscard]] std::int64_t missing() const { return missing_; }

  // False, and nothing changes, if the edge is in already or would break a limit.
  bool add(int edge) {
    const int slot = problem_->slot[edge];
    if (has(edge) || count_[slot] >= problem_->most[slot]) return false;
    for (const auto [side_row, times] : problem_->terms_of(problem_->pattern[edge])) {
      const int row = problem_->slots() + side_row;
      if (count_[row] + times > problem_->most[row] && !problem_->side[side_row].is_signed) return false;
    }
    if (!occupancy_.fits(edge)) return false;
    occupancy_.add(edge);
    used_.set(edge);
    change(edge, 1);
    return true;
  }

  void remove(int edge) {
    DISTMATCH_ASSERT(has(edge));
    occupancy_.remove(edge);
    used_.clear(edge);
    change(edge, -1);
  }

  // Whether adding the edge would bring a row nearer to its limits, or else gain and harm none.
  [[nodiscard]] bool wants(int edge) const {
    bool helps = false;
    bool harms = false;
    problem_->for_rows_of(edge, [&](int row, int times) {
      const int rise = problem_->violation(row, count_[row] + times) - problem_->violation(row, count_[row]);
      helps = helps || rise < 0;
      harms = harms || rise > 0;
    });
    return helps || (!harms && gain_of(edge, 1) > 0);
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
  [[nodiscard]] Gain gain_of(int edge, int sign) const {
    Gain gain = sign * problem_->gain[edge];
    if (!problem_->soft) return gain;
    for (const auto [side_row, times] : problem_->terms_of(problem_->pattern[edge])) {
      const Penalty& penalty = problem_->side[side_row].penalty;
      const int sum = count_[problem_->slots() + side_row];
      gain -= penalty.at(sum + sign * times) - penalty.at(sum);
    }
    return gain;
  }

  void change(int edge, int sign) {
    value_ += gain_of(edge, sign);
    problem_->for_rows_of(edge, [&](int row, int times) {
      missing_ -= problem_->violation(row, count_[row]);
      missing_ += problem_->violation(row, count_[row] += sign * times);
    });
  }

  const Problem* problem_;
  Occupancy occupancy_;
  Bits used_;
  std::vector<int> count_;
  Gain value_ = 0;
  std::int64_t missing_ = 0;
};

}  // namespace distmatch::engine
