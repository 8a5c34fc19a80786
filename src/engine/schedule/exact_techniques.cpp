// The techniques that prove: they lower the bound, or show that nothing reaches the target.
#include <cmath>
#include <utility>

#include "engine/cutting/branch_and_cut.hpp"
#include "engine/exact/sections.hpp"
#include "engine/schedule/technique.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

class SectionBound : public Technique {
 public:
  explicit SectionBound(SearchState& shared)
      : Technique("sections", shared),
        next_count_(static_cast<int>(problem.slots() / (tuning::section_windows * state.regions.window()))) {}

  [[nodiscard]] double weight() const override {
    const bool ripe = state.incumbent.valid() && state.restarts > 0 &&
                      state.spent > tuning::section_steps_per_edge * problem.edges();
    if (!ripe || !(wants_cut() || (sections_ && sections_->has_work()))) return 0;
    const double effect = std::min(state.section_fall / state.gap() / tuning::telling_fall, 1.0);
    const double promise = tasks_ < tuning::trusted_section_tasks ? 1 : state.stalled() * effect;
    return (1 - state.smallness()) * (merit() + tuning::section_promise_weight * promise) *
           (problem.side_rows() > 0 ? tuning::sections_with_side_rows : 1);
  }

  Task plan(std::int64_t effort) override {
    if (wants_cut()) return cut();
    ++tasks_;
    return [this, sections = sections_, work = sections_->lend(effort)](Meter& meter) -> Apply {
      return [this, sections, take_back = work(meter)] {
        state.section_fall += take_back();
        state.incumbent.add_bound(sections->bound());
      };
    };
  }

 private:
  // Sections that the tree solves outright are too short, so they make way for longer ones.
  [[nodiscard]] bool wants_cut() const {
    return next_count_ >= 2 &&
           (!sections_ || sections_->solved() >= tuning::solved_sections_part * sections_->count());
  }

  Task cut() {
    sections_.reset();
    return [this, duals = state.duals, count = std::exchange(next_count_, 0)](Meter& meter) -> Apply {
      auto sections = Sections::cut(problem, duals, count, meter);
      if (!sections) return [] {};
      return [this, count, sections = std::make_shared<Sections>(std::move(*sections))] {
        sections_ = sections;
        next_count_ = static_cast<int>(count * tuning::fewer_sections);
      };
    };
  }

  std::shared_ptr<Sections> sections_;  // null until a cut succeeds, and during the next
  int next_count_;                      // below 2 if there is to be no other cut
  int tasks_ = 0;
};

struct Proof : Technique {
  Proof(std::string_view name_, SearchState& shared) : Technique(name_, shared) { gradual = false; }

  [[nodiscard]] double proof_weight() const {
    const double wait =
        tuning::proof_steps_per_core_edge * state.core_edges * (1 + state.core_edges / tuning::large_core);
    if (state.spent < tuning::proof_steps_per_edge * problem.edges() ||
        static_cast<double>(state.spent) < wait)
      return 0;
    return (tuning::least_smallness + state.smallness()) *
           tuning::proof_weight.at(std::pow(state.stalled(), tuning::proof_stall_power));
  }
};

class SweepProof : public Proof {
 public:
  explicit SweepProof(SearchState& shared) : Proof("sweep", shared) {}

  [[nodiscard]] double weight() const override {
    return proof_weight() * promise_ * state.beam_fit() *
           (problem.side_rows() > 0 ? tuning::sweep_with_side_rows : 1);
  }

  Task plan(std::int64_t effort) override {
    busy = true;
    effort_ =
        std::max(effort, std::min(tuning::sweep_growth * effort_, tuning::most_sweep_effort * state.spent));
    return [this, duals = state.duals, target = state.incumbent.target()](Meter& meter) -> Apply {
      return [this, target, verdict = exact_sweep(problem, duals, target, effort_, meter)] {
        state.incumbent.accept(verdict, target);
        promise_ = std::min(tuning::sweep_promise.low + tuning::promise_per_progress * verdict.progress,
                            tuning::sweep_promise.high);
      };
    };
  }

