// Runs numbered tasks on a fixed set of threads, which start on first use. The caller works too, and
// waiting threads spin briefly before they sleep, so a batch costs about a microsecond.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "base/budget.hpp"

namespace distmatch {

// Whether it came to hold within a moment. Waking a sleeping thread costs more than many of our tasks do.
template <class Condition>
bool spin_until(Condition holds) {
  const auto give_up = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (!holds()) {
    if (std::chrono::steady_clock::now() > give_up) return false;
    std::this_thread::yield();
  }
  return true;
}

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

  // For a thread that a task has started: lets it use the core that the pool's own threads keep off.
  void free_this_thread() const;

 private:
  void keep_off_this_core();
  void serve();
  void take_tasks();

  Budget& budget_;
  int size_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable done_;
  const std::function<void(int)>* task_ = nullptr;
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  int count_ = 0;
  std::atomic<int> avoided_core_ = -1;
  bool closing_ = false;
  std::exception_ptr thrown_;
};

}  // namespace distmatch
