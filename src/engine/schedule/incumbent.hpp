// The best assignment so far and the lowest bound, which all parts of a search share.
#pragma once

#include <algorithm>
#include <utility>

#include "engine/exact/exact_sweep.hpp"
#include "engine/problem/packing.hpp"

namespace distmatch::engine {

class Incumbent {
 public:
  explicit Incumbent(const Problem& problem)
      : packing(problem), problem_(problem), floor_(problem.floor()), bound_(problem.ceiling()) {}

  [[nodiscard]] bool valid() const { return packing.missing() == 0; }
  [[nodiscard]] Gain value() const { return packing.value(); }
  [[nodiscard]] Gain bound() const { return valid() ? std::max(bound_, value()) : bound_; }

  // The least value that a new assignment must have to be of use.
  [[nodiscard]] Gain target() const { return valid() ? value() + 1 : floor_; }

  // Optimal if valid, and otherwise infeasible.
  [[nodiscard]] bool proven() const { return bound_ < target(); }

  void lower_bound(Gain bound) { bound_ = std::min(bound_, bound); }

  void offer(const Solution& solution) {
    Packing offered(problem_);
    for (const int edge : solution.edges) offered.add(edge);
    if (std::pair(-offered.missing(), offered.value()) > std::pair(-packing.missing(), value())) {
      packing = std::move(offered);
    }
  }

  void accept(const Verdict& verdict) {
    if (verdict.found) offer(*verdict.found);
    if (verdict.found && (!valid() || value() < verdict.found->value)) return;  // it broke a rule
    if (verdict.proven) lower_bound(target() - 1);
  }

  Packing packing;

 private:
  const Problem& problem_;
  Gain floor_;
  Gain bound_;
};

}  // namespace distmatch::engine
