// The techniques that price whole schedules: the master at the root, dives from it, replanning of a
// part of the incumbent, and branch and price.
#include <cmath>
#include <utility>

#include "engine/columns/price_tree.hpp"
#include "engine/columns/restriction.hpp"
#include "engine/columns/tuning.hpp"
#include "engine/schedule/technique.hpp"

namespace distmatch::engine {
namespace {

class RootPricing : public Technique {
 public:
  explicit RootPricing(SearchState& shared) : Technique("columns", shared) { gradual = false; }

  [[nodiscard]] double weight() const override {
    if (state.columns.is_converged || state.columns.has_failed) return 0;
    return state.columns.root ? std::min(1.0, tuning::converging_edges / problem.edges())
                              : tuning::opening_weight;
  }

  Task plan(std::int64_t effort) override {
    busy = true;
    const auto known = state.incumbent.valid() && !state.columns.parts
                           ? state.incumbent.packing.solution().edges
                           : std::vector<int>();
    return [this, effort, known](Meter& meter) -> Apply {
      while (meter.steps() < effort && !meter.expired() && !state.column_root.has_ended())
        state.column_root.advance(known, pricers_, meter);
      return [this] { state.column_root.publish(state.columns, state.incumbent); };
    };
  }

 private:
  Pricers pricers_;
};

struct Dives : Technique {
  explicit Dives(SearchState& shared) : Technique("dives", shared) {}

  [[nodiscard]] double weight() const override {
    if (state.incumbent.valid() && problem.edges() > tuning::most_diving_edges) return 0;
    return state.columns.root ? (state.incumbent.valid() ? tuning::dive_weight * merit() : 1) : 0;
  }

  Task plan(std::int64_t /*effort*/) override {
    const auto vary = [this] { return std::pow(tuning::dive_variation, 2 * state.random.real() - 1); };
    const double pace = vary();
    const double firmness = vary();
    return [=, this, columns = state.columns, seed = state.random.next()](Meter& meter) -> Apply {
      Dive dive(*columns.root, pace, firmness, seed);
      Pricers pricers;
      while (!meter.expired() && dive.advance(pricers, meter)) {
      }
      return [this, columns, best = dive.best()] {
        offer_schedules(problem, *columns.parts, best, state.incumbent);
      };
    };
  }
};

// Frees some resources, a stretch of time, or some resources over a stretch, and solves that part anew.
class Replanning : public Technique {
 public:
  // The share of the resources that it frees is that of the edges to a power from this span: 0 frees all of
  // them.
  Replanning(std::string_view name_, SearchState& shared, tuning::Span power)
      : Technique(name_, shared),
        power_(power),
        share_(std::clamp(tuning::first_replanned_edges / problem.edges(), tuning::least_first_share,
                          tuning::first_replanned_share)) {}

  [[nodiscard]] double weight() const override {
    return state.columns.root && state.incumbent.valid() ? tuning::replanning_weight * stalled_merit() : 0;
  }

  Task plan(std::int64_t /*effort*/) override {
    return [this, region = choose_region(), columns = state.columns,
            edges = state.incumbent.packing.solution().edges, value = state.incumbent.value(),
            seed = state.random.next()](Meter& meter) -> Apply {
      // Extras follow from the edges, so they are free wherever their subproblem is.
      const auto is_free = [&](int subproblem, int edge) {
        const int slot = problem.slot[edge];
        return region.subproblems[subproblem] != 0 &&
               ((slot >= region.from && slot < region.to) || problem.is_loose(edge));
      };
      const Decomposition& whole = *columns.parts;
      auto rest =
          std::make_shared<Restriction>(restrict_to(whole, whole.schedules_of(edges), is_free, meter));
      const Replanned found = replan(*rest, *columns.root, value, seed, meter);
      return [this, rest, found, columns] {
        if (found.is_settled)
          share_ = std::min(share_ * tuning::replanning_growth, tuning::most_replanned_share);
        if (!found.is_settled && !found.best)
          share_ =
              std::max(share_ / tuning::replanning_growth, tuning::least_replanned_edges / problem.edges());
        if (found.best && found.best->schedules != rest->start)
          adopt(*columns.parts, rest->parts, found.best->schedules);
      };
    };
  }

