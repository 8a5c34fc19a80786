#include "engine/evenness.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/presolve/reduce.hpp"

namespace distmatch::engine {
namespace {

int coefficient(const Problem& problem, int edge, int side_row) {
  const auto terms = problem.terms_of(problem.pattern[edge]);
  const auto term = std::ranges::find(terms, side_row, &Term::index);
  return term == terms.end() || problem.most[problem.slot[edge]] == 0 ? 0 : term->times;
}

// The most that the resource's timeline lets the row sum to, a cycle's end aside.
int capacity(const Problem& problem, int resource, int side_row) {
  if (problem.side[side_row].is_load) return line_capacity(problem, resource);
  const auto timeline = problem.timeline_of(resource);
  const int count = size_of(timeline);
  std::vector<int> onward(count + 1, 0);
  for (int i = count - 1; i >= 0; --i) {
    const int next =
        problem.per_window > 1 ? i + 1 : std::min(i + 1 + problem.reach[problem.place[timeline[i]]], count);
    onward[i] = std::max(onward[i + 1], coefficient(problem, timeline[i], side_row) + onward[next]);
  }
  return onward[0];
}

}  // namespace

Evenness::Evenness(const Translation& translation) : problem_(translation.problem) {
  std::map<int, std::vector<Translation::Balanced>> measures;
  for (const auto& one : translation.balanced) measures[one.measure].push_back(one);
  for (const auto& [measure, members] : measures) {
    std::vector<int> points(problem_.slots(), 0);
    for (const auto& one : members) {
      const int row = problem_.slots() + one.side_row;
      const int most = std::min(problem_.most[row], capacity(problem_, one.resource, one.side_row));
      rows_.push_back({row, std::min(problem_.least[row], most), most, one.unit, one.curve});
      step_ = rows_.size() == 1 ? one.curve.square : std::min(step_, one.curve.square);
      for (const int edge : problem_.timeline_of(one.resource)) {
        points[problem_.slot[edge]] = coefficient(problem_, edge, one.side_row) * one.unit;
      }
    }
    std::int64_t total = 0;
    bool is_fixed = true;
    for (int slot = 0; slot < problem_.slots(); ++slot) {
      total += std::int64_t{points[slot]} * problem_.most[slot];
      is_fixed = is_fixed && (points[slot] == 0 || problem_.least[slot] >= problem_.most[slot]);
    }
    const std::span<Row> mine = std::span(rows_).last(members.size());
    const Gain slope = is_fixed ? slope_for(mine, total) : 0;
    for (Row& row : mine) {
      row.best = best_sum(row, slope);
      row.curve.linear -= slope * row.unit;
    }
  }
}

// Where the row's curve is least, once that slope for each point is taken from it.
int Evenness::best_sum(const Row& row, __int128 slope) {
  return first_sum(row.least, row.most,
                   [&](int sum) { return row.curve.at(sum + 1) - row.curve.at(sum) > slope * row.unit; });
}

// Finds the least slope, for each point, at which the rows would take the total.
Gain Evenness::slope_for(std::span<const Row> measure, std::int64_t total) {
  Gain low = 0;
  Gain high = 0;
  for (const Row& row : measure) {
    low = std::min(low, row.curve.linear / row.unit - 1);
    high = std::max(high, (row.curve.square * (2 * Gain{row.most} + 1) + row.curve.linear) / row.unit + 1);
  }
  while (low < high) {
    const Gain middle = low + (high - low) / 2;
    std::int64_t taken = 0;
    for (const Row& row : measure) taken += std::int64_t{best_sum(row, middle)} * row.unit;
    taken >= total ? high = middle : low = middle + 1;
  }
  return low;
}

std::pair<int, int> Evenness::Row::within(Gain allowed) const {
  return {first_sum(least, best, [&](int sum) { return excess(sum) <= allowed; }),
          first_sum(best, most, [&](int sum) { return excess(sum + 1) > allowed; })};
}

Gain Evenness::excess(const std::vector<int>& edges) const {
  const std::vector<int> all = problem_.sums(edges);
  Gain total = 0;
  for (const Row& row : rows_) total += row.excess(all[row.index]);
  return total;
}

void Evenness::allow(Gain excess, Problem& problem) const {
  for (const Row& row : rows_) {
    const auto [least, most] = row.within(excess);
    problem.least[row.index] = std::max(least, problem.least[row.index]);
    problem.most[row.index] = most;
  }
}

void Evenness::fix(const std::vector<int>& edges, Problem& problem) const {
  const std::vector<int> all = problem_.sums(edges);
  for (const Row& row : rows_) problem.least[row.index] = problem.most[row.index] = all[row.index];
}

void Evenness::penalise(Gain weight, Problem& problem) const {
  for (const Row& row : rows_)
    problem.side[row.index - problem.slots()].penalty.curve = {weight * row.curve.square,
                                                               weight * row.curve.linear};
  problem.classify_rows();
}

double Evenness::size(Gain excess) const {
  double total = 0;
  for (const Row& row : rows_) {
    const double most = row.within(excess).second + 1.0;
    total +=
        (static_cast<double>(row.curve.square) * most + std::abs(static_cast<double>(row.curve.linear))) *
        most;
  }
  return total;
}

}  // namespace distmatch::engine
