#include "platform/threads.hpp"

#if DISTMATCH_THREADS
#include <pthread.h>
#include <sched.h>
#endif

namespace distmatch::platform {

const void* this_thread() {
  static thread_local char mark;
  return &mark;
}

#if DISTMATCH_THREADS
int usable_threads(int wanted) {
  if (wanted > 0) return wanted;
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return static_cast<int>(Thread::hardware_concurrency());
}

int keep_off_this_core(std::span<Thread> threads, int avoided) {
  const int core = sched_getcpu();
  cpu_set_t cores;
  if (core < 0 || core == avoided || sched_getaffinity(0, sizeof cores, &cores) != 0) return core;
  if (CPU_COUNT(&cores) > std::ssize(threads)) CPU_CLR(core, &cores);
  for (Thread& thread : threads) pthread_setaffinity_np(thread.native_handle(), sizeof cores, &cores);
  return core;
}

#else
int usable_threads(int /*wanted*/) { return 1; }
int keep_off_this_core(std::span<Thread> /*threads*/, int /*avoided*/) { return -1; }

#endif

}  // namespace distmatch::platform
