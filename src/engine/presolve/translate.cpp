#include "engine/presolve/translate.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/tuning.hpp"
#include "model/side_rows.hpp"

namespace distmatch::engine {
namespace {

void add_side_rows(const Constraints& constraints, int past, Problem& problem) {
  SideRows side(constraints);
  problem.pattern.assign(problem.edges(), 0);
  for (int resource = 0; resource < problem.resources(); ++resource) {
    side.open(resource);
    for (const int edge : problem.timeline_of(resource)) {
      if (edge >= past) problem.pattern[edge] = side.pattern_of(problem.slot[edge] - past);
    }
  }
  problem.slot_class.assign(past, 0);  // histories have a class of their own
  for (const int slot_class : side.slot_class) problem.slot_class.push_back(slot_class + (past > 0 ? 1 : 0));
  problem.pattern_start = std::move(side.pattern_start);
  problem.pattern_side_row = std::move(side.pattern_row);
  for (const Limit& row : side.rows) {
    problem.least.push_back(row.least);
    problem.most.push_back(row.most);
    problem.is_load.push_back(static_cast<char>(problem.side_rows() < problem.resources()));
  }
}

// The most edges that fit round the cycle, one to a window. Some best choice starts within any one
// window or just after it, so it tries the starts in the shortest.
int cycle_capacity(const Problem& problem, int resource) {
  const int count = size_of(problem.timeline_of(resource));
  const int* reach = problem.reach.data() + problem.timeline_start[resource];
  const auto shortest = static_cast<int>(std::min_element(reach, reach + count) - reach);
  int best = std::min(count, 1);
  for (int start = shortest; count > 0 && start <= shortest + reach[shortest] + 1; ++start) {
    int uses = 0;
    for (int at = start; (at += reach[at % count] + 1) <= start + count;) ++uses;
    best = std::max(best, uses);
  }
  return best;
}

}  // namespace

Translation translate(const Constraints& constraints, const Gains& gains) {
  Translation translation;
  Problem& problem = translation.problem;
  problem.per_window = constraints.per_window;
  problem.period = constraints.period;

  std::vector<std::pair<std::int64_t, int>> past;
  for (int resource = 0; resource < constraints.resource_count(); ++resource) {
    const auto [distance, history] = constraints.timelines[resource];
    for (const std::int64_t position : history) past.emplace_back(position, resource);
    problem.distance.push_back(problem.period > 0 && distance >= problem.period ? 0 : distance);
  }
  std::ranges::sort(past);
  translation.past = size_of(past);
  const std::size_t edges = past.size() + constraints.edges.size();
  problem.slot.reserve(edges);
  problem.resource.reserve(edges);
  const auto add_slot = [&](const Constraints::SlotRow& row, std::span<const Edge> mine) {
    for (const Edge& edge : mine) {
      problem.slot.push_back(problem.slots());
      problem.resource.push_back(edge.resource);
    }
    problem.position.push_back(row.position);
    problem.least.push_back(row.least);
    problem.most.push_back(row.demand);
    problem.slot_start.push_back(size_of(problem.slot));
  };
  for (const auto& [position, resource] : past) add_slot({position, 1, 1}, std::array{Edge{0, resource}});
  for (int slot = 0; slot < constraints.slot_count(); ++slot) add_slot(constraints.slots[slot], constraints.edges_of(slot));
  problem.gain.assign(edges, 0);
  std::ranges::copy(gains.all(), problem.gain.begin() + translation.past);
  problem.link();
  add_side_rows(constraints, translation.past, problem);

  // No relaxation by windows knows that a cycle holds a whole number of uses.
  for (int resource = 0; problem.period > 0 && resource < problem.resources(); ++resource) {
    const std::int64_t distance = problem.distance[resource];
    if (distance > 0 && problem.period / distance > tuning::short_cycle_windows) continue;
    __int128 uses = problem.per_window;  // where one window holds the whole cycle
    if (distance > 0) uses = uses == 1 ? cycle_capacity(problem, resource) : uses * problem.period / distance;
    int& most = problem.most[problem.slots() + resource];
    most = static_cast<int>(std::min<__int128>(most, uses));
  }
  for (const int pin : constraints.pins) translation.pins.push_back(translation.past + pin);
  return translation;
}

}  // namespace distmatch::engine
