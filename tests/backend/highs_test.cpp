#include "backend/highs.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "backend/worker/protocol.hpp"
#include "base/random.hpp"
#include "distmatch/error.hpp"
#include "support/needs.hpp"

namespace distmatch::backend {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

// Maximises 3x + 2y with 2x + 2y <= 3.
LinearProgram small_knapsack() {
  LinearProgram program;
  program.add_entry(program.add_column(3, 0, 1, true), 2);
  program.add_entry(program.add_column(2, 0, 1, true), 2);
  program.end_row(-LinearProgram::infinity, 3);
  return program;
}

// Easy to satisfy, but takes HiGHS hours to prove.
LinearProgram hard_knapsack(int columns = 300) {
  Random random(1);
  LinearProgram program;
  for (int c = 0; c < columns; ++c) program.add_column(random.between(500, 600), 0, 1, true);
  for (int row = 0; row < 30; ++row) {
    for (int c = 0; c < columns; ++c) program.add_entry(c, random.between(1, 1000));
    program.end_row(-LinearProgram::infinity, 125.0 * columns);
  }
  return program;
}

// The process that this thread started last.
pid_t worker_pid() {
  std::ifstream children("/proc/thread-self/children");
  pid_t last = 0;
  for (pid_t pid = 0; children >> pid;) last = pid;
  return last;
}

auto count_entries(const std::string& folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

class Highs : public testing::Test {
 public:
  void SetUp() override { SKIP_WITHOUT(HIGHS); }
  void TearDown() override { std::filesystem::remove(script); }

  // Puts in the worker's place a script that says these things, whatever it is asked.
  void use_worker_that_says(const auto&... messages) {
    std::string octal;
    for (const std::span<const std::byte> bytes :
         {std::span<const std::byte>(std::as_bytes(std::span(&messages, 1)))...}) {
      for (const std::byte byte : bytes) octal += fmt::format("\\{:03o}", static_cast<int>(byte));
    }
    std::ofstream(script) << "#!/bin/sh\nprintf '" << octal << "' >&0\nexec cat\n";
    std::filesystem::permissions(script, std::filesystem::perms::owner_all);
    options.worker = script;
  }

  // Runs the hard programme, and calls `act` once there is a solution and a bound.
  HighsAnswer run_until_underway(const std::function<void()>& act) {
    bool acted = false;
    options.improved = [&](auto objective, auto bound) {
      if (objective && bound && !std::exchange(acted, true)) act();
    };
    return run_highs(hard_knapsack(), options, budget);
  }

  std::atomic<bool> interrupt = false;
  Options limits{.time_limit = 120, .interrupt = &interrupt};
  Budget budget{limits};
  HighsOptions options;
  std::string script = testing::TempDir() + "distmatch-worker-" + std::to_string(getpid());
};

TEST_F(Highs, SolvesAnIntegerProgramme) {
  const HighsAnswer answer = run_highs(small_knapsack(), options, budget);
  ASSERT_EQ(answer.end, HighsAnswer::End::optimal);
  EXPECT_THAT(*answer.values, ElementsAre(1, 0));
  EXPECT_EQ(answer.objective, 3);
  EXPECT_EQ(answer.bound, 3);
}

TEST_F(Highs, SolvesItsRelaxation) {
  options.relax = true;
  const HighsAnswer answer = run_highs(small_knapsack(), options, budget);
  ASSERT_EQ(answer.end, HighsAnswer::End::optimal);
  EXPECT_THAT(*answer.values, ElementsAre(DoubleEq(1), DoubleEq(0.5)));
  EXPECT_DOUBLE_EQ(*answer.bound, 4);
  EXPECT_THAT(answer.duals, ElementsAre(DoubleEq(1)));
}

TEST_F(Highs, InteriorPointsReachTheSameVertex) {
  options.relax = true;
  const HighsAnswer simplex = run_highs(hard_knapsack(60), options, budget);
  options.interior = true;
  const HighsAnswer interior = run_highs(hard_knapsack(60), options, budget);
  ASSERT_EQ(interior.end, HighsAnswer::End::optimal);
  EXPECT_THAT(*interior.values, testing::Pointwise(testing::DoubleNear(1e-6), *simplex.values));
  EXPECT_NE(interior.checks, simplex.checks);
}

TEST_F(Highs, ProvesInfeasibility) {
  LinearProgram odd = small_knapsack();
  odd.row_lower[0] = 3;
  EXPECT_EQ(run_highs(odd, options, budget).end, HighsAnswer::End::infeasible);
  LinearProgram empty;
  EXPECT_EQ(run_highs(empty, options, budget).end, HighsAnswer::End::optimal);
  empty.end_row(1, 1);
  EXPECT_EQ(run_highs(empty, options, budget).end, HighsAnswer::End::infeasible);
}

TEST_F(Highs, KeepsWhatItFoundWhenTheBudgetExpires) {
  const HighsAnswer answer = run_until_underway([&] { interrupt = true; });
  EXPECT_EQ(answer.end, HighsAnswer::End::stopped);
  EXPECT_FALSE(answer.failed);
  ASSERT_TRUE(answer.values && answer.bound);
  EXPECT_GT(*answer.bound, answer.objective);
}

TEST_F(Highs, CanBeCancelledWhileTheProgrammeIsBeingSent) {
  int polls = 0;
  options.cancelled = [&] { return ++polls > 40; };
  const HighsAnswer answer = run_highs(hard_knapsack(50'000), options, budget);
  EXPECT_EQ(answer.end, HighsAnswer::End::stopped);
  EXPECT_FALSE(answer.failed || answer.values);
}

TEST_F(Highs, ACrashIsNoProof) {
  if (!std::filesystem::exists("/proc/thread-self/children")) GTEST_SKIP() << "the kernel lists no children";
  const HighsAnswer answer = run_until_underway([] {
    ASSERT_GT(worker_pid(), 0);
    kill(worker_pid(), SIGKILL);
  });
  EXPECT_EQ(answer.end, HighsAnswer::End::stopped);
  EXPECT_TRUE(answer.failed);
  EXPECT_TRUE(answer.values);
}

TEST_F(Highs, TheWorkerHasOneThreadAndOnlyItsOwnDescriptorsAndOutlivesCtrlC) {
  if (!std::filesystem::exists("/proc/thread-self/children")) GTEST_SKIP() << "the kernel lists no children";
  const std::ifstream inheritable("/dev/null");
  int polls_left = -1;
  options.cancelled = [&] { return polls_left > 0 && --polls_left == 0; };
  const HighsAnswer answer = run_until_underway([&] {
    polls_left = 50;
    ASSERT_GT(worker_pid(), 0);
    const std::string folder = "/proc/" + std::to_string(worker_pid());
    EXPECT_EQ(count_entries(folder + "/task"), 1);
    EXPECT_EQ(count_entries(folder + "/fd"), 3);
    kill(worker_pid(), SIGINT);
  });
  EXPECT_FALSE(answer.failed);
}

TEST_F(Highs, TheWorkerDiesWithItsParent) {
  if (!std::filesystem::exists("/proc/thread-self/children")) GTEST_SKIP() << "the kernel lists no children";
  ASSERT_EQ(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);  // the orphan becomes our child
  const pid_t parent = fork();
  if (parent == 0) {
    run_until_underway([] { raise(SIGKILL); });
    _exit(1);
  }
  int status = 0;
  ASSERT_EQ(waitpid(parent, &status, 0), parent);
  ASSERT_TRUE(WIFSIGNALED(status));
  EXPECT_GT(wait(&status), 0);  // would take hours, had it lived on
  prctl(PR_SET_CHILD_SUBREAPER, 0);
}

TEST_F(Highs, ACheckLimitRepeatsExactly) {
  options.check_limit = 3;
  const HighsAnswer first = run_highs(hard_knapsack(60), options, budget);
  const HighsAnswer second = run_highs(hard_knapsack(60), options, budget);
  EXPECT_EQ(first.end, HighsAnswer::End::stopped);
  EXPECT_GE(first.checks, 3);
  EXPECT_EQ(std::tie(first.checks, first.values, first.bound),
            std::tie(second.checks, second.values, second.bound));
}

TEST_F(Highs, RunsOnSeveralThreadsAndLeavesNoDescriptorOpen) {
  SKIP_WITHOUT(THREADS);
  const auto before = count_entries("/proc/self/fd");
  std::vector<std::jthread> threads(4);
  for (auto& thread : threads) {
    thread = std::jthread([&] { EXPECT_EQ(run_highs(small_knapsack(), options, budget).objective, 3); });
  }
  threads.clear();
  EXPECT_EQ(count_entries("/proc/self/fd"), before);
}

TEST_F(Highs, NamesAWorkerThatIsMissingOrDoesNotRun) {
  for (const char* path : {"/no/such/worker", "/bin/false"}) {
    options.worker = path;
    EXPECT_THAT([&] { run_highs(small_knapsack(), options, budget); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(path)));
  }
}

TEST_F(Highs, RefusesAnOldHighs) {
  use_worker_that_says(protocol::Greeting{protocol::version, 1, 14});
  EXPECT_THAT([&] { run_highs(small_knapsack(), options, budget); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("HiGHS 1.14")));
}

TEST_F(Highs, ABoundThatItsOwnSolutionBeatsIsAFailure) {
  const auto told = [&](double bound) {
    use_worker_that_says(protocol::Greeting{protocol::version, 2, 0},
                         protocol::Report{.state = protocol::State::optimal, .values = 2, .bound = bound},
                         std::array{1.0, 0.0});
    return run_highs(small_knapsack(), options, budget);
  };
  const HighsAnswer beaten = told(2.99);
  EXPECT_TRUE(beaten.failed);
  EXPECT_EQ(beaten.end, HighsAnswer::End::stopped);
  EXPECT_FALSE(beaten.bound);
  const HighsAnswer within_tolerance = told(3 - 1e-7);
  EXPECT_EQ(within_tolerance.end, HighsAnswer::End::optimal);
  EXPECT_EQ(within_tolerance.bound, 3 - 1e-7);
}

// HiGHS is deterministic, so it takes the very same steps only if it is given the same programme.
TEST_F(Highs, ARowLimitThatCannotBindIsAsNone) {
  options.check_limit = 10;
  LinearProgram program = hard_knapsack(60);
  const HighsAnswer open = run_highs(program, options, budget);
  std::ranges::fill(program.row_lower, -1e15);
  const HighsAnswer huge = run_highs(program, options, budget);
  EXPECT_EQ(std::tie(open.values, open.bound), std::tie(huge.values, huge.bound));
}

}  // namespace
}  // namespace distmatch::backend
