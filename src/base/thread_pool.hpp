// Runs numbered tasks on a fixed set of threads, which start on first use. The caller works too, and
// waiting threads spin briefly before they sleep, so a batch costs about a microsecond.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "platform/threads.hpp"

namespace distmatch {

class ThreadPool {
 public:
  explicit ThreadPool(Budget& budget) : budget_(budget), size_(budget.threads()) {}
  ThreadPool(Budget& budget, int size) : budget_(budget), size_(size) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  [[nodiscard]] int size() const { return size_; }

  // Calls task(0) to task(count - 1), in any order, and waits. Rethrows what one of them threw.
  // A task must not use the same pool.
  void run(int count, const std::function<void(int)>& task);

 private:
  void serve();
  void take_tasks();

  Budget& budget_;
  int size_;
  std::vector<platform::Thread> threads_;
  platform::Mutex mutex_;
  platform::Condition wake_;
  platform::Condition done_;
  const std::function<void(int)>* task_ = nullptr;
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  int count_ = 0;
  std::atomic<int> avoided_core_ = -1;
  bool closing_ = false;
  std::exception_ptr thrown_;
};

// As `ThreadPool::run`, but on the calling thread if there is no pool.
inline void for_each_index(ThreadPool* pool, int count, const std::function<void(int)>& task) {
  if (pool != nullptr) return pool->run(count, task);
  for (int index = 0; index < count; ++index) task(index);
}

}  // namespace distmatch
