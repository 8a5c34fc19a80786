#include "engine/schedule/pipeline.hpp"

#include <algorithm>
#include <utility>

namespace distmatch::engine {
namespace {

class PipelineRun {
 public:
  PipelineRun(const Pipeline& pipeline, Budget& budget)
      : pipeline_(pipeline), budget_(budget), lanes_(pipeline.lanes) {
    for (Lane& lane : lanes_) refill(lane);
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
  enum class State { idle, planned, running, done };
  struct Lane {
    std::atomic<State> state = State::idle;
    Meter::Clock clock;
    Task task;
    Apply apply;
    std::int64_t steps = 0;
  };

  void cancel() {
    const platform::Lock lock(mutex_);
    stop();
  }
  void stop() {
    cancelled_ = true;
    for (Lane& lane : lanes_) lane.clock.cancelled = true;
    changed_.notify_all();
  }

  // Of the lanes in these states, the one whose clock is furthest behind, if any. Clocks only advance, so if
  // its task is done, no other can end before it.
  Lane* hindmost(State least = State::planned, State most = State::done) {
    std::pair<Lane*, std::int64_t> found = {nullptr, 0};
    for (Lane& lane : lanes_) {
      if (const State state = lane.state; state < least || state > most) continue;
      if (const std::int64_t now = lane.clock.now; found.first == nullptr || now < found.second)
        found = {&lane, now};
    }
    return found.first;
  }
  Lane* planned() { return hindmost(State::planned, State::planned); }

  // A clock advances without a signal, so this looks again and again.
  void wait(platform::Lock& lock) {
    constexpr std::chrono::microseconds pause(500);
    const auto moved_on = [this] {
      const Lane* next = hindmost();
      return cancelled_ || next == nullptr || next->state == State::done || planned() != nullptr;
    };
    lock.unlock();
    platform::spin_until(moved_on);
    lock.lock();
    changed_.wait_for(lock, pause, moved_on);
  }

  void serve() {
    platform::Lock lock(mutex_);
    while (!cancelled_) {
      Lane* const next = hindmost();
      if (next == nullptr) return changed_.notify_all();
      if (next->state == State::done) {
        apply(*next);
        continue;
      }
      if (platform::this_thread() == caller_) pipeline_.tick();
      Lane* const lane = planned();
      lane == nullptr ? wait(lock) : run(*lane, lock);
    }
  }

  void run(Lane& lane, platform::Lock& lock) {
    lane.state = State::running;
    lock.unlock();
    Meter meter(budget_, lane.clock);
    lane.apply = budget_.expired() ? [] {} : lane.task(meter);
    lane.task = nullptr;
    lane.steps = meter.steps();
    meter.set_clock();
    lock.lock();
    lane.state = State::done;
  }

  void apply(Lane& lane) {
    budget_.spend(lane.steps);
    std::exchange(lane.apply, nullptr)();
    if (pipeline_.finished()) return stop();
    refill(lane);
  }

  void refill(Lane& lane) {
    if (!draining_ && !budget_.exhausted()) lane.task = pipeline_.plan();
    draining_ = !lane.task;
    lane.state = draining_ ? State::idle : State::planned;
  }

  const Pipeline& pipeline_;
  Budget& budget_;
  std::vector<Lane> lanes_;
  const void* caller_ = platform::this_thread();
  platform::Mutex mutex_;
  platform::Condition changed_;
  bool draining_ = false;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace

void Pipeline::run(ThreadPool& pool, Budget& budget) const {
  PipelineRun run(*this, budget);
  pool.run(pool.size(), [&](int) { run.work(); });
  tick();
}

}  // namespace distmatch::engine
