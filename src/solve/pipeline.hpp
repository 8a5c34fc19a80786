// Runs tasks on all threads with the outcome of a fixed sequential order. Results are applied in the order
// in which their tasks were planned, and a task is planned the moment that the one a fixed number before it
// has been applied. So what a task sees never depends on timing, and threads need not wait in step.
#pragma once

#include <functional>

#include "model/thread_pool.hpp"
#include "solve/core/meter.hpp"

namespace distmatch::engine {

// A task runs on any thread, and returns what is to be done with its result.
using Apply = std::function<void()>;
using Task = std::function<Apply(Meter&)>;

struct Pipeline {
  // These and every Apply run one at a time.
  std::function<Task()> plan;      // an empty task lets the pipeline drain
  std::function<bool()> finished;  // asked after each Apply; true drops the tasks under way
  std::function<void()> tick;      // runs on the calling thread, soon after any Apply

  // Spends each task's steps as it is applied. If the budget expires, tasks under way are still applied.
  void run(ThreadPool& pool, Budget& budget) const;
};

}  // namespace distmatch::engine
