#include "engine/presolve/translate.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "engine/tuning.hpp"
#include "model/side_rows.hpp"

namespace distmatch::engine {
namespace {

// Divides each row but a wish by the greatest common divisor of its coefficients, which rounds its limits in.
// Returns the divisors.
std::vector<int> normalise(const SideRows& side, Problem& problem) {
  std::vector<int> unit(side.rows.size(), 0);
  for (const Term term : problem.pattern_term) unit[term.index] = std::gcd(unit[term.index], term.times);
  for (int side_row = 0; side_row < size_of(unit); ++side_row) {
    const Limit* limit = side.rows[side_row].limit;
    if (unit[side_row] == 0 || (limit != nullptr && limit->cost)) unit[side_row] = 1;
    const auto floor = [by = unit[side_row]](int sum) { return sum / by - (sum % by < 0 ? 1 : 0); };
    problem.least[problem.slots() + side_row] = -floor(-problem.least[problem.slots() + side_row]);
    problem.most[problem.slots() + side_row] = floor(problem.most[problem.slots() + side_row]);
  }
  for (Term& term : problem.pattern_term) term.times /= unit[term.index];
  return unit;
}

void add_side_rows(const Constraints& constraints, const Gains& gains, Translation& translation) {
  Problem& problem = translation.problem;
  const int past = translation.past;
  SideRows side(constraints);
  problem.pattern.assign(problem.edges(), 0);
  for (int resource = 0; resource < constraints.resource_count(); ++resource) {
    side.open(resource);
    for (const int edge : problem.timeline_of(resource)) {
      if (edge >= past) problem.pattern[edge] = side.pattern_of(problem.slot[edge] - past);
    }
  }
  problem.slot_class.assign(past, 0);  // histories have a class of their own
  for (const int slot_class : side.slot_class) problem.slot_class.push_back(slot_class + (past > 0 ? 1 : 0));
  for (int extra = 0; extra < constraints.extras; ++extra) {
    problem.pattern[past + constraints.edge_count() + extra] = side.pattern_of_extra(extra);
    problem.slot_class.push_back(extra);  // any will do that differ, as extras have a resource to themselves
  }
  problem.pattern_start = std::move(side.pattern_start);
  problem.pattern_term = std::move(side.pattern_row);
  for (const SideRows::Row& row : side.rows) {
    const bool wish = row.limit != nullptr && row.limit->cost;
    const int reach =
        wish ? static_cast<int>(std::min<double>(constraints.largest_miss(*row.limit), Limit::none)) : 0;
    SideRow& mine = problem.side.emplace_back(SideRow{problem.side_rows() < constraints.resource_count(),
                                                      row.limit != nullptr && row.limit->is_signed(),
                                                      row.resource == Limit::of_team});
    mine.is_own = !mine.is_load && (!mine.is_shared || row.limit->owner >= 0);
    problem.least.push_back(wish ? (mine.is_signed ? -reach : 0) : row.least);
    problem.most.push_back(wish ? reach : row.most);
    if (wish) {
      mine.penalty = {gains.of_cost(*row.limit->cost) * row.limit->copies, row.least, row.most};
    }
    if (wish && row.limit->is_shortage) {
      const int slot = constraints.slots_in(row.limit->slots).front();
      translation.gaps.push_back({problem.side_rows() - 1, past + slot, row.limit->copies});
    }
  }
  const std::vector<int> unit = normalise(side, problem);
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    const SideRows::Row& row = side.rows[side_row];
    const Gain by = unit[side_row];
    if (row.curve.square == 0) continue;
    translation.balanced.push_back({side_row,
                                    row.resource,
                                    row.limit->slots,
                                    unit[side_row],
                                    {row.curve.square * by * by, row.curve.linear * by}});
  }
  problem.classify_rows();
}

// By the problem's edge, from values by the constraints' edge.
std::vector<Gain> by_leader(const Constraints& constraints, const Translation& translation,
                            const std::vector<Gain>& values) {
  std::vector<Gain> moved(translation.problem.slot.size(), 0);
  std::ranges::copy(values, moved.begin() + translation.past);
  for (const auto [edge, leader] : constraints.ties)
    moved[translation.past + leader] += std::exchange(moved[translation.past + edge], 0);
  return moved;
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
  translation.priority = constraints.priority;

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
  for (int slot = 0; slot < constraints.slot_count(); ++slot)
    add_slot(constraints.slots[slot], constraints.edges_of(slot));
  if (constraints.extras > 0) problem.distance.push_back(0);
  for (int extra = 0; extra < constraints.extras; ++extra) {
    add_slot({problem.position.back(), 0, 1}, std::array{Edge{0, constraints.resource_count()}});
  }
  problem.gain = by_leader(constraints, translation, gains.all());
  if (!constraints.kept.empty()) {
    std::vector<Gain> kept(constraints.edges.size(), 0);
    for (const int edge : constraints.kept) kept[edge] = 1;
    translation.kept = by_leader(constraints, translation, kept);
  }
  problem.link();
  add_side_rows(constraints, gains, translation);

  // No relaxation by windows knows that a cycle holds a whole number of uses.
  for (int resource = 0; problem.period > 0 && resource < constraints.resource_count(); ++resource) {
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

std::vector<int> translate_back(const Constraints& constraints, int past, std::vector<int> edges) {
  std::vector<bool> used(constraints.edge_count() + constraints.extras);
  for (const int edge : edges) {
    if (edge >= past) used[edge - past] = true;
  }
  // An edge that lacks the extra that it forces is hidden from the limits on that extra.
  for (const int index : constraints.limits_naming(Limit::of_team)) {
    const Limit& limit = constraints.limits[index];
    if (!limit.defines_an_extra() || limit.extras.size() != 1 || limit.team.size() != 1 ||
        limit.team[0].times < 0 || limit.extras[0].times > 0)
      continue;
    for (const int slot : constraints.slots_in(limit.slots)) {
      for (const Edge& edge : constraints.edges_of(slot)) {
        if (edge.resource == limit.team[0].index && !used[constraints.edge_count() + limit.extras[0].index])
          used[constraints.index_of(edge)] = false;
      }
    }
  }
  for (const auto [edge, leader] : constraints.ties) used[edge] = used[leader];
  edges.clear();
  for (int edge = 0; edge < constraints.edge_count(); ++edge) {
    if (used[edge]) edges.push_back(edge);
  }
  return edges;
}

}  // namespace distmatch::engine
