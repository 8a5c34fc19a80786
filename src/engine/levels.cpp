#include "engine/levels.hpp"

#include <algorithm>
#include <cmath>

#include "engine/evenness.hpp"
#include "engine/lagrangian/prices.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double largest_objective = 0x1p61;

// What each level counts for in one problem's objective.
struct Weights {
  Gain evenness = 0;
  Gain kept = 0;
  Gain gain = 0;
};

class Levels {
 public:
  Levels(const Translation& translation, const Watcher& watcher, Budget& budget, ThreadPool& pool)
      : translation_(translation),
        problem_(translation.problem),
        evenness_(translation),
        watcher_(watcher),
        budget_(budget),
        pool_(pool),
        bound_(problem_.ceiling()) {}

  Ending run(const std::vector<int>& start) {
    Status status = Status::unknown;
    try {
      status = search(start);
    } catch (const Meter::Expired&) {
      if (!best_) throw;
    }
    if (status == Status::infeasible) return {{status}, {}};
    if (!best_) return {{Status::unknown, {}, std::move(fullest_), bound_}, {}};
    return {{status == Status::optimal ? status : Status::feasible, {}, best_->edges, bound_}, best_->gain};
  }

 private:
  struct Best {
    std::vector<int> edges;
    Gain excess;
    Gain kept;
    Gain gain;

    [[nodiscard]] auto rank() const { return std::tuple(-excess, kept, gain); }
  };

  [[nodiscard]] bool repairs() const { return !translation_.kept.empty(); }
  [[nodiscard]] std::int64_t first_turn() const {
    return tuning::level_steps_per_edge * problem_.edges() + tuning::least_level_steps;
  }

  Status search(const std::vector<int>& start) {
    // The level after evenness, within the ranges that counting gives.
    const Weights next = repairs() ? Weights{.kept = 1} : Weights{.gain = 1};
    std::optional<Components> level(std::in_place, weighted(next, 0), translation_.pins, start, budget_,
                                    pool_);
    if (const Status status = settle_evenness(level, next, start); status != Status::optimal) return status;
    Weights settled = {.evenness = level ? 0 : 1};
    if (repairs() && !maximise({.kept = 1}, settled, level)) return Status::feasible;
    return maximise({.gain = 1}, settled, level) ? Status::optimal : Status::feasible;
  }

  // Ends with `level` valid, or else empty and the best's excess proven to be the least.
  Status settle_evenness(std::optional<Components>& level, Weights next, const std::vector<int>& start) {
    std::optional<Components> loose;  // for any valid assignment, and a bound
    std::optional<Components> curves;
    // Its bound says nothing until those ranges are known to hold an assignment.
    const Watcher once_valid = {watcher_.enough,
                                [this](const Standing& now) {
                                  if (now.value) watcher_.report(now);
                                },
                                watcher_.show};
    for (std::int64_t turn = first_turn(); !budget_.exhausted(); turn += turn / tuning::turn_growth_divisor) {
      if (level) level->advance(tuning::even_range_turns * turn, repairs() ? Watcher{} : once_valid);
      if (level && level->valid()) return Status::optimal;
      if (level && !level->infeasible() && !best_) fullest_ = level->edges();
      if (translation_.balanced.empty() && level->infeasible()) return Status::infeasible;
      if (translation_.balanced.empty()) continue;
      if (level && level->infeasible()) level.reset();
      if (!best_) {
        if (!loose) loose.emplace(problem_, translation_.pins, start, budget_, pool_);
        loose->advance(turn, {[](const Standing& now) { return now.value.has_value(); }});
        if (loose->infeasible()) return Status::infeasible;
        bound_ = std::min(bound_, loose->standing().bound);
        fullest_ = loose->edges();
        if (!loose->valid()) continue;
        offer(fullest_);
        loose.reset();
        curves.emplace(weighted({.evenness = 1}, best_->excess), translation_.pins, best_->edges, budget_,
                       pool_);
      }
      curves->advance(turn);
      if (curves->valid()) offer(curves->edges());
      if (best_->excess == 0)
        level.emplace(weighted(next, 0), translation_.pins, best_->edges, budget_, pool_);
      if (best_->excess > 0 && curves->optimal()) level.reset();
      if (best_->excess == 0 || curves->optimal()) return Status::optimal;
      polish(turn / tuning::polish_divisor);
    }
    if (level && level->valid()) offer(level->edges());
    if (level && !best_ && !level->infeasible()) fullest_ = level->edges();
    return Status::unknown;
  }