 private:
  std::int64_t effort_ = 0;
  double promise_ = 1;
};

class TreeProof : public Proof {
 public:
  explicit TreeProof(SearchState& shared) : Proof("tree", shared) {}

  [[nodiscard]] double weight() const override {
    const bool priced = state.restarts > 0 || !state.incumbent.valid();
    return (!frontier_ || frontier_->has_node()) && priced
               ? proof_weight() * (!state.tree_leads && state.core_edges <= tuning::most_cut_edges
                                       ? tuning::tree_beside_cuts
                                       : 1)
               : 0;
  }

  Task plan(std::int64_t effort) override {
    Incumbent& incumbent = state.incumbent;
    if (!frontier_) frontier_.emplace(problem.edges(), incumbent.bound());
    return [=, this, &incumbent, node = frontier_->lend(), duals = state.duals, target = incumbent.target(),
            pseudocosts = frontier_->pseudocosts()](Meter& meter) mutable -> Apply {
      Exploration explored = explore(problem, duals, node, target, std::move(pseudocosts), effort, meter);
      return [this, &incumbent, bound = node.bound, explored = std::move(explored)]() mutable {
        if (explored.found) incumbent.offer(*explored.found);
        incumbent.add_bound(frontier_->take_back(bound, explored, incumbent.target()));
      };
    };
  }

 private:
  std::optional<Frontier> frontier_;
};

// Branch and cut on the core, one task at a time.
class CutSearch : public Proof {
 protected:
  using Proof::Proof;

  // Goes on with the search, or if there is none, starts one on the core of `target`.
  Task search_for(Gain target, std::int64_t effort) {
    busy = true;
    const Solution best = state.incumbent.valid() ? state.incumbent.packing.solution() : Solution();
    return [=, this, duals = state.duals, seed = state.random.next()](Meter& meter) -> Apply {
      if (!search_) {
        core_ = core_for(problem, *duals.certificate, target, {}, meter);
        if (!core_ || core_->problem.edges() == 0) {
          const auto only = core_ ? std::optional(Solution(problem, core_->taken)) : std::nullopt;
          return [=, this] { state.incumbent.accept({only, true}, target); };
        }
        auto program = program_of(core_->problem);
        if (!program) return [this] { refused_at_ = started_at_; };
        search_.emplace(core_->problem, std::move(*program), seed);
      }
      Meter limited = meter.part(effort);
      const auto found = search_->advance(target - core_->taken_gain, core_->lower(best.edges), limited);
      meter.count(limited.steps());
      return [this, found] {
        if (found) state.incumbent.offer({problem, core_->lift(found->edges)});
        state.incumbent.add_bound(core_->taken_gain + search_->bound());
      };
    };
  }

  void restart(int core_edges) {
    search_.reset();
    started_at_ = core_edges;
    last_steps = first_task_steps(core_edges);
  }

  [[nodiscard]] bool is_under_way() const { return search_.has_value(); }
  [[nodiscard]] bool has_shrunk_to(int core_edges) const {
    return core_edges < tuning::shrunk_core * started_at_;
  }
  [[nodiscard]] bool takes(int core_edges) const {
    return core_edges <= tuning::most_cut_edges &&
           (refused_at_ == 0 || core_edges < tuning::shrunk_core * refused_at_);
  }
  static double first_task_steps(int core_edges) {
    return tuning::cut_steps_per_edge * core_edges + std::pow(core_edges, 2);
  }

 private:
  std::optional<Part> core_;
  std::optional<BranchAndCut> search_;
  int started_at_ = 0;  // in edges of the core, as is the next
  int refused_at_ = 0;
};

// For anything better than the incumbent.
struct CutProof : CutSearch {
  explicit CutProof(SearchState& shared) : CutSearch("cuts", shared) {}

