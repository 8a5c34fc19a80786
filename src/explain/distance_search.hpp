// Finds the largest value of the instance's distance at which a valid assignment exists. A resource that has
// a distance of its own keeps it. An assignment that is valid at one distance is valid at every smaller one,
// so the search can bisect. Counting first gives a cheap ceiling. Then the engine probes the distances below
// it, and each round gives a probe more work than the last, so that one hard distance cannot use up the
// budget.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/message.hpp"
#include "model/outcome.hpp"

namespace distmatch::explain {

Instance with_distance(const Instance& instance, std::int64_t distance);

class DistanceSearch {
 public:
  // `start` holds edge indices and may break any rule.
  DistanceSearch(Instance instance, std::vector<int> start, Budget& budget);

  // Narrows the range until it is closed, or the steps or the budget are spent.
  void advance(std::optional<std::int64_t> steps);

  // Takes in what a run at `best`, or at 1 if that is 0, has shown.
  void learn(const Result& result);

  // The largest distance known to work, or 0, and an assignment that shows it.
  [[nodiscard]] std::int64_t best() const { return works_; }
  [[nodiscard]] const std::vector<int>& witness() const { return witness_; }
  [[nodiscard]] bool proven() const { return works_ + 1 == fails_; }

  // A sentence on what has been found and what is proven.
  [[nodiscard]] Message note() const;

 private:
  void adopt(std::vector<int> edges);
  void lower_ceiling();

  Instance instance_;
  Budget& budget_;
  std::vector<int> witness_;
  std::int64_t top_;  // no larger distance forbids more
  std::int64_t works_ = 0;
  std::int64_t fails_;
  std::int64_t steps_a_probe_;
};

}  // namespace distmatch::explain
