#include "engine/levels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/assert.hpp"
#include "engine/evenness.hpp"
#include "engine/lagrangian/prices.hpp"
#include "engine/shortage.hpp"
#include "engine/tuning.hpp"
#include "model/limits.hpp"

namespace distmatch::engine {
namespace {

constexpr double largest_objective = 0x1p61;
constexpr Gain any_excess = std::numeric_limits<Gain>::max();

// The levels, in the order of `Level`, and then the gain.
enum Aim : std::uint8_t { for_staffing, for_evenness, for_kept, for_gain };

// A number for each aim: what it counts for in an objective, or an assignment's value, where more is better.
using ByAim = std::array<Gain, for_gain + 1>;

ByAim only(Aim aim) {
  ByAim weights = {};
  weights[aim] = 1;
  return weights;
}

// Those that the problem has, in their order.
std::vector<Aim> aims_of(const Translation& translation) {
  const std::array has = {!translation.gaps.empty(), !translation.balanced.empty(),
                          !translation.kept.empty()};
  std::vector<Aim> aims;
  for (const Level level : translation.priority) {
    if (has[static_cast<Aim>(level)]) aims.push_back(static_cast<Aim>(level));
  }
  aims.push_back(for_gain);
  return aims;
}

class Levels {
 public:
  Levels(const Translation& translation, const Watcher& watcher, Budget& budget, ThreadPool& pool)
      : translation_(translation),
        problem_(translation.problem),
        aims_(aims_of(translation)),
        evenness_(translation),
        watcher_(watcher),
        budget_(budget),
        pool_(pool),
        bound_(problem_.ceiling()) {}

  // Once the shortage is settled, the other levels are left to a search of their own.
  Ending run(const std::vector<int>& start) {
    const Status status = search_in_time(start);
    if (!is_shortage_settled_) return ending(status);
    const auto [settled, known] = settle_shortage(translation_, -best_->value[for_staffing], best_->edges);
    const auto without_gaps = [this](std::vector<int> edges) {
      std::erase_if(edges, [this](int edge) { return edge >= problem_.edges(); });
      return edges;
    };
    Watcher watcher = watcher_;
    if (watcher.show)
      watcher.show = [&](const std::vector<int>& edges) { watcher_.show(without_gaps(edges)); };
    Levels rest(settled, watcher, budget_, pool_);
    rest.bound_ = std::min(rest.bound_, bound_);
    rest.offer(known);
    Ending end = rest.ending(rest.search_in_time(known));
    end.first.edges = without_gaps(std::move(end.first.edges));
    return end;
  }

 private:
  struct Found {
    std::vector<int> edges;
    ByAim value;
  };

  [[nodiscard]] std::int64_t first_turn() const {
    return tuning::level_steps_per_edge * problem_.edges() + tuning::least_level_steps;
  }

  // The first of so many aims in which the assignment differs from the best, as their difference.
  [[nodiscard]] Gain lead_of(const Found& found, std::size_t aims) const {
    for (const Aim aim : std::span(aims_).first(aims)) {
      if (found.value[aim] != best_->value[aim]) return found.value[aim] - best_->value[aim];
    }
    return 0;
  }

  [[nodiscard]] bool comes_by(Aim aim, std::size_t rank) const {
    return std::ranges::count(std::span(aims_).first(rank + 1), aim) > 0;
  }

  // The most excess that an assignment can have and still beat the best, once the aims before that rank are
  // settled.
  [[nodiscard]] Gain excess_by(std::size_t rank) const {
    return comes_by(for_evenness, rank) ? -best_->value[for_evenness] : any_excess;
  }

  Ending ending(Status status) {
    if (status == Status::infeasible) return {{status}, {}};
    if (!best_) return {{Status::unknown, {}, std::move(fullest_), bound_}, {}};
    return {{status == Status::optimal ? status : Status::feasible, {}, best_->edges, bound_},
            best_->value[for_gain]};
  }

  Status search_in_time(const std::vector<int>& start) {
    try {
      return search(start);
    } catch (const Meter::Expired&) {
      if (!best_) throw;
    }
    return Status::unknown;
  }

  Status search(const std::vector<int>& given) {
    if (!best_ && problem_.edges() > tuning::valid_first_edges) {
      if (const Status status = find_any(given); status != Status::feasible) return status;
    }
    const std::vector<int> start = best_ ? best_->edges : given;
    // If evenness comes first, the aim after it is tried at once, within the ranges that counting gives.
    const bool evens_first = aims_[0] == for_evenness;
    const std::size_t next = evens_first ? 1 : 0;
    std::optional<Components> level(std::in_place, weighted(only(aims_[next]), evens_first ? 0 : any_excess),
                                    translation_.pins, start, budget_, pool_);
    if (const Status status = open(level, aims_[next], start); status != Status::optimal) return status;
    ByAim settled = level ? ByAim{} : only(for_evenness);
    for (std::size_t rank = next; rank < aims_.size(); ++rank) {
      if (!maximise(rank, settled, level)) return Status::feasible;
      is_shortage_settled_ = aims_[0] == for_staffing && -best_->value[for_staffing] <= limits::points;
      if (is_shortage_settled_) return Status::feasible;
    }
    return Status::optimal;
  }

