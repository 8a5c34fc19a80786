// The search on one reduced problem that is all of a piece. It opens with prices and a rounding of them.
// Then it plans tasks of growing size for all parts of the engine, which share one assignment and one bound.
// It can pause and go on. The tree always gets some work, so in the end it proves every problem.
#pragma once

#include <functional>
#include <future>
#include <vector>

#include "base/random.hpp"
#include "engine/exact/frontier.hpp"
#include "engine/exact/sections.hpp"
#include "engine/heuristics/neighbourhoods.hpp"
#include "engine/heuristics/region_chooser.hpp"
#include "engine/schedule/incumbent.hpp"
#include "engine/schedule/pipeline.hpp"
#include "engine/schedule/portfolio.hpp"

namespace distmatch::engine {

class Scheduler {
 public:
  // Begins with a greedy assignment, which keeps what it can of `start`.
  Scheduler(const Problem& problem, const std::vector<int>& start, Budget& budget, ThreadPool& pool);
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler();

  // Works for about so many steps, or until it has a proof. `enough` is asked after each change to the
  // incumbent and ends the search for good; `tick` runs soon after, on the calling thread.
  void advance(std::int64_t steps, const std::function<bool()>& enough, const std::function<void()>& tick);

  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }

 private:
  void open();
  void read_prices();

  // plan.cpp: which arm works next, and how hard.
  Job plan();
  [[nodiscard]] double price_gap() const;
  void count_core();
  [[nodiscard]] std::int64_t quantum() const;
  [[nodiscard]] Portfolio::Weights weights() const;
  [[nodiscard]] double section_weight(double stalled) const;
  [[nodiscard]] std::int64_t next_highs_effort() const;

  // tasks.cpp
  Task task_for(Arm arm, std::int64_t effort);
  Task price_task();
  [[nodiscard]] double region_slots(Arm arm);
  Task improve_task(Arm arm, std::int64_t effort);
  [[nodiscard]] bool wants_cut() const;
  Task cut_task();
  Task section_task(std::int64_t effort);
  Task merge_task();
  Task sweep_task(std::int64_t effort);
  Task tree_task(std::int64_t effort);
  Task start_highs_task();
  Task collect_highs_task();
  Task refute_task(std::int64_t effort);

  static constexpr double section_windows = 6.5;  // at first: a section gains nothing near its ends
  static constexpr int beam_windows = 20;  // in a region: the ends of a shorter one constrain it too much

  const Problem& problem_;
  Budget& budget_;
  ThreadPool& pool_;
  Random random_;
  Incumbent incumbent_;
  std::int64_t spent_ = 0;
  std::int64_t improved_at_ = 0;  // in steps spent
  int opening_stages_ = 0;

  std::optional<DualSolver> dual_solver_;
  Duals duals_;
  int restarts_ = 0;
  int core_edges_ = 0;                  // that pass the reduced cost test
  int promising_edges_ = 0;             // that regions usually take in
  double widest_reduced_cost_ = 1e300;  // for a copy of the whole problem, to save memory; see Settings
  std::int64_t counted_at_ = -1;

  Portfolio portfolio_;
  std::array<bool, Portfolio::arms> busy_{};  // of the arms that run one task at a time
  RegionChooser regions_;
  RegionChooser beam_regions_;  // its regions are shorter, and it should miss none
  double crowd_ = 1;            // how many edges a slot takes, on average
  Tuner flow_tuner_;
  Tuner replan_tuner_;
  Tuner beam_tuner_;
  std::optional<Solution> rival_;  // a better assignment that came too late, and waits to be recombined
  int beam_refusals_ = 0;
  bool beam_tried_ = false;
  std::int64_t sweep_effort_ = 0;
  double sweep_promise_ = 1;
  int refutations_ = 0;
  std::optional<Frontier> frontier_;

  std::shared_ptr<Sections> sections_;  // null until a cut succeeds, and during the next
  int next_section_count_ = 0;          // for the next cut; below 2 if there is to be none
  int section_tasks_ = 0;
  double section_fall_ = 0;  // by how much all their work has lowered their bounds

  std::int64_t highs_effort_ = 0;
  std::int64_t highs_due_ = 0;
  std::atomic<bool> highs_cancelled_ = false;
  std::shared_future<Verdict> highs_;
};

}  // namespace distmatch::engine
