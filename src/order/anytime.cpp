#include <algorithm>
#include <optional>

#include "base/thread_pool.hpp"
#include "order/algorithms.hpp"
#include "order/derandomize.hpp"
#include "order/exact.hpp"
#include "order/exhaustive.hpp"
#include "order/improver.hpp"
#include "order/spread/spreader.hpp"
#include "order/thinning.hpp"

namespace distmatch::ordering {
namespace {

// Derandomizing is quadratic. Past this many steps it would leave no time for the search.
constexpr std::int64_t most_derandomizing_steps = 4'000'000'000;

// The exact method gets so many steps, and so many more for each edge, before the other searches begin.
constexpr std::int64_t exact_steps = 200'000'000;
constexpr std::int64_t exact_steps_an_edge = 2'000;

// Three searches take turns, in rounds of fixed work so that runs repeat: for an order that keeps the
// whole b'-matching, which is then optimal; for a better order and assignment; and for a proof.
class Search {
 public:
  // With what the exact method has found, if it ran.
  Search(const Problem& problem, const std::optional<ExactOrder>& start, Budget& budget)
      : problem_(problem),
        budget_(budget),
        pool_(budget),
        random_(budget.options().seed),
        matching_(heaviest_matching(problem, Capacities::joint, budget)),
        placing_(cheapest_placing(problem, budget)),
        improvers_(pool_.size()) {
    const auto heavier = [&](int a, int b) {
      return std::pair(problem.required(a), problem.gain(a)) >
             std::pair(problem.required(b), problem.gain(b));
    };
    if (!std::is_sorted(matching_.edges.begin(), matching_.edges.end(), heavier) && !budget.expired()) {
      std::stable_sort(matching_.edges.begin(), matching_.edges.end(), heavier);
    }
    forced_ = std::all_of(matching_.edges.begin(), matching_.edges.end(),
                          [&](int e) { return problem.required(e); });
    best_ = completed(problem, ascending_indices(problem.slots()), matching_.edges, budget);
    if (!placing_.order.empty()) {
      offer(with_fewer_clashes(problem, placing_.order, matching_.edges, Random(random_.next()), budget),
            matching_.edges);
    }
    if (start) {
      offer(start->solution);
      matching_.bound = std::min(matching_.bound, start->matching.bound);
    }
    matching_.bound -= placing_.least;
  }

  Ordered run() {
    if (!settled() && !budget_.expired()) start_spreading();
    if (!settled() && !budget_.expired()) start_derandomized();
    for (std::int64_t round = 0; !settled() && !budget_.exhausted(); ++round) {
      spreading_turn(round) ? spread() : improve();
    }
    if (matching_.end == Matching::End::infeasible) make_fuller();
    if (spreader_ && best_.deficit > 0 && spreader_->faults() < offered_clashes_) offer_spread();
    const StopReason reason = budget_.reason() == StopReason::finished ? StopReason::gap : budget_.reason();
    return conclude(std::move(best_), matching_, reason);
  }

 private:
  bool settled() {
    if (matching_.end == Matching::End::infeasible) return true;
    if (best_.deficit == 0) return within_gap(problem_, best_.gain, matching_.bound, budget_);
    budget_.report(std::nullopt, problem_.gains().to_weight(matching_.bound));
    return false;
  }

  void offer(const Solution& solution) {
    if (best_.worse_than(solution.deficit, solution.gain)) best_ = solution;
  }

  void offer(std::vector<int> order, const std::vector<int>& edges) {
    offer(completed(problem_, std::move(order), edges, budget_));
    budget_.spend(offer_steps());
  }

  [[nodiscard]] std::int64_t offer_steps() const { return 20 * std::ssize(problem_.edges()); }

  void offer_spread() {
    offered_clashes_ = spreader_->faults();
    offer(spreader_->order(), matching_.edges);
  }

  void start_spreading() {
    if (problem_.data().per_window > 1) return;
    std::vector<std::vector<int>> values(problem_.slots());
    for (const int edge : matching_.edges) values[problem_.slot(edge)].push_back(problem_.resource(edge));
    for (auto& own : values) std::sort(own.begin(), own.end());
    items_.emplace(std::move(values), Shape{problem_.data().cyclic}, budget_);
    if (budget_.expired()) return;
    spreader_.emplace(*items_, ClashBound(*items_), problem_.longest_distance(), 0, budget_);
    if (!budget_.expired()) offer_spread();
    note_unavoidable_clash();
  }

  // From the matching that `derandomized` uses, so that the start is no worse than its result.
  void start_derandomized() {
    const std::int64_t steps = problem_.slots() * (problem_.slots() + std::ssize(matching_.edges));
    if (!problem_.uniform() || problem_.needs() > 0 || steps > most_derandomizing_steps) return;
    const Matching plain = heaviest_matching(problem_, Capacities::each, budget_);
    std::vector<int> order = derandomize(problem_, plain.edges, budget_).order;
    const std::vector<int> kept = thin(problem_, plain.edges, order, Thinning::paper);
    offer(std::move(order), kept);
  }

