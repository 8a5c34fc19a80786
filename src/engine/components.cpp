#include "engine/components.hpp"

#include <algorithm>
#include <utility>

#include "engine/heuristics/rounding.hpp"
#include "engine/presolve/probing.hpp"
#include "engine/presolve/reduce.hpp"
#include "engine/schedule/scheduler.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// Edges that gain nothing and that no lower limit could want.
void drop_useless(const Problem& problem, const std::vector<int>& kept, Decisions& decisions) {
  for (int edge = 0; edge < problem.edges(); ++edge) {
    if (problem.gain[edge] > 0) continue;
    bool wanted = problem.least[problem.slot[edge]] > 0;
    for (const Term term : problem.terms_of(problem.pattern[edge])) {
      const SideRow& row = problem.side[term.index];
      wanted = wanted || problem.least[problem.slots() + term.index] > 0 || row.is_signed ||
               row.penalty.slope(0) < 0;
    }
    if (!wanted) decisions.fix[edge] = Fix::dropped;
  }
  for (const int edge : kept) decisions.fix[edge] = Fix::taken;
}

}  // namespace

struct Components::Piece {
  Part part;                        // of the whole problem
  std::optional<Scheduler> search;  // until it has its proof
  std::vector<int> edges;           // from then on
  bool valid = true;
  Gain value = 0;
  Gain bound = 0;
  std::int64_t turn_steps = 0;
};

Components::Components(Problem problem, const std::vector<int>& pins, const std::vector<int>& start,
                       Budget& budget, ThreadPool& pool)
    : budget_(budget) {
  Meter meter(budget);
  std::optional<Part> rest;
  {
    Decisions decisions(problem);
    drop_by_probing(problem, decisions);
    drop_useless(problem, pins, decisions);
    rest = reduce(problem, decisions, meter);
  }
  const int edges = problem.edges();
  problem = {};
  infeasible_ = !rest;
  if (infeasible_) return;
  taken_ = std::move(rest->taken);
  rest->taken.clear();
  value_ = bound_ = rest->taken_gain;

  std::vector<Part> parts = split(rest->problem, meter);
  for (Part& part : parts) part.renumber_through(*rest);
  if (parts.empty() && rest->problem.edges() > 0) parts.push_back(std::move(*rest));
  rest.reset();
  std::ranges::stable_sort(parts, {}, [](const Part& part) { return part.edge.size(); });

  std::vector<int> sorted_start = start;
  std::ranges::sort(sorted_start);
  for (Part& part : parts) {
    if (pieces_.size() % 64 == 63) meter.check(edges);
    Piece& piece = *pieces_.emplace_back(std::make_unique<Piece>());
    piece.part = std::move(part);
    std::vector<int> mine;
    for (int edge = 0; !start.empty() && edge < piece.part.problem.edges(); ++edge) {
      if (std::ranges::binary_search(sorted_start, piece.part.edge[edge])) mine.push_back(edge);
    }
    piece.search.emplace(piece.part.problem, mine, budget, pool);
    piece.turn_steps = tuning::first_turn_steps_per_edge * piece.part.problem.edges();
    refresh(piece);
  }
  budget.spend(meter.steps());
}

Components::~Components() = default;

void Components::refresh(Piece& piece) {
  const Incumbent& search = piece.search->incumbent();
  lacking_ += static_cast<int>(std::exchange(piece.valid, search.valid())) - static_cast<int>(search.valid());
  value_ += search.value() - std::exchange(piece.value, search.value());
  infeasible_ = infeasible_ || (search.proven() && !search.valid());
  if (!infeasible_) bound_ += search.bound() - std::exchange(piece.bound, search.bound());
}

void Components::advance(std::int64_t steps, const Watcher& watcher) {
  const std::int64_t until = budget_.spent() + steps;
  const auto tick = [&] {
    if (watcher.show && valid() && std::exchange(shown_, value_) != value_) watcher.show(edges());
    if (watcher.report && !infeasible_) watcher.report(standing());
  };
  const auto has_enough = [&] { return !infeasible_ && watcher.enough && watcher.enough(standing()); };
  tick();
  bool enough = has_enough();
  auto open = std::ranges::count_if(pieces_, [](const auto& piece) { return piece->search.has_value(); });
  while (!enough && !infeasible_ && !optimal() && budget_.spent() < until && !budget_.exhausted()) {
    Piece& piece = *pieces_[turn_++ % pieces_.size()];
    if (!piece.search) continue;
    const auto changed = [&] {
      refresh(piece);
      return enough = has_enough();
    };
    piece.search->advance(std::min(open == 1 ? Meter::unlimited : piece.turn_steps, until - budget_.spent()),
                          changed, tick);
    piece.turn_steps = std::min(2 * piece.turn_steps, Meter::unlimited);
    if (!piece.search->incumbent().proven() || infeasible_) continue;
    piece.edges = piece.part.lift(piece.search->incumbent().packing.solution().edges);
    piece.search.reset();
    piece.part = {};
    --open;
  }
}

Standing Components::standing() const { return {valid() ? std::optional(value_) : std::nullopt, bound_}; }

std::vector<int> Components::edges() const {
  std::vector<int> all = taken_;
  for (const auto& piece : pieces_) {
    std::vector<int> edges = piece->edges;
    if (piece->search) {
      Solution best = piece->search->incumbent().packing.solution();
      Meter meter(budget_);
      // It must not lack a use in a history, which would hide a conflict.
      if (!best.valid()) best = pack(piece->part.problem, best.edges, {}, meter);
      edges = piece->part.lift(best.edges);
    }
    all.insert(all.end(), edges.begin(), edges.end());
  }
  return all;
}

}  // namespace distmatch::engine