  // On a large problem the first level may take long, so any valid assignment is sought before it.
  Status find_any(const std::vector<int>& start) {
    Components solver(problem_, translation_.pins, start, budget_, pool_);
    solver.advance(Meter::unlimited, {[](const Standing& now) { return now.value.has_value(); }});
    if (solver.infeasible()) return Status::infeasible;
    bound_ = std::min(bound_, solver.standing().bound);
    fullest_ = solver.edges();
    if (solver.valid()) offer(fullest_);
    return solver.valid() ? Status::feasible : Status::unknown;
  }

  // Finds a valid assignment, and settles evenness if that comes first. Ends with `level` valid, or else
  // empty and the best's excess proven to be the least.
  Status open(std::optional<Components>& level, Aim next, const std::vector<int>& start) {
    std::optional<Components> loose;  // for any valid assignment, and a bound
    std::optional<Components> curves;
    // Its bound says nothing until those ranges are known to hold an assignment.
    const Watcher once_valid = {watcher_.enough,
                                [this](const Standing& now) {
                                  if (now.value) watcher_.report(now);
                                },
                                watcher_.show};
    for (std::int64_t turn = first_turn(); !budget_.exhausted(); turn += turn / tuning::turn_growth_divisor) {
      if (level) level->advance(tuning::even_range_turns * turn, next == for_gain ? once_valid : Watcher{});
      if (level && level->valid()) return Status::optimal;
      if (level && !level->infeasible() && !best_) fullest_ = level->edges();
      if (aims_[0] != for_evenness && level->infeasible()) return Status::infeasible;
      if (aims_[0] != for_evenness) continue;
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
      }
      if (!curves) {
        curves.emplace(weighted(only(for_evenness), excess_by(0)), translation_.pins, best_->edges, budget_,
                       pool_);
      }
      curves->advance(turn);
      if (curves->valid()) offer(curves->edges());
      const bool is_even = excess_by(0) == 0;
      if (is_even) level.emplace(weighted(only(next), 0), translation_.pins, best_->edges, budget_, pool_);
      if (!is_even && curves->optimal()) level.reset();
      if (is_even || curves->optimal()) return Status::optimal;
      polish(0, turn / tuning::polish_divisor);
    }
    if (level && level->valid()) offer(level->edges());
    if (level && !best_ && !level->infeasible()) fullest_ = level->edges();
    return Status::unknown;
  }

  // Whether the optimum of the aim of that rank was proven. It then joins `settled`, whose optimum is the
  // best's. `solver`, if any, is under way on this aim alone.
  bool maximise(std::size_t rank, ByAim& settled, std::optional<Components>& solver) {
    const Aim aim = aims_[rank];
    const bool last = aim == for_gain;
    const bool alone = settled == ByAim{};
    if (solver && last && alone) bound_ = std::min(bound_, solver->standing().bound);
    if (solver) offer(solver->edges());
    for (Gain weight = first_weight(aim, settled);; weight *= tuning::level_weight_growth, solver.reset()) {
      if (static_cast<double>(weight) * static_cast<double>(std::ranges::max(settled) + 1) >
          largest_objective / tuning::level_weight_growth)
        return false;
      ByAim all = only(aim);
      for (const Aim earlier : std::span(aims_).first(rank)) all[earlier] = weight * settled[earlier];
      if (!solver && (size_of_objective(all, excess_by(rank)) > largest_objective || budget_.exhausted()))
        return false;
      Gain rest = 0;  // the settled part of the objective, and any constant
      if (!solver) {
        Problem problem = weighted(all, excess_by(rank));
        rest = Solution(problem, best_->edges).value - best_->value[aim];
        solver.emplace(std::move(problem), translation_.pins, best_->edges, budget_, pool_);
      }
      for (std::int64_t turn = first_turn(); solver->valid(); turn += turn / tuning::turn_growth_divisor) {
        last&& alone ? solver->advance(Meter::unlimited, watcher_) : solver->advance(turn);
        Gain bound = solver->standing().bound - rest;
        if (aim == for_staffing || aim == for_evenness) bound = std::min<Gain>(bound, 0);
        if (last) bound = bound_ = std::min(bound_, bound);
        const Found found = offer(solver->edges());
        if (bound <= best_->value[aim]) {
          // The earlier aims count twice, so that no assignment that is worse in them ties with the best.
          for (const Aim earlier : std::span(aims_).first(rank)) all[earlier] *= 2;
          settled = all;
          solver.reset();
          return true;
        }
        if (budget_.exhausted() || (last && watcher_.enough({best_->value[for_gain], bound_}))) return false;
        if (lead_of(found, rank) < 0 || solver->optimal()) break;
        if (!last) polish(rank, turn / tuning::polish_divisor);
      }
    }
  }

