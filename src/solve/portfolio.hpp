// Shares work out among the parts of the search. Those that close the gap bit by bit get it in proportion
// to what each has lately closed for a step, and never nothing. Those that only pay at the end get a
// share that the caller sets. A choice costs a pass over the parts.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace distmatch::engine {

enum class Arm : std::uint8_t {
  prices,
  beam,
  replan_all,
  replan_region,
  flows,
  sweep,
  tree,
  highs,
  refutation
};

class Portfolio {
 public:
  static constexpr int arms = 9;
  using Weights = std::array<double, arms>;

  // From a small floor up to about 1.
  [[nodiscard]] double merit(Arm arm) const {
    double best = 1e-300;
    for (const Record& record : records_) best = std::max(best, record.rate());
    const Record& mine = records_[index(arm)];
    if (mine.steps == 0) return 1;
    if (best == 1e-300) return 0.5;
    return least_merit + mine.rate() / best;
  }

  [[nodiscard]] bool pays(Arm arm) const { return records_[index(arm)].closed > 0; }

  // What a task planned for `effort` will take, going by the arm's last.
  [[nodiscard]] double expected_steps(Arm arm, std::int64_t effort) const {
    return records_[index(arm)].overrun * static_cast<double>(effort);
  }

  // The arm of some weight that is furthest behind its share.
  Arm choose(const Weights& weights, std::int64_t effort) {
    double total = 0;
    for (const double weight : weights) total += weight;
    int best = -1;
    for (int arm = 0; arm < arms; ++arm) {
      if (weights[arm] <= 0) continue;
      records_[arm].credit += static_cast<double>(effort) * weights[arm] / total;
      if (best < 0 || records_[arm].credit > records_[best].credit) best = arm;
    }
    records_[best].credit -= static_cast<double>(effort);
    return static_cast<Arm>(best);
  }

  // A task that was planned for `effort` took `steps` and closed so much of the gap.
  void settle(Arm arm, std::int64_t effort, std::int64_t steps, double closed) {
    Record& record = records_[index(arm)];
    record.credit -= static_cast<double>(std::max(steps, effort / 4) - effort);
    record.steps = memory * record.steps + static_cast<double>(steps) + 1;
    record.overrun = static_cast<double>(steps) / static_cast<double>(effort);
    record.closed = memory * record.closed + closed;
  }

  static int index(Arm arm) { return static_cast<int>(arm); }

 private:
  static constexpr double least_merit = 0.04;
  static constexpr double memory = 0.6;

  struct Record {
    double credit = 0;
    double steps = 0;
    double closed = 0;
    double overrun = 1;

    [[nodiscard]] double rate() const { return steps > 0 ? closed / steps : 0; }
  };

  std::array<Record, arms> records_;
};

}  // namespace distmatch::engine
