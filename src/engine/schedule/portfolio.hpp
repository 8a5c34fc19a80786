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
  sections,
  sweep,
  tree,
  highs,
  refutation
};

constexpr bool pays_bit_by_bit(Arm arm) { return arm <= Arm::sections; }

class Portfolio {
 public:
  static constexpr int arms = static_cast<int>(Arm::refutation) + 1;
  using Weights = std::array<double, arms>;

  static int index(Arm arm) { return static_cast<int>(arm); }

  // From a small floor up to about 1.
  [[nodiscard]] double merit(Arm arm) const {
    const double best = std::ranges::max(records_, {}, &Record::rate).rate();
    const Record& mine = records_[index(arm)];
    if (mine.steps == 0) return 1;
    return best > 0 ? least_merit + mine.rate() / best : 0.5;
  }

  [[nodiscard]] bool pays(Arm arm) const { return records_[index(arm)].closed > 0; }

  // For an arm whose first task will take about so long, whatever the effort.
  void expect(Arm arm, std::int64_t steps) { records_[index(arm)].last_steps = static_cast<double>(steps); }

  struct Choice {
    Arm arm;
    std::int64_t effort;
    double expected_steps;  // going by the arm's last task
  };

  // The arm of some weight that is furthest behind its share.
  Choice choose(const Weights& weights, std::int64_t effort) {
    weights_ = weights;
    share_out(static_cast<double>(effort));
    int best = -1;
    for (int arm = 0; arm < arms; ++arm) {
      if (weights[arm] > 0 && (best < 0 || records_[arm].credit > records_[best].credit)) best = arm;
    }
    // A task that overran had a least size, which does not grow with the effort.
    const Record& record = records_[best];
    const double expected =
        std::max(record.last_steps, std::min(record.overrun, 1.0) * static_cast<double>(effort));
    records_[best].credit -= expected;
    share_out(expected - static_cast<double>(effort));
    return {static_cast<Arm>(best), effort, expected};
  }

  // The chosen task took `steps` and closed so much of the gap.
  void settle(const Choice& choice, std::int64_t steps, double closed) {
    Record& record = records_[index(choice.arm)];
    const auto charged = static_cast<double>(std::max(steps, choice.effort / 8));
    record.credit -= charged - choice.expected_steps;
    share_out(charged - choice.expected_steps);
    record.overrun = charged / static_cast<double>(choice.effort);
    // Expecting too little stalls the pipeline, so one short task is soon forgotten.
    record.last_steps = std::max(charged, 0.8 * record.last_steps);
    record.steps = memory * record.steps + static_cast<double>(steps) + 1;
    record.closed = memory * record.closed + closed;
  }

 private:
  static constexpr double least_merit = 0.04;
  static constexpr double memory = 0.6;

  struct Record {
    double credit = 0;  // in steps; the credits sum to 0
    double overrun = 1;
    double last_steps = 0;
    double steps = 0;
    double closed = 0;

    [[nodiscard]] double rate() const { return steps > 0 ? closed / steps : 0; }
  };

  void share_out(double steps) {
    double total = 0;
    for (const double weight : weights_) total += weight;
    for (int arm = 0; arm < arms; ++arm) records_[arm].credit += steps * weights_[arm] / total;
  }

  std::array<Record, arms> records_;
  Weights weights_{};
};

}  // namespace distmatch::engine