 private:
  struct Region {
    std::vector<char> subproblems;
    int from = 0;  // slots
    int to = 0;
  };

  Region choose_region() {
    const int subproblems = size_of(state.columns.parts->subproblems);
    const double share = std::min(share_, 1.0);
    const double power = power_.at(state.random.real());
    const int movers = std::clamp(static_cast<int>(std::lround(subproblems * std::pow(share, power))),
                                  std::min(2, subproblems), subproblems);
    int slots = problem.slots();
    while (slots > 1 && problem.degree(slots - 1) == 1 && problem.is_loose(problem.slot_start[slots - 1]))
      --slots;
    const int length = std::clamp(static_cast<int>(share * slots * subproblems / movers), 1, slots);
    // The stretch may overhang an end, so that the ends are freed as often as the middle.
    const int from = std::clamp(state.random.between(-length / 2, slots - length / 2), 0, slots - length);
    Region region{std::vector<char>(subproblems), from, from + length};
    std::fill_n(region.subproblems.begin(), movers, 1);
    state.random.shuffle(region.subproblems);
    return region;
  }

  // The incumbent may have changed meanwhile. An equally good assignment moves the search along a plateau.
  void adopt(const Decomposition& whole, const Decomposition& part, const Schedules& schedules) {
    std::vector<char> is_replanned(problem.edges());
    for (const Subproblem& subproblem : part.subproblems) {
      for (const int edge : subproblem.edge) is_replanned[edge] = 1;
    }
    std::vector<int> edges = part.edges_of(schedules);
    for (const int edge : state.incumbent.packing.solution().edges) {
      if (is_replanned[edge] == 0) edges.push_back(edge);
    }
    const std::optional<Gain> value = whole.value_of(whole.schedules_of(edges));
    if (value < state.incumbent.value()) return;
    state.incumbent.packing = Packing(problem, edges);
    DISTMATCH_ASSERT(state.incumbent.valid() && state.incumbent.value() == value);
  }

  tuning::Span power_;
  double share_;  // of the edges that it frees
};

class BranchAndPrice : public Technique {
 public:
  explicit BranchAndPrice(SearchState& shared) : Technique("price-tree", shared) { gradual = false; }

  [[nodiscard]] double weight() const override {
    if (!state.columns.is_converged || state.columns.has_given_up) return 0;
    return tuning::price_tree_weight * std::min(1.0, tuning::price_tree_edges / problem.edges());
  }

  Task plan(std::int64_t effort) override {
    busy = true;
    if (!tree_) tree_.emplace(state.columns.root);
    return [this, effort, target = state.incumbent.target()](Meter& meter) -> Apply {
      Meter limited = meter.part(effort);
      const std::optional<Rounded> found = tree_.value().advance(target, pricers_, limited);
      meter.count(limited.steps());
      return [this, found] {
        if (found) offer_schedules(problem, *state.columns.parts, *found, state.incumbent);
        state.incumbent.add_bound(tree_.value().bound());
        state.columns.has_given_up = !tree_.value().has_nodes();
      };
    };
  }

 private:
  std::optional<PriceTree> tree_;
  Pricers pricers_;
};

}  // namespace

void add_column_methods(SearchState& state, Techniques& techniques) {
  const std::size_t first = techniques.size();
  techniques.push_back(std::make_unique<RootPricing>(state));
  techniques.push_back(std::make_unique<Dives>(state));
  techniques.push_back(std::make_unique<Replanning>("replan-days", state, tuning::Span{0, 0}));
  techniques.push_back(std::make_unique<Replanning>("replan-people", state, tuning::people_power));
  techniques.push_back(std::make_unique<BranchAndPrice>(state));
  for (const auto& one : std::span(techniques).subspan(first)) one->prices_schedules = true;
}

}  // namespace distmatch::engine