  // Whether the level's optimum was proven. It then joins `settled`, whose optimum is the best's. `solver`,
  // if any, is under way on this level alone.
  bool maximise(Weights level, Weights& settled, std::optional<Components>& solver) {
    const bool last = level.gain > 0;
    const bool alone = settled.evenness + settled.kept == 0;
    if (solver) offer(solver->edges());
    for (Gain weight = first_weight(level, settled);; weight *= tuning::level_weight_growth, solver.reset()) {
      if (static_cast<double>(weight) * static_cast<double>(settled.evenness + 1) >
          largest_objective / tuning::level_weight_growth)
        return false;
      const Weights all = {weight * settled.evenness, weight * settled.kept + level.kept, level.gain};
      if (!solver && (size_of_objective(all) > largest_objective || budget_.exhausted())) return false;
      Gain rest = 0;  // the settled part of the objective
      if (!solver) {
        Problem problem = weighted(all, best_->excess);
        rest = Solution(problem, best_->edges).value - (last ? best_->gain : best_->kept);
        solver.emplace(std::move(problem), translation_.pins, best_->edges, budget_, pool_);
      }
      for (std::int64_t turn = first_turn(); solver->valid(); turn += turn / tuning::turn_growth_divisor) {
        last&& alone ? solver->advance(Meter::unlimited, watcher_) : solver->advance(turn);
        const Gain bound = solver->standing().bound - rest;
        if (last) bound_ = std::min(bound_, bound);
        const Best found = offer(solver->edges());
        if (last ? bound_ <= best_->gain : bound <= best_->kept) {
          settled = {2 * all.evenness, 1};  // twice, so that no less even assignment ties with it
          solver.reset();
          return true;
        }
        if (budget_.exhausted() || (last && watcher_.enough({best_->gain, bound_}))) return false;
        if (found.excess > best_->excess || (last && found.kept < best_->kept) || solver->optimal()) break;
        if (!last) polish(turn / tuning::polish_divisor);
      }
    }
  }

  // A step on the settled levels outweighs a few typical differences on this one.
  [[nodiscard]] Gain first_weight(Weights level, Weights settled) const {
    const double difference = level.gain > 0 ? typical_difference(problem_, opening_prices(problem_)) : 1;
    return static_cast<Gain>(std::ceil(tuning::first_level_weight * difference /
                                       static_cast<double>(settled.kept > 0 ? 1 : evenness_.step())));
  }

  [[nodiscard]] double size_of_objective(Weights weights) const {
    double size = static_cast<double>(weights.evenness) * evenness_.size(best_->excess) +
                  static_cast<double>(weights.kept) * problem_.edges();
    for (const Gain gain : problem_.gain) size += static_cast<double>(weights.gain * std::abs(gain));
    return size * (weights.evenness + weights.kept > 0 ? tuning::level_weight_growth : 0);
  }

  [[nodiscard]] Problem weighted(Weights weights, Gain excess) const {
    Problem problem = problem_;
    for (int edge = 0; edge < problem.edges(); ++edge) {
      problem.gain[edge] =
          weights.gain * problem.gain[edge] + (repairs() ? weights.kept * translation_.kept[edge] : 0);
    }
    for (SideRow& row : problem.side) row.penalty.cost *= weights.gain;
    evenness_.allow(excess, problem);
    evenness_.penalise(weights.evenness, problem);
    return problem;
  }

  Best offer(const std::vector<int>& edges) {
    Best found = {edges, evenness_.excess(edges), 0, Solution(problem_, edges).value};
    for (const int edge : edges) found.kept += repairs() ? translation_.kept[edge] : 0;
    if (!best_ || found.rank() > best_->rank()) best_ = found;
    if (watcher_.show) watcher_.show(best_->edges);
    watcher_.report({best_->gain, bound_});
    return found;
  }

  // The lower levels for the very sums of the best assignment, in case the run ends before their turn.
  void polish(std::int64_t steps) {
    const Weights weights = {0, tuning::level_weight_growth * first_weight({.gain = 1}, {.kept = 1}), 1};
    if (budget_.expired() || (repairs() && size_of_objective(weights) > largest_objective)) return;
    Problem problem = weighted(weights, best_->excess);
    evenness_.fix(best_->edges, problem);
    Components solver(std::move(problem), translation_.pins, best_->edges, budget_, pool_);
    solver.advance(steps);
    if (solver.valid()) offer(solver.edges());
  }

  const Translation& translation_;
  const Problem& problem_;
  Evenness evenness_;
  const Watcher& watcher_;
  Budget& budget_;
  ThreadPool& pool_;
  std::optional<Best> best_;
  std::vector<int> fullest_;  // while there is no best
  Gain bound_;
};

}  // namespace

Ending solve_by_levels(const Translation& translation, const std::vector<int>& start, const Watcher& watcher,
                       Budget& budget, ThreadPool& pool) {
  return Levels(translation, watcher, budget, pool).run(start);
}

}  // namespace distmatch::engine
