#include "base/thread_pool.hpp"

#include <utility>

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

namespace distmatch {

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
    unclaimed_ = -1;  // ends the spinning
  }
  wake_.notify_all();
  for (auto& thread : threads_) thread.join();
}

void ThreadPool::run(int count, const std::function<void(int)>& task) {
  if (count <= 1 || size_ <= 1) {
    for (int i = 0; i < count; ++i) task(i);
    return;
  }
  while (std::ssize(threads_) < std::min(size_, count) - 1) {
    threads_.emplace_back([this] { serve(); });
    avoided_core_ = -1;
  }
  keep_off_this_core();
  {
    const std::lock_guard lock(mutex_);
    task_ = &task;
    count_ = count;
    unfinished_ = count;
    unclaimed_ = count;
  }
  wake_.notify_all();
  take_tasks();
  const auto finished = [this] { return unfinished_ == 0; };
  for (bool over = spin_until(finished); !over;) {
    static_cast<void>(budget_.expired());  // keeps the progress callback ticking
    std::unique_lock lock(mutex_);
    over = done_.wait_for(lock, std::chrono::milliseconds(10), finished);
  }
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

// Linux may wake a thread on the core of the one that woke it, and leave both there for longer than a run.
void ThreadPool::keep_off_this_core() {
#ifdef __linux__
  const int core = sched_getcpu();
  if (core < 0 || avoided_core_.exchange(core) == core) return;
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0 || CPU_COUNT(&cores) < size_) return;
  CPU_CLR(core, &cores);
  for (auto& thread : threads_) pthread_setaffinity_np(thread.native_handle(), sizeof cores, &cores);
#endif
}

void ThreadPool::free_this_thread() const {
#ifdef __linux__
  const int core = avoided_core_;
  cpu_set_t cores;
  if (core < 0 || sched_getaffinity(0, sizeof cores, &cores) != 0) return;
  CPU_SET(core, &cores);
  sched_setaffinity(0, sizeof cores, &cores);
#endif
}

void ThreadPool::serve() {
  const auto called = [this] { return unclaimed_ != 0; };
  for (;;) {
    if (!spin_until(called) || unclaimed_ < 0) {
      std::unique_lock lock(mutex_);
      wake_.wait(lock, called);
      if (closing_) return;
    }
    take_tasks();
  }
}

void ThreadPool::take_tasks() {
  for (int left = unclaimed_; left > 0; left = unclaimed_) {
    if (!unclaimed_.compare_exchange_weak(left, left - 1)) continue;
    try {
      (*task_)(count_ - left);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      thrown_ = std::current_exception();
    }
    if (--unfinished_ == 0) {
      const std::lock_guard lock(mutex_);
      done_.notify_all();
    }
  }
}

}  // namespace distmatch
