#include "paper/greedy.hpp"

#include <algorithm>
#include <numeric>

#include "paper/guarantee.hpp"
#include "paper/occupancy.hpp"
#include "paper/paper.hpp"

namespace distmatch::paper {
namespace {

// A stable radix sort by rising key, which unlike std::sort can stop midway, leaving any order.
template <class Key>
void sort_edges_by(std::vector<int>& edges, Key key, Meter& meter) {
  constexpr int bits = 11;
  constexpr std::int64_t digits = 1 << bits;
  std::int64_t largest = 0;
  for (const int edge : edges) largest = std::max<std::int64_t>(largest, key(edge));
  std::vector<int> sorted(edges.size());
  for (int shift = 0; shift < 64 && (largest >> shift) > 0; shift += bits) {
    const auto digit = [&](int edge) { return (std::int64_t{key(edge)} >> shift) % digits; };
    std::vector<int> next(digits + 1, 0);
    for (const int edge : edges) {
      if (!meter.spend()) return;
      ++next[digit(edge) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const int edge : edges) {
      if (!meter.spend()) return;
      sorted[next[digit(edge)]++] = edge;
    }
    edges.swap(sorted);
  }
}

std::vector<int> add_in_order(const Candidates& candidates, const std::vector<int>& start,
                              const std::vector<int>& order, Meter& meter) {
  Occupancy taken(candidates);
  for (const int edge : start) taken.add(edge);
  for (const int edge : order) {
    if (!meter.spend(std::min(candidates.per_window(), 1 + taken.load(candidates.resource(edge))))) break;
    if (!taken.holds(edge) && taken.fits(edge)) taken.add(edge);
  }
  return taken.edges();
}

Outcome greedy_outcome(const Candidates& candidates, std::vector<int> edges, std::optional<Factor> factor,
                       const Meter& meter) {
  return approximate_outcome(candidates, std::move(edges), meter.stopped() ? std::nullopt : factor,
                             meter.reason());
}

// A sweep heeds weights too little to promise anything unless they are equal. Then an edge left out
// is charged to its slot or to an earlier duty of its resource; on a cycle also to a later one.
std::optional<Factor> sweep_factor(const Candidates& candidates) {
  if (!candidates.equal_gains()) return std::nullopt;
  return Factor{candidates.instance().data().cyclic ? 3 : 2, 1};
}

}  // namespace

std::vector<int> fill_greedily(const Candidates& candidates, const std::vector<int>& start, Meter& meter) {
  const Gains& gains = candidates.gains();
  std::vector<int> order = candidates.all();
  Gain heaviest = 0;
  for (const int edge : order) heaviest = std::max(heaviest, gains[edge]);
  sort_edges_by(
      order, [&](int edge) { return heaviest - gains[edge]; }, meter);
  return add_in_order(candidates, start, order, meter);
}

Outcome greedy(const Instance& instance, const Gains& gains, Budget& budget) {
  require_upper_limits_only(instance, "greedy");
  const Candidates candidates(instance, gains);
  Meter meter(budget);
  // An edge displaces at most three lighter ones of an optimum: one at its slot, one on either side.
  return greedy_outcome(candidates, fill_greedily(candidates, {}, meter), Factor{3, 1}, meter);
}

Outcome s_greedy(const Instance& instance, const Gains& gains, Budget& budget) {
  require_upper_limits_only(instance, "s-greedy");
  const Candidates candidates(instance, gains);
  Meter meter(budget);
  std::vector<int> order;
  order.reserve(candidates.all().size());
  for (int slot = 0; slot < instance.slot_count() && meter.spend(std::ssize(candidates.of(slot))); ++slot) {
    const auto begin = order.insert(order.end(), candidates.of(slot).begin(), candidates.of(slot).end());
    std::sort(begin, order.end(), Heavier{gains});
  }
  return greedy_outcome(candidates, add_in_order(candidates, {}, order, meter), sweep_factor(candidates),
                        meter);
}

Outcome t_greedy(const Instance& instance, const Gains& gains, Budget& budget) {
  require_upper_limits_only(instance, "t-greedy");
  const Candidates candidates(instance, gains);
  Meter meter(budget);
  std::vector<int> order = candidates.all();
  sort_edges_by(
      order, [&](int edge) { return candidates.resource(edge); }, meter);
  return greedy_outcome(candidates, add_in_order(candidates, {}, order, meter), sweep_factor(candidates),
                        meter);
}

}  // namespace distmatch::paper
