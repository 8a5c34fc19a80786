#include "engine/schedule/pipeline.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "engine/engine_support.hpp"
#include "support/needs.hpp"

namespace distmatch::engine {
namespace {

// The first task cannot end until three later ones have been applied, so this would hang if it held them up.
TEST(Pipeline, AppliesShortTasksBeforeALongOneThatWasPlannedFirst) {
  SKIP_WITHOUT(THREADS);
  const Options options = patient(2);
  Budget budget(options);
  ThreadPool pool(budget);
  std::vector<int> applied;
  std::atomic<int> count = 0;
  int planned = 0;
  const auto plan = [&]() -> Job {
    if (planned == 8) return {};
    const int number = planned++;
    const Task task = [&, number](Meter&) -> Apply {
      while (number == 0 && count < 3) std::this_thread::yield();
      return [&, number] {
        applied.push_back(number);
        ++count;
      };
    };
    return {task, number == 0 ? 25.0 : 10.0};
  };
  Pipeline{plan, [] { return false; }, [] {}}.run(pool, budget);
  EXPECT_THAT(applied, testing::ElementsAre(1, 2, 3, 4, 0, 5, 6, 7));
}

}  // namespace
}  // namespace distmatch::engine
