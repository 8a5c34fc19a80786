#include "base/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "distmatch/error.hpp"

namespace distmatch {
namespace {

constexpr int most_threads = 256;
constexpr double tick_seconds = 0.05;
constexpr std::int64_t steps_per_unit = 1000;

}  // namespace

Budget::Budget(const Options& options, Instruments* instruments)
    : options_(options), instruments_(instruments) {
  if (!(options.time_limit >= 0)) throw Error("time limit: must be 0 or more seconds");
  if (!(options.gap >= 0)) throw Error("gap: must be 0 or more");
  if (options.work_limit.value_or(0) < 0) throw Error("work limit: must be 0 or more");
  if (options.threads < 0 || options.threads > most_threads) {
    throw Error(fmt::format("threads: must be from 1 to {}, or 0 for one a core", most_threads));
  }
  threads_ = std::clamp(platform::usable_threads(options.threads), 1, most_threads);
  if (options.work_limit && *options.work_limit < std::numeric_limits<std::int64_t>::max() / steps_per_unit) {
    most_steps_ = *options.work_limit * steps_per_unit;
  }
}

Budget::Budget(Budget& parent, std::optional<std::int64_t> steps)
    : options_(parent.options_),
      instruments_(parent.instruments_),
      parent_(&parent),
      start_(parent.start_),
      threads_(parent.threads_),
      most_steps_(steps) {}

double Budget::elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

bool Budget::expired() {
  if (parent_ != nullptr) return parent_->expired();
  if (expired_) return true;
  const double now = elapsed();
  if (options_.interrupt != nullptr && *options_.interrupt) {
    stop(StopReason::interrupted);
  } else if (now >= options_.time_limit) {
    stop(StopReason::time_limit);
  } else if (platform::this_thread() == owner_ && now >= progress_.seconds + tick_seconds) {
    call_progress();
  }
  return expired_;
}

void Budget::spend(std::int64_t steps) {
  spent_.fetch_add(steps, std::memory_order_relaxed);
  if (parent_ != nullptr) parent_->spend(steps);
}

std::int64_t Budget::steps_left() const {
  return std::max<std::int64_t>(most_steps_.value_or(std::numeric_limits<std::int64_t>::max()) - spent_, 0);
}

bool Budget::exhausted() {
  if (parent_ != nullptr ? parent_->exhausted() : expired()) return true;
  if (!most_steps_ || spent_ < *most_steps_) return false;
  reason_ = StopReason::work_limit;
  return true;
}

StopReason Budget::reason() const {
  if (parent_ != nullptr && parent_->reason() != StopReason::finished) return parent_->reason();
  return reason_;
}

void Budget::report(std::optional<double> objective, std::optional<double> bound) {
  if (parent_ != nullptr || (objective == progress_.objective && bound == progress_.bound)) return;
  progress_.objective = objective;
  progress_.bound = bound;
  progress_.gap = objective && bound ? std::optional(relative_gap(*objective, *bound)) : std::nullopt;
  call_progress();
}

void Budget::rethrow() const {
  if (thrown_) std::rethrow_exception(thrown_);
}

void Budget::call_progress() {
  progress_.seconds = elapsed();
  if (!options_.progress || thrown_) return;
  try {
    if (!options_.progress(progress_)) stop(StopReason::interrupted);
  } catch (...) {
    thrown_ = std::current_exception();  // held back, as other threads may be at work
    stop(StopReason::interrupted);
  }
}

void Budget::stop(StopReason reason) {
  reason_ = reason;
  expired_ = true;
}

double relative_gap(double objective, double bound) {
  return objective == bound ? 0
                            : std::abs(bound - objective) / std::max(std::abs(objective), std::abs(bound));
}

}  // namespace distmatch