  // Spreading gets most rounds if there is no choice of edges, and many while few clashes are left.
  [[nodiscard]] bool spreading_turn(std::int64_t round) const {
    if (!spreader_ || spreader_->done()) return false;
    if (forced_) return round % 16 != 15;
    return round % (round < 16 || spreader_->faults() <= 2 ? 2 : 16) == 0;
  }

  void spread() {
    spreader_->advance(pool_);
    const bool due = budget_.spent() >= next_offer_ && spreader_->faults() < offered_clashes_;
    if (spreader_->faults() == 0 || (due && !budget_.expired())) {
      offer_spread();
      next_offer_ = budget_.spent() + 20 * offer_steps();
    }
    note_unavoidable_clash();
  }

  void note_unavoidable_clash() {
    if (forced_ && problem_.uniform() && matching_.end == Matching::End::heaviest && spreader_->bound() > 0) {
      rule_out(problem_, matching_);
    }
  }

  void improve() {
    const std::int64_t steps = std::int64_t{20'000} << std::min<std::int64_t>(improvements_ / 2, 8);
    const int period = problem_.slots() <= 16 || improvements_ < 12 ? 2 : 16;
    const bool proving = Exhaustive::takes(problem_) && matching_.end == Matching::End::heaviest &&
                         (improvements_ % period == 1 || (problem_.slots() <= 16 && pool_.size() > 1));
    ++improvements_;
    const std::uint64_t seed = random_.next();
    bool proven = false;
    pool_.run(pool_.size(), [&](int thread) {
      if (thread == 0 && proving) {
        if (!exhaustive_) exhaustive_.emplace(problem_, matching_.edges, placing_);
        proven =
            exhaustive_->run(steps, best_.deficit == 0 ? std::optional(best_.gain) : std::nullopt, budget_);
      } else if (!budget_.expired()) {
        auto& improver = improvers_[thread];
        const bool overtaken = improver && improver->best().deficit > 0 && best_.deficit == 0;
        if (!improver || overtaken) improver.emplace(problem_, best_, seed + thread);
        improver->run(steps, matching_.bound, budget_);
      }
    });
    budget_.spend(steps * pool_.size());
    for (const auto& improver : improvers_) {
      if (improver) offer(improver->best());
    }
    if (proving && exhaustive_->best()) offer(*exhaustive_->best());
    if (!proven) return;
    matching_.bound = best_.gain;
    if (best_.deficit > 0) rule_out(problem_, matching_);
  }

  // A short search for the fullest assignment, once no valid one is to be had.
  void make_fuller() {
    if (!spreader_ && !budget_.expired()) start_spreading();
    // The improver would force in pins that have no room.
    const auto misplaced = [&](int e) {
      return problem_.demand(problem_.slot(e)) == 0 || problem_.capacity(problem_.resource(e)) == 0;
    };
    const auto edges = problem_.edges();
    if (edges.empty() || std::any_of(edges.begin(), edges.end(), misplaced) || budget_.exhausted()) return;
    Improver improver(problem_, best_, random_.next());
    const std::int64_t steps = std::min<std::int64_t>(std::int64_t{20'000} * problem_.slots(), 50'000'000);
    improver.run(steps, matching_.bound, budget_);
    budget_.spend(steps);
    offer(improver.best());
  }

  const Problem& problem_;
  Budget& budget_;
  ThreadPool pool_;
  Random random_;
  Matching matching_;  // takes in what the search proves
  Placing placing_;
  bool forced_ = false;  // every valid assignment has all of the matching's edges
  Solution best_;

  std::optional<Items> items_;
  std::optional<Spreader> spreader_;
  std::int64_t offered_clashes_ = 0;
  std::int64_t next_offer_ = 0;
  std::vector<std::optional<Improver>> improvers_;
  std::int64_t improvements_ = 0;
  std::optional<Exhaustive> exhaustive_;
};

}  // namespace

Ordered search(const Problem& problem, Budget& budget) {
  if (!beyond_exact(problem).empty()) return Search(problem, std::nullopt, budget).run();
  if (extra_demand(problem) == 0 && !problem.has_place_costs()) return exact(problem, budget);
  Budget share(budget, exact_steps + exact_steps_an_edge * std::ssize(problem.edges()));
  const ExactOrder start = exact_order(problem, share);
  const bool settled = start.matching.end == Matching::End::infeasible ||
                       (start.matching.end == Matching::End::heaviest && !problem.has_place_costs());
  return settled ? conclude(start, budget) : Search(problem, start, budget).run();
}

}  // namespace distmatch::ordering
