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
  const auto plan = [&]() -> Task {
    if (planned == 7) return {};
    return [&, number = planned++](Meter& meter) -> Apply {
      meter.count(number == 0 ? 35 : 10);
      meter.set_clock();
      while (number == 0 && count < 3) std::this_thread::yield();
      return [&, number] {
        applied.push_back(number);
        ++count;
      };
    };
  };
  Pipeline{2, plan, [] { return false; }, [] {}}.run(pool, budget);
  EXPECT_THAT(applied, testing::ElementsAre(1, 2, 3, 0, 4, 5, 6));
}

TEST(Pipeline, AppliesInOneOrderWhateverTheThreadsAndTheirSpeed) {
  SKIP_WITHOUT(THREADS);
  const auto order_with = [](int threads) {
    const Options options = patient(threads);
    Budget budget(options);
    ThreadPool pool(budget);
    Random steps(1);
    Random delays(threads);
    std::vector<int> applied;
    int planned = 0;
    const auto plan = [&]() -> Task {
      if (planned == 200) return {};
      return
          [&, number = planned++, pieces = steps.below(5), delay = delays.below(50)](Meter& meter) -> Apply {
            for (int piece = 0; piece < pieces; ++piece) {
              Meter own = meter.part(Meter::unlimited);
              own.count(7);
              own.set_clock();
              std::this_thread::sleep_for(std::chrono::microseconds(delay));
              meter.count(own.steps());
            }
            return [&, number] { applied.push_back(number); };
          };
    };
    Pipeline{3, plan, [] { return false; }, [] {}}.run(pool, budget);
    return applied;
  };
  const std::vector<int> alone = order_with(1);
  EXPECT_THAT(alone, testing::SizeIs(200));
  EXPECT_FALSE(std::ranges::is_sorted(alone));
  for (const int threads : {2, 3}) EXPECT_EQ(order_with(threads), alone);
}

}  // namespace
}  // namespace distmatch::engine
