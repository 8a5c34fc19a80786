#include "paper/one_flow.hpp"

#include <algorithm>

#include "rules/rule.hpp"

namespace distmatch::paper {
namespace {

constexpr int opening_edges = 1 << 16;

// Follows one resource's edges from left to right. A run of them ends at a gap of its distance.
struct RunWatch {
  std::int64_t first = -1;
  std::int64_t last = 0;
  std::int64_t run_start = 0;
  int run_size = 0;

  // False if the run no longer fits one window, and could overfill one.
  bool extend(std::int64_t position, std::int64_t distance, int per_window) {
    if (first < 0 || position - last >= distance) {
      run_start = position;
      run_size = 0;
    }
    if (first < 0) first = position;
    last = position;
    return ++run_size <= per_window || position - run_start < distance;
  }
};

// Whether a resource's distance forbids more than its max_load does, whatever its edges.
bool is_surely_spaced(const Instance& instance, int resource) {
  const InstanceData& data = instance.data();
  const std::int64_t distance = instance.distance(resource);
  return distance > data.per_window && data.resources[resource].history.empty() &&
         data.resources[resource].max_load.value_or(Candidates::no_limit) > data.per_window &&
         !(data.cyclic && instance.period() < 2 * distance);
}

// Looks among the first edges for a run that rules one flow out. Most instances show one within a few
// windows, which spares them the passes over all edges.
bool opening_rules_out(const Instance& instance, const Gains& gains) {
  const InstanceData& data = instance.data();
  std::vector<RunWatch> watches(data.resources.size());
  bool long_run = false;
  bool tied = false;
  for (int e = 0, previous_slot = -1; e < std::min(instance.edge_count(), opening_edges); ++e) {
    const Edge& edge = data.edges[e];
    if ((gains[e] <= 0 && !data.perfect) || data.slots[edge.slot].demand == 0) continue;
    if (!is_surely_spaced(instance, edge.resource)) continue;
    const std::int64_t position = instance.position(edge.slot);
    tied |= previous_slot >= 0 && previous_slot != edge.slot && instance.position(previous_slot) == position;
    previous_slot = edge.slot;
    const std::int64_t distance = instance.distance(edge.resource);
    long_run |= !watches[edge.resource].extend(position, distance, data.per_window);
    const bool can_clash = watches[edge.resource].run_size > data.per_window;
    if (long_run && (tied || (distance > 2 && can_clash))) return true;
  }
  return false;
}

bool runs_fit_windows(const Candidates& candidates, const Line& line) {
  std::vector<RunWatch> watches(candidates.limits().size());
  for (const Stop& stop : line.stops) {
    for (const int edge : candidates.of(stop.slot)) {
      const Candidates::Limits& limits = candidates.limits()[candidates.resource(edge)];
      if (!limits.spaced) continue;
      RunWatch& mine = watches[candidates.resource(edge)];
      if (!mine.extend(stop.position, limits.distance, candidates.per_window())) return false;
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
  if (rules::unknown_rule(instance.data(), {"loads", "pinned"}) != nullptr || budget.expired())
    return std::nullopt;
  if (opening_rules_out(instance, gains)) return std::nullopt;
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
