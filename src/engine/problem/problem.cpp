#include "engine/problem/problem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/assert.hpp"

namespace distmatch::engine {
namespace {

// The most that the slots allow for `sign` x gain, if each takes its best edge as often as it may.
Gain extreme_total(const Problem& problem, int sign) {
  Gain total = 0;
  for (int slot = 0; slot < problem.slots(); ++slot) {
    const int first = problem.slot_start[slot];
    if (first == problem.slot_start[slot + 1]) continue;
    Gain best = sign * problem.gain[first];
    Gain positive = 0;
    for (int edge = first; edge < problem.slot_start[slot + 1]; ++edge) {
      best = std::max(best, sign * problem.gain[edge]);
      positive += std::max<Gain>(sign * problem.gain[edge], 0);
    }
    const int uses = std::min(best > 0 ? problem.most[slot] : problem.least[slot], problem.degree(slot));
    total += static_cast<Gain>(std::min<__int128>(static_cast<__int128>(best) * uses, positive));
  }
  return sign * total;
}

}  // namespace

void Problem::link() {
  DISTMATCH_ASSERT(std::ranges::is_sorted(position) && std::ranges::is_sorted(slot));
  timeline_start.assign(resources() + 1, 0);
  for (const int owner : resource) ++timeline_start[owner + 1];
  std::partial_sum(timeline_start.begin(), timeline_start.end(), timeline_start.begin());
  timeline.resize(edges());
  place.resize(edges());
  reach.resize(edges());
  std::vector<int> next(timeline_start);
  for (int edge = 0; edge < edges(); ++edge) {
    place[edge] = next[resource[edge]]++;
    timeline[place[edge]] = edge;
    reach[place[edge]] = slot[edge];  // parked here, where it is read in sequence
  }

  std::vector<std::int64_t> at;
  for (int owner = 0; owner < resources(); ++owner) {
    const int first = timeline_start[owner];
    const int count = timeline_start[owner + 1] - first;
    at.resize(count);
    for (int i = 0; i < count; ++i) at[i] = position[reach[first + i]];
    for (int i = 0; period > 0 && i < count; ++i) at.push_back(at[i] + period);
    for (int i = 0, clear = 0; i < count; ++i) {
      clear = std::max(clear, i + 1);
      while (clear < size_of(at) && at[clear] - at[i] < distance[owner]) ++clear;
      reach[first + i] = clear - i - 1;
    }
  }

  first_wrapping = edges();
  if (period > 0 && resources() > 0) {
    const auto from = std::ranges::upper_bound(position, period - std::ranges::max(distance));
    first_wrapping = slot_start[from - position.begin()];
  }
  capped = per_window > 1 && std::any_of(most.begin(), most.begin() + slots(), [](int n) { return n > 1; });
}

void Problem::forget_objective() {
  std::ranges::fill(gain, 0);
  for (SideRow& row : side) row.penalty = {};
  classify_rows();
}

void Problem::classify_rows() {
  soft = std::ranges::any_of(side, [](const SideRow& row) { return static_cast<bool>(row.penalty); });
  plain = !soft && std::ranges::all_of(pattern_term, [](Term term) { return term.times == 1; }) &&
          std::ranges::none_of(side, &SideRow::is_signed);
}

Gain Problem::floor() const {
  Gain total = extreme_total(*this, -1);
  for (int row = slots(); soft && row < rows(); ++row) {
    const Penalty& penalty = side[row - slots()].penalty;
    if (penalty) total -= std::max(penalty.at(least[row]), penalty.at(most[row]));
  }
  return total;
}

Gain Problem::ceiling() const {
  Gain total = extreme_total(*this, 1);
  for (int row = slots(); soft && row < rows(); ++row) {
    const Penalty& penalty = side[row - slots()].penalty;
    if (penalty)
      total -= penalty.at(first_sum(least[row], most[row], [&](int sum) { return penalty.slope(sum) >= 0; }));
  }
  return total;
}

std::vector<int> Problem::sums(const std::vector<int>& used) const {
  std::vector<int> all(rows(), 0);
  for (const int edge : used) for_rows_of(edge, [&](int row, int times) { all[row] += times; });
  return all;
}

Solution::Solution(const Problem& problem, std::vector<int> used) : edges(std::move(used)) {
  const std::vector<int> sums = problem.sums(edges);
  for (const int edge : edges) value += problem.gain[edge];
  for (int row = 0; row < problem.rows(); ++row) missing += problem.violation(row, sums[row]);
  for (int side_row = 0; problem.soft && side_row < problem.side_rows(); ++side_row) {
    value -= problem.side[side_row].penalty.at(sums[problem.slots() + side_row]);
  }
}

}  // namespace distmatch::engine
