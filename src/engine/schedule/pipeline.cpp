#include "engine/schedule/pipeline.hpp"

#include <deque>
#include <map>
#include <utility>

namespace distmatch::engine {
namespace {

class PipelineRun {
 public:
  PipelineRun(const Pipeline& pipeline, int threads, Budget& budget)
      : pipeline_(pipeline), budget_(budget), depth_(Pipeline::depth(threads)) {
    refill();
  }

  void work() {
    try {
      serve();
    } catch (const Meter::Expired&) {
      cancel();
    } catch (...) {
      cancel();
      throw;
    }
  }

 private:
  struct Entry {
    Task task;
    Apply apply;
    std::int64_t steps = 0;
    bool done = false;
  };
  using Queue = std::multimap<double, Entry>;  // by when they are due, in steps

  void cancel() {
    const platform::Lock lock(mutex_);
    cancelled_ = true;
    changed_.notify_all();
  }

  void wait(platform::Lock& lock) {
    constexpr std::chrono::milliseconds tick_pause(5);
    const auto moved_on = [this, seen = tasks_done_.load()] { return cancelled_ || tasks_done_ != seen; };
    lock.unlock();
    platform::spin_until(moved_on);
    lock.lock();
    changed_.wait_for(lock, tick_pause, moved_on);
  }

  void serve() {
    platform::Lock lock(mutex_);
    while (!cancelled_ && !queue_.empty()) {
      if (platform::this_thread() == caller_) pipeline_.tick();
      if (waiting_.empty()) {
        wait(lock);
        continue;
      }
      Entry& entry = waiting_.front()->second;
      waiting_.pop_front();
      lock.unlock();
      Meter meter(budget_, Meter::unlimited, &cancelled_);
      Apply apply = entry.task(meter);
      entry.task = nullptr;
      lock.lock();
      entry = {nullptr, std::move(apply), meter.steps(), true};
      apply_in_order();
      ++tasks_done_;
      changed_.notify_all();
    }
  }

  void apply_in_order() {  // NOLINT(misc-no-recursion): once
    while (!cancelled_ && !queue_.empty() && queue_.begin()->second.done) {
      const auto& [due, entry] = *queue_.begin();
      now_ = due;
      budget_.spend(entry.steps);
      entry.apply();
      queue_.erase(queue_.begin());
      cancelled_ = pipeline_.finished();
      if (!cancelled_) refill();
    }
    if (cancelled_ || waiting_.empty() || !budget_.expired()) return;
    for (const auto entry : std::exchange(waiting_, {})) entry->second = {nullptr, [] {}, 0, true};
    apply_in_order();
  }

  void refill() {
    while (!draining_ && queue_.size() < depth_) {
      Job job = budget_.exhausted() ? Job{} : pipeline_.plan();
      draining_ = !job.task;
      if (job.task) waiting_.push_back(queue_.emplace(now_ + job.expected_steps, Entry{std::move(job.task)}));
    }
  }

  const Pipeline& pipeline_;
  Budget& budget_;
  std::size_t depth_;
  const void* caller_ = platform::this_thread();
  platform::Mutex mutex_;
  platform::Condition changed_;
  Queue queue_;
  std::deque<Queue::iterator> waiting_;  // not yet started
  double now_ = 0;
  std::atomic<std::int64_t> tasks_done_ = 0;
  bool draining_ = false;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace

void Pipeline::run(ThreadPool& pool, Budget& budget) const {
  PipelineRun run(*this, pool.size(), budget);
  pool.run(pool.size(), [&](int) { run.work(); });
  tick();
}

}  // namespace distmatch::engine
