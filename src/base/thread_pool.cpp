#include "base/thread_pool.hpp"

#include <algorithm>
#include <utility>

namespace distmatch {

ThreadPool::~ThreadPool() {
  {
    const platform::Lock lock(mutex_);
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
  avoided_core_ = platform::keep_off_this_core(threads_, avoided_core_);
  {
    const platform::Lock lock(mutex_);
    task_ = &task;
    count_ = count;
    unfinished_ = count;
    unclaimed_ = count;
  }
  wake_.notify_all();
  take_tasks();
  constexpr std::chrono::milliseconds tick_pause(10);
  const auto finished = [this] { return unfinished_ == 0; };
  for (bool over = platform::spin_until(finished); !over;) {
    static_cast<void>(budget_.expired());  // keeps the progress callback ticking
    platform::Lock lock(mutex_);
    over = done_.wait_for(lock, tick_pause, finished);
  }
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void ThreadPool::serve() {
  const auto called = [this] { return unclaimed_ != 0; };
  for (;;) {
    if (!platform::spin_until(called) || unclaimed_ < 0) {
      platform::Lock lock(mutex_);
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
      const platform::Lock lock(mutex_);
      thrown_ = std::current_exception();
    }
    if (--unfinished_ == 0) {
      const platform::Lock lock(mutex_);
      done_.notify_all();
    }
  }
}

}  // namespace distmatch
