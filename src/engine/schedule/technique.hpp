// A technique is one way to narrow the gap, with its own state. The scheduler asks each what part of the
// work it wants, and has the one furthest behind plan a task. A task copies what it needs when it is
// planned, runs on any thread while the search moves on, and returns what to do with its result.
// One that works on state of its own sets `busy`. Planning and applying run one at a time.
// docs/architecture.md says how to add a technique.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "engine/heuristics/region_chooser.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/schedule/column_root.hpp"
#include "engine/schedule/incumbent.hpp"
#include "engine/schedule/pipeline.hpp"

namespace distmatch::engine {

// What the techniques on one problem share.
struct SearchState {
  const Problem& problem;
  Random random;
  Incumbent incumbent;
  RegionChooser regions;
  double mean_demand;
  ColumnRoot column_root;  // its task may be changing it, so read the next
  Columns columns = {};
  bool tree_leads = false;  // branch and cut gives way to the other tree

  std::optional<DualSolver> dual_solver = {};  // its task may be changing it, so read the next two
  Duals duals = {};
  int restarts = 0;
  double section_fall = 0;  // by how much sections have lowered their bounds
  int beam_refusals = 0;

  std::int64_t spent = 0;
  std::int64_t improved_at = 0;  // in steps spent
  double best_rate = 0;          // see `Technique::merit`

  // From the last survey of the reduced costs.
  int core_edges = 0;        // that a better assignment could use
  int bound_core_edges = 0;  // that one could use which meets the bound
  int promising_edges = 0;
  double widest_cost = 1e300;  // that a copy of the whole problem may keep, in typical differences

  void read_duals();

  // At least 1, although huge totals may round to the same double.
  [[nodiscard]] double gap() const {
    return incumbent.valid() ? std::max(duals.bound - static_cast<double>(incumbent.value()), 1.0) : 1e300;
  }
  // The part of the work so far that has come since the last improvement.
  [[nodiscard]] double stalled() const {
    return 1 - static_cast<double>(improved_at) / static_cast<double>(spent);
  }
  // From 0 to 1: how well the problem suits a beam, and how small its core is.
  [[nodiscard]] double beam_fit() const;
  [[nodiscard]] double smallness() const;
  // From 0 to 1: how well branch and cut suits it, if it first waits for so many steps.
  [[nodiscard]] double cut_fit(double wait) const;
};

class Technique {
 public:
  Technique(std::string_view name_, SearchState& shared)
      : name(name_), state(shared), problem(shared.problem) {}
  Technique(const Technique&) = delete;
  Technique& operator=(const Technique&) = delete;
  virtual ~Technique() = default;

  // The part of the work that it asks for now, about 1 when it does well; 0 where it does not apply.
  [[nodiscard]] virtual double weight() const = 0;
  // A task of about so many steps.
  virtual Task plan(std::int64_t effort) = 0;

  // From a small floor up to about 1: the gap that it has lately closed for a step, against the best.
  [[nodiscard]] double merit() const;
  // The same, but the longer nothing has worked, the less it says.
  [[nodiscard]] double stalled_merit() const;
  [[nodiscard]] double rate() const { return recent_steps > 0 ? recent_closed / recent_steps : 0; }

  std::string_view name;
  bool prices_schedules = false;  // the others work on single edges
  bool gradual = true;            // false if it pays only once it ends, and so earns no merit
  bool busy = false;              // `plan` sets it to get no other task until this one is applied

  // The scheduler's account, in steps.
  double credit = 0;  // what it is owed
  double wanted_weight = 0;
  double last_weight = 0;  // that, scaled by its family's share
  double last_steps = 0;
  double overrun = 1;  // the last task's steps over its effort
  double recent_steps = 0;
  double recent_closed = 0;

 protected:
  SearchState& state;
  const Problem& problem;
};

using Techniques = std::vector<std::unique_ptr<Technique>>;

void add_heuristics(SearchState& state, Techniques& techniques);
void add_exact_methods(SearchState& state, Techniques& techniques);
void add_column_methods(SearchState& state, Techniques& techniques);

}  // namespace distmatch::engine
