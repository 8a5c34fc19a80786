// The best assignment so far and the lowest bound, which all techniques share. A *bound* holds for every
// assignment, the incumbent included. A *cut-off* only says that nothing reaches some target, so it becomes
// a bound of target - 1, and never of less than the incumbent that set the target. A bound that is beaten
// all the same is a fault in the engine, and throws before it can pass for a proof.
#pragma once

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "engine/exact/exact_sweep.hpp"
#include "engine/problem/packing.hpp"

namespace distmatch::engine {

class Incumbent {
 public:
  explicit Incumbent(const Problem& problem)
      : packing(problem), problem_(problem), floor_(problem.floor()), bound_(problem.ceiling()) {}

  [[nodiscard]] bool valid() const { return packing.missing() == 0; }
  [[nodiscard]] Gain value() const { return packing.value(); }
  [[nodiscard]] std::pair<std::int64_t, Gain> rank() const { return {-packing.missing(), value()}; }

  [[nodiscard]] Gain bound() const {
    if (valid() && value() > bound_) internal_error("an assignment beats a bound");
    return bound_;
  }

  [[nodiscard]] Gain floor() const { return floor_; }  // no valid assignment has less

  // The least value that a new assignment must have to be of use.
  [[nodiscard]] Gain target() const { return valid() ? value() + 1 : floor_; }

  // Optimal if valid, and otherwise infeasible.
  [[nodiscard]] bool proven() const { return bound() < target(); }

  void add_bound(Gain bound) { bound_ = std::min(bound_, bound); }

  void offer(const Solution& solution) {
    Packing offered(problem_, solution.edges);
    DISTMATCH_ASSERT(offered.value() == solution.value && offered.missing() == solution.missing);
    if (std::pair(-offered.missing(), offered.value()) > rank()) packing = std::move(offered);
  }

  // Of a search for `target` or more.
  void accept(const Verdict& verdict, Gain target) {
    if (verdict.found) offer(*verdict.found);
    if (verdict.proven) add_bound(std::max(target - 1, verdict.found ? verdict.found->value : target - 1));
  }

  Packing packing;

 private:
  const Problem& problem_;
  Gain floor_;
  Gain bound_;
};

}  // namespace distmatch::engine