  [[nodiscard]] double weight() const override {
    if (!takes(state.core_edges)) return 0;
    return state.cut_fit(is_under_way() ? 0 : first_task_steps(state.core_edges)) * tuning::cut_weight *
           std::max(proof_weight(), tuning::least_cut_weight);
  }

  Task plan(std::int64_t effort) override {
    if (!is_under_way() || has_shrunk_to(state.core_edges)) restart(state.core_edges);
    return search_for(state.incumbent.target(), effort);
  }
};

// For the bound itself, whose core is far smaller. It finds the optimum there or lowers the bound by one, so
// it pays where tight loads and quotas leave a gap of a few gains.
class AimedCuts : public CutSearch {
 public:
  explicit AimedCuts(SearchState& shared) : CutSearch("aimed-cuts", shared) {}

  [[nodiscard]] double weight() const override {
    const bool applies =
        problem.plain && problem.side_rows() > 0 && state.restarts > 0 && state.incumbent.valid();
    const double wait = is_on_aim() ? 0
                                    : (state.tree_leads ? tuning::aimed_cut_wait : 0) +
                                          tuning::aimed_cut_delay * first_task_steps(state.bound_core_edges);
    if (!applies || !takes(state.bound_core_edges) || static_cast<double>(state.spent) < wait) return 0;
    const auto gap = static_cast<double>(state.incumbent.bound() - state.incumbent.value());
    return tuning::aimed_cut_weight *
           std::pow(tuning::aimed_cut_gap / std::max(gap, tuning::aimed_cut_gap), tuning::aimed_cut_power);
  }

  Task plan(std::int64_t effort) override {
    if (!is_on_aim()) restart(state.bound_core_edges);
    aim_ = state.incumbent.bound();
    return search_for(aim_, effort);
  }

 private:
  [[nodiscard]] bool is_on_aim() const { return is_under_way() && aim_ == state.incumbent.bound(); }

  Gain aim_ = 0;
};

// Ever longer ranges round the slot whose price has sunk furthest, or round one that is short.
class Refutation : public Proof {
 public:
  explicit Refutation(SearchState& shared) : Proof("refutation", shared) {}

  [[nodiscard]] double weight() const override {
    return state.incumbent.valid()
               ? 0
               : tuning::refutation_weight.at(std::pow(state.stalled(), tuning::refutation_stall_power));
  }

  Task plan(std::int64_t effort) override {
    const Prices& prices = *state.duals.prices;
    const int slots = problem.slots();
    int centre = static_cast<int>(std::min_element(prices.begin(), prices.begin() + slots) - prices.begin());
    if (tasks_++ % 2 == 1) centre = state.regions.next_start(state.incumbent.packing, 1, state.random);
    effort = std::max(effort, state.spent / tuning::refutation_effort_divisor);
    return [=, this, reach = state.regions.window()](Meter& meter) mutable -> Apply {
      bool refuted = false;
      for (bool whole = false; !refuted && !whole && meter.steps() < effort && !meter.expired();
           reach *= tuning::refutation_growth) {
        const SlotRange range = {static_cast<int>(std::max(centre - reach, 0.0)),
                                 static_cast<int>(std::min<double>(centre + reach, slots))};
        whole = range.to - range.from == slots;
        Meter own = meter.part(Meter::unlimited);
        refuted = refute(problem, range, effort / tuning::range_effort_divisor, own);
        meter.count(own.steps());
      }
      return [this, refuted] { state.incumbent.accept({.proven = refuted}, problem.floor()); };
    };
  }

 private:
  int tasks_ = 0;
};

}  // namespace

void add_exact_methods(SearchState& state, Techniques& techniques) {
  techniques.push_back(std::make_unique<SectionBound>(state));
  techniques.push_back(std::make_unique<SweepProof>(state));
  techniques.push_back(std::make_unique<TreeProof>(state));
  techniques.push_back(std::make_unique<CutProof>(state));
  techniques.push_back(std::make_unique<AimedCuts>(state));
  techniques.push_back(std::make_unique<Refutation>(state));
}

}  // namespace distmatch::engine
