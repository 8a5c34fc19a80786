// Runs tasks on all threads with the outcome of a fixed sequential order. A few more tasks than threads are
// under way. Results are applied in the order in which the tasks would end if each took its expected steps,
// and each makes room for a new task. So what a task sees never depends on timing, and a long task holds
// up no short one.
#pragma once

#include <functional>

#include "base/meter.hpp"
#include "base/thread_pool.hpp"

namespace distmatch::engine {

// A task runs on any thread, and returns what is to be done with its result.
using Apply = std::function<void()>;
using Task = std::function<Apply(Meter&)>;

struct Job {
  Task task;  // an empty one lets the pipeline drain
  double expected_steps = 0;
};

struct Pipeline {
  // How many tasks are under way at most.
  static int depth(int threads) { return threads == 1 ? 1 : threads + (threads + 1) / 2; }

  // These and every Apply run one at a time.
  std::function<Job()> plan;
  std::function<bool()> finished;  // asked after each Apply; true drops the tasks under way
  std::function<void()> tick;      // runs on the calling thread, soon after any Apply

  // Spends each task's steps as it is applied. If the budget expires, tasks under way are still applied.
  void run(ThreadPool& pool, Budget& budget) const;
};

}  // namespace distmatch::engine
