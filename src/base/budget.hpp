// When a run must stop: by the clock, by counted work, or on request. Asking costs one read of the
// clock, so ask about once a millisecond. Safe to share between threads.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <optional>

#include "base/instruments.hpp"
#include "distmatch/options.hpp"
#include "distmatch/result.hpp"
#include "platform/threads.hpp"

namespace distmatch {

class Budget {
 public:
  // Starts the clock. Throws Error if an option is out of range. The options must outlive it.
  explicit Budget(const Options& options, Instruments* instruments = nullptr);

  // For a side task: ends with `parent`, or after so much work of its own, and reports no progress.
  Budget(Budget& parent, std::optional<std::int64_t> steps);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] Instruments* instruments() const { return instruments_; }
  [[nodiscard]] bool uses(std::string_view technique) const {
    return instruments_ == nullptr || !instruments_->left_out.contains(technique);
  }

  // Whether the clock or the user has ended the run. On the thread that made the budget, it also
  // keeps the progress callback ticking.
  [[nodiscard]] bool expired();

  // Counts elementary steps, such as visits to an edge.
  void spend(std::int64_t steps);
  [[nodiscard]] std::int64_t spent() const { return spent_; }
  [[nodiscard]] std::int64_t steps_left() const;

  // Expired, or out of work. To keep runs repeatable, ask only where no other thread is spending.
  [[nodiscard]] bool exhausted();

  // Why `exhausted` said yes; `finished` if it never did.
  [[nodiscard]] StopReason reason() const;

  // Tells the progress callback of new values. Only from the thread that made the budget.
  void report(std::optional<double> objective, std::optional<double> bound);
  [[nodiscard]] const Progress& progress() const { return progress_; }

  // Throws what the progress callback threw, which stopped the run.
  void rethrow() const;

 private:
  using Clock = std::chrono::steady_clock;

  void call_progress();
  void stop(StopReason reason);

  const Options& options_;
  Instruments* instruments_;
  Budget* parent_ = nullptr;
  Clock::time_point start_ = Clock::now();
  const void* owner_ = platform::this_thread();
  int threads_ = 1;
  std::optional<std::int64_t> most_steps_;
  std::atomic<std::int64_t> spent_ = 0;
  std::atomic<StopReason> reason_ = StopReason::finished;
  std::atomic<bool> expired_ = false;
  Progress progress_;
  std::exception_ptr thrown_;
};

// |bound - objective| over the larger of their sizes.
double relative_gap(double objective, double bound);

}  // namespace distmatch
