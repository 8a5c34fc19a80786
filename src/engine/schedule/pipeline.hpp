// Runs tasks on all threads with an outcome that does not depend on timing. Each thread has a lane, whose
// logical clock is the steps that its tasks have counted. A result is applied once every other lane's clock
// has passed the task's end, and the lane then gets its next task. So results come in the order of their
// logical ends, and a thread waits only as far as steps differ in real time from one task to another.
#pragma once

#include <functional>

#include "base/meter.hpp"
#include "base/thread_pool.hpp"

namespace distmatch::engine {

// A task runs on any thread, and returns what is to be done with its result.
using Apply = std::function<void()>;
using Task = std::function<Apply(Meter&)>;

struct Pipeline {
  int lanes;  // more of them than threads fill such waits, but each then advances more slowly

  // These and every Apply run one at a time.
  std::function<Task()> plan;      // an empty task lets the pipeline drain
  std::function<bool()> finished;  // asked after each Apply; true drops the tasks under way
  std::function<void()> tick;      // runs on the calling thread, soon after any Apply

  // Spends each task's steps as it is applied. If the budget expires, tasks under way are still applied.
  void run(ThreadPool& pool, Budget& budget) const;
};

}  // namespace distmatch::engine
