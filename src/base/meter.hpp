// Counts one task's work, so that what it does depends on its input and never on the clock, unless the
// clock ends the whole run. A step is a few nanoseconds. Asking is cheap: it reads the clock seldom.
#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <utility>

#include "base/budget.hpp"

namespace distmatch {

class Meter {
 public:
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max() / 4;

  explicit Meter(Budget& budget, std::int64_t limit = unlimited) : budget_(&budget), limit_(limit) {}

  // Shared with other threads: they read how far the task has got, and may call it off.
  struct Clock {
    std::atomic<std::int64_t> now = 0;  // in steps; it never goes back
    std::atomic<bool> cancelled = false;
  };
  Meter(Budget& budget, Clock& clock)
      : budget_(&budget), limit_(unlimited), clock_(&clock), began_(clock.now) {}

  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  void count(std::int64_t steps) { steps_ += steps; }

  // A fresh meter for a piece of this task. Count its steps here afterwards.
  [[nodiscard]] Meter part(std::int64_t limit) const {
    Meter piece(*budget_, limit);
    piece.clock_ = clock_;
    piece.began_ = began_ + steps_;
    return piece;
  }

  void set_clock() const {
    if (clock_ != nullptr && began_ + steps_ > clock_->now) clock_->now = began_ + steps_;
  }

  // Whether the clock or the user has ended the run.
  bool expired() {
    if (steps_ >= next_look_ && !expired_) {
      next_look_ = steps_ + steps_between_looks;
      set_clock();
      expired_ = called_off();
    }
    return expired_;
  }

  // The same, asked afresh.
  [[nodiscard]] bool called_off() const {
    return (clock_ != nullptr && clock_->cancelled) || budget_->expired();
  }

  // Between passes that cannot stop half way: throws if the run is over and a pass would take long.
  struct Expired {};
  static constexpr int quick_edges = 100'000;
  void check(int edges) const {
    if (edges > quick_edges && called_off()) throw Expired{};
  }

  // Expired, or past this task's limit.
  bool over() { return steps_ >= limit_ || expired(); }

  // For a run on one thread, which can charge the budget as it goes. False once that is exhausted.
  bool spend(std::int64_t steps = 1) {
    if ((steps_ += steps) >= next_look_) {
      budget_->spend(std::exchange(steps_, 0));
      next_look_ = steps_between_looks;
      expired_ = expired_ || budget_->exhausted();
    }
    return !expired_;
  }
  [[nodiscard]] bool stopped() const { return expired_; }
  [[nodiscard]] StopReason reason() const { return expired_ ? budget_->reason() : StopReason::finished; }

 private:
  static constexpr std::int64_t steps_between_looks = 5'000;

  Budget* budget_;
  std::int64_t limit_;
  Clock* clock_ = nullptr;
  std::int64_t began_ = 0;  // on that clock
  std::int64_t steps_ = 0;
  std::int64_t next_look_ = 0;
  bool expired_ = false;
};

}  // namespace distmatch