  // A step on the settled aims outweighs a few typical differences on this one.
  [[nodiscard]] Gain first_weight(Aim aim, const ByAim& settled) const {
    double difference = aim == for_evenness ? static_cast<double>(evenness_.step()) : 1;
    if (aim == for_gain) difference = typical_difference(problem_, opening_prices(problem_));
    const bool counts_ones = settled[for_kept] > 0 || settled[for_staffing] > 0;
    return static_cast<Gain>(std::ceil(tuning::first_level_weight * difference /
                                       static_cast<double>(counts_ones ? 1 : evenness_.step())));
  }

  [[nodiscard]] double size_of_objective(const ByAim& weights, Gain excess) const {
    const auto times = [&](Aim aim) { return static_cast<double>(weights[aim]); };
    double size = times(for_evenness) * evenness_.size(excess) + times(for_kept) * problem_.edges();
    for (const Translation::Gap& gap : translation_.gaps)
      size += times(for_staffing) * static_cast<double>(gap.copies) * problem_.side[gap.side_row].penalty.low;
    for (const Gain gain : problem_.gain) size += static_cast<double>(weights[for_gain] * std::abs(gain));
    return weights == only(for_gain) ? 0 : size * tuning::level_weight_growth;
  }

  [[nodiscard]] Problem weighted(const ByAim& weights, Gain excess) const {
    Problem problem = problem_;
    for (Gain& gain : problem.gain) gain *= weights[for_gain];
    for (std::size_t edge = 0; edge < translation_.kept.size(); ++edge)
      problem.gain[edge] += weights[for_kept] * translation_.kept[edge];
    for (SideRow& row : problem.side) row.penalty.cost *= weights[for_gain];
    for (const Translation::Gap& gap : translation_.gaps)
      problem.side[gap.side_row].penalty.cost = weights[for_staffing] * gap.copies;
    evenness_.allow(excess, problem);
    evenness_.penalise(weights[for_evenness], problem);
    return problem;
  }

  Found offer(const std::vector<int>& edges) {
    Found found = {edges, {0, -evenness_.excess(edges), 0, Solution(problem_, edges).value}};
    for (const int edge : edges)
      found.value[for_kept] += translation_.kept.empty() ? 0 : translation_.kept[edge];
    const std::vector<int> sums = translation_.gaps.empty() ? std::vector<int>() : problem_.sums(edges);
    for (const Translation::Gap& gap : translation_.gaps)
      found.value[for_staffing] -=
          gap.copies * std::max(problem_.side[gap.side_row].penalty.low - sums[gap.slot], 0);
    DISTMATCH_ASSERT(Solution(problem_, edges).valid() && found.value[for_evenness] <= 0);
    if (!best_ || lead_of(found, aims_.size()) > 0) best_ = found;
    if (watcher_.show) watcher_.show(best_->edges);
    watcher_.report({best_->value[for_gain], bound_});
    return found;
  }

  // Improves the aims after that rank, in case the run ends before their turn. If evenness comes by then, the
  // best's very sums are kept. The other aims get weights that fall steeply.
  void polish(std::size_t rank, std::int64_t steps) {
    if (steps < tuning::least_polish_steps) return;
    const bool keeps_sums = comes_by(for_evenness, rank);
    ByAim weights = only(for_gain);
    double weight = static_cast<double>(first_weight(for_gain, only(for_kept)));
    for (auto aim = aims_.rbegin() + 1; aim != aims_.rend(); ++aim) {
      if (*aim == for_evenness && keeps_sums) continue;
      weight *= tuning::level_weight_growth;
      if (weight > largest_objective) return;
      weights[*aim] = static_cast<Gain>(weight);
      if (*aim == for_evenness) weight *= tuning::first_level_weight * static_cast<double>(evenness_.step());
    }
    if (budget_.expired() || size_of_objective(weights, excess_by(rank)) > largest_objective) return;
    Problem problem = weighted(weights, excess_by(rank));
    if (keeps_sums) evenness_.fix(best_->edges, problem);
    Components solver(std::move(problem), translation_.pins, best_->edges, budget_, pool_);
    solver.advance(steps);
    if (solver.valid()) offer(solver.edges());
  }

  const Translation& translation_;
  const Problem& problem_;
  std::vector<Aim> aims_;
  Evenness evenness_;
  const Watcher& watcher_;
  Budget& budget_;
  ThreadPool& pool_;
  std::optional<Found> best_;
  std::vector<int> fullest_;  // while there is no best
  Gain bound_;
  bool is_shortage_settled_ = false;
};

}  // namespace

Ending solve_by_levels(const Translation& translation, const std::vector<int>& start, const Watcher& watcher,
                       Budget& budget, ThreadPool& pool) {
  return Levels(translation, watcher, budget, pool).run(start);
}

}  // namespace distmatch::engine
