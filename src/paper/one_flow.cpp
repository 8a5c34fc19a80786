#include "paper/one_flow.hpp"

#include <algorithm>

namespace distmatch::paper {
namespace {

// Whether each run of a resource's edges, up to a gap of its distance, fits one window or cannot
// overfill any.
bool runs_fit_windows(const Candidates& candidates, const Line& line) {
  struct Seen {
    std::int64_t first = -1;
    std::int64_t last = 0;
    std::int64_t run_start = 0;
    int run_size = 0;
  };
  std::vector<Seen> seen(candidates.limits().size());
  for (const Stop& stop : line.stops) {
    for (const int edge : candidates.of(stop.slot)) {
      const Candidates::Limits& limits = candidates.limits()[candidates.resource(edge)];
      if (!limits.spaced) continue;
      Seen& mine = seen[candidates.resource(edge)];
      if (mine.first < 0 || stop.position - mine.last >= limits.distance) {
        mine.run_start = stop.position;
        mine.run_size = 0;
      }
      if (mine.first < 0) mine.first = stop.position;
      mine.last = stop.position;
      const bool crowded = ++mine.run_size > candidates.per_window();
      if (crowded && stop.position - mine.run_start >= limits.distance) return false;
      if (line.period > 0 && mine.first + line.period - stop.position < limits.distance) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<std::vector<Stop>> one_flow_stops(const Candidates& candidates, const Line& line) {
  if (std::ranges::any_of(candidates.limits(), &Candidates::Limits::remembers)) return std::nullopt;
  if (runs_fit_windows(candidates, line)) return line.stops;
  if (candidates.reach() != 2 || line.period > 0 || candidates.tied_positions() ||
      any_load_counts(candidates)) {
    return std::nullopt;
  }
  std::vector<Stop> stops = line.stops;  // Theorem 2 leaves no gap between blocks of two
  for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
    stops[i].bridge = stops[i].position % 2 == 1 && stops[i + 1].position == stops[i].position + 1;
  }
  return stops;
}

std::optional<Outcome> solve_by_one_flow(const Instance& instance, const Gains& gains, Budget& budget) {
  if (instance.data().balance || !instance.data().quotas.empty() || budget.expired()) return std::nullopt;
  Candidates candidates(instance, gains);
  const auto stops = one_flow_stops(candidates, Line(candidates));
  if (!stops || budget.expired()) return std::nullopt;
  if (candidates.too_few()) return Outcome{Status::infeasible};
  candidates.drop_dominated();
  Outcome outcome{Status::optimal};
  const BlockFlow::End end = BlockFlow(candidates, budget).solve(*stops, outcome.edges);
  if (end == BlockFlow::End::stopped) return std::nullopt;
  if (end == BlockFlow::End::infeasible) return Outcome{Status::infeasible};
  outcome.bound = gains.total(outcome.edges);
  return outcome;
}

}  // namespace distmatch::paper
