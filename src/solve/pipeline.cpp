#include "solve/pipeline.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace distmatch::engine {
namespace {

class PipelineRun {
 public:
  PipelineRun(const Pipeline& pipeline, int threads, Budget& budget)
      : pipeline_(pipeline), budget_(budget), depth_(threads == 1 ? 1 : threads + (threads + 1) / 2) {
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

  void cancel() {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
    changed_.notify_all();
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!cancelled_ && !queue_.empty()) {
      if (std::this_thread::get_id() == caller_) pipeline_.tick();
      if (started_ == queue_.size()) {
        changed_.wait_for(lock, std::chrono::milliseconds(5));
        continue;
      }
      Entry& entry = queue_[started_++];
      lock.unlock();
      Meter meter(budget_, Meter::unlimited, &cancelled_);
      Apply apply = entry.task(meter);
      entry.task = nullptr;
      lock.lock();
      entry = {nullptr, std::move(apply), meter.steps(), true};
      apply_in_order();
      changed_.notify_all();
    }
  }

  void apply_in_order() {
    while (!cancelled_ && !queue_.empty() && queue_.front().done) {
      budget_.spend(queue_.front().steps);
      queue_.front().apply();
      queue_.pop_front();
      --started_;
      cancelled_ = pipeline_.finished();
      if (!cancelled_) refill();
    }
    if (!cancelled_ && budget_.expired()) queue_.resize(started_);
  }

  void refill() {
    while (!draining_ && queue_.size() < depth_) {
      Task task = budget_.exhausted() ? nullptr : pipeline_.plan();
      draining_ = !task;
      if (task) queue_.push_back({std::move(task)});
    }
  }

  const Pipeline& pipeline_;
  Budget& budget_;
  std::size_t depth_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Entry> queue_;
  std::size_t started_ = 0;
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
