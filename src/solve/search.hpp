// The search on one reduced problem that is all of a piece. It opens with prices and a rounding of them.
// Then it plans tasks of growing size for all parts of the engine, which share one assignment and one bound.
// It can pause and go on. The tree always gets some work, so in the end it proves every problem.
#pragma once

#include <functional>
#include <future>
#include <vector>

#include "model/random.hpp"
#include "solve/core/packing.hpp"
#include "solve/improve/tactics.hpp"
#include "solve/pipeline.hpp"
#include "solve/portfolio.hpp"
#include "solve/prove/finish.hpp"
#include "solve/prove/tree.hpp"

namespace distmatch::engine {

struct Context {
  Budget& budget;
  ThreadPool& pool;
  std::function<bool()> changed;  // after a step that may have changed `best` or `bound`; true ends the run
  std::function<void()> tick;     // soon after that, on the calling thread
};

class Search {
 public:
  // Begins with a greedy assignment, which keeps what it can of `start`.
  Search(const Problem& problem, const std::vector<int>& start, std::uint64_t seed, Meter& meter);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  // Works for about so many steps, or until it has a proof or the context ends the run.
  void advance(std::int64_t steps, Context& context);

  [[nodiscard]] Solution best() const;
  [[nodiscard]] bool valid() const { return packing_.missing() == 0; }
  [[nodiscard]] Gain value() const { return packing_.value(); }
  [[nodiscard]] Gain bound() const { return valid() ? std::max(bound_, value()) : bound_; }
  [[nodiscard]] bool proven() const { return bound_ < target(); }

 private:
  [[nodiscard]] Gain target() const { return valid() ? value() + 1 : floor_; }
  void open(Context& context);
  void take(const Solution& solution);
  void take(const Verdict& verdict);
  void take(const Outlook& outlook);
  void bound_by_tree();

  Task plan(int threads);
  Portfolio::Weights weights();
  [[nodiscard]] std::int64_t quantum() const;
  void count_core();
  int stretch_start(int length);
  Task task_for(Arm arm, std::int64_t effort, int threads);
  Task price_task();
  Task improve_task(Arm arm, std::int64_t effort);
  Task sweep_task(std::int64_t effort);
  Task tree_task(std::int64_t effort);
  Task highs_task(std::int64_t effort, int threads);
  Task collect_highs_task();
  Task refute_task(std::int64_t effort);

  const Problem& problem_;
  Budget* budget_ = nullptr;
  Random random_;
  Packing packing_;
  Gain floor_;
  Gain bound_;
  std::int64_t spent_ = 0;
  std::int64_t improved_at_ = 0;  // in steps spent
  int opening_stages_ = 0;

  std::optional<Pricer> pricer_;
  Outlook outlook_;
  int coolings_ = 0;
  int core_edges_ = 0;       // that pass the regret test
  int promising_edges_ = 0;  // that regions usually take in
  std::int64_t counted_at_ = -1;

  Portfolio portfolio_;
  std::array<bool, Portfolio::arms> busy_{};  // of the arms that run one task at a time
  int cursor_ = 0;                            // the slot where the next region begins
  int beam_refusals_ = 0;
  std::int64_t sweep_effort_ = 0;
  double sweep_promise_ = 1;
  int refutations_ = 0;

  std::vector<Node> open_nodes_;   // a heap by bound
  std::vector<Gain> busy_bounds_;  // of the nodes that tasks have
  Experience experience_;

  std::int64_t highs_effort_ = 0;
  std::int64_t highs_due_ = 0;
  std::atomic<bool> highs_cancelled_ = false;
  std::shared_future<Verdict> highs_;
};

}  // namespace distmatch::engine
