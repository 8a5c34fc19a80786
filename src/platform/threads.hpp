// Threads, locks and cores. With DISTMATCH_THREADS off, as on wasm32-wasi, the same names stand for
// nothing: a Thread never runs, and nothing locks or waits. That is right for code whose calling thread
// takes all the work that no other thread has taken, as in ThreadPool.
#pragma once

#include <chrono>
#include <span>

#if DISTMATCH_THREADS
#include <condition_variable>
#include <mutex>
#include <thread>
#endif

namespace distmatch::platform {

#if DISTMATCH_THREADS
using Mutex = std::mutex;
using Lock = std::unique_lock<Mutex>;
using Condition = std::condition_variable;
using Thread = std::thread;
using std::this_thread::yield;
#else
struct Mutex {};
struct Lock {
  explicit Lock(Mutex& /*mutex*/) {}
  void lock() {}
  void unlock() {}
};
struct Condition {
  void notify_all() {}
  void wait(Lock& /*lock*/, auto /*holds*/) {}
  bool wait_for(Lock& /*lock*/, auto /*time*/, auto holds) { return holds(); }
};
struct Thread {
  explicit Thread(auto /*work*/) {}
  void join() {}
};
inline void yield() {}
#endif

// Differs between threads that run at the same time.
const void* this_thread();

// How many threads to run if so many are wanted. 0 asks for one on each core that this process may use.
int usable_threads(int wanted);

// Linux may wake a thread on the core of the one that woke it, and leave both there for longer than a run.
// So this keeps them off the caller's core, unless that is `avoided` already. Returns the core, or -1.
int keep_off_this_core(std::span<Thread> threads, int avoided);

// Whether it came to hold within a moment. Waking a sleeping thread costs more than many of our tasks do.
bool spin_until(auto holds) {
  constexpr std::chrono::milliseconds moment(1);
  const auto give_up = std::chrono::steady_clock::now() + moment;
  while (!holds()) {
    if (std::chrono::steady_clock::now() > give_up) return false;
    yield();
  }
  return true;
}

}  // namespace distmatch::platform
