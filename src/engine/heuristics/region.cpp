#include "engine/heuristics/region.hpp"

#include <algorithm>
#include <iterator>

#include "base/assert.hpp"
#include "base/disjoint_sets.hpp"
#include "engine/presolve/reduce.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// The slots at positions from `low` up to `high`, on a line.
SlotRange slots_between(const Problem& problem, std::int64_t low, std::int64_t high) {
  const auto index = [&](std::int64_t position) {
    return static_cast<int>(std::ranges::lower_bound(problem.position, position) - problem.position.begin());
  };
  return {index(low), index(high)};
}

std::vector<SlotRange> unite(std::vector<SlotRange> ranges) {
  std::ranges::sort(ranges, {}, &SlotRange::from);
  std::vector<SlotRange> united;
  for (const SlotRange& stretch : ranges) {
    if (stretch.from >= stretch.to) continue;
    if (united.empty() || united.back().to < stretch.from) united.push_back(stretch);
    united.back().to = std::max(united.back().to, stretch.to);
  }
  return united;
}

std::vector<int> used_in(const Problem& problem, const Packing& packing,
                         const std::vector<SlotRange>& ranges) {
  std::vector<int> edges;
  for (const auto [from, to] : ranges)
    packing.collect(problem.slot_start[from], problem.slot_start[to], edges);
  return edges;
}

std::vector<int> without(const std::vector<int>& edges, const std::vector<int>& others) {
  std::vector<int> rest;
  std::ranges::set_difference(edges, others, std::back_inserter(rest));
  return rest;
}

struct Change {
  std::vector<int> out;
  std::vector<int> in;
};

// Makes the change if it fits and is no worse; or, with `must_gain`, better.
bool try_change(const std::vector<int>& out, const std::vector<int>& in, bool must_gain, Packing& packing) {
  const auto before = std::pair(-packing.missing(), packing.value());
  for (const int edge : out) packing.remove(edge);
  std::size_t added = 0;
  while (added < in.size() && packing.add(in[added])) ++added;
  const auto after = std::pair(-packing.missing(), packing.value());
  if (added == in.size() && (must_gain ? after > before : after >= before)) return true;
  while (added > 0) packing.remove(in[--added]);
  for (const int edge : out) packing.add(edge);
  return false;
}

// Splits a change into pieces that share no slot and no window, a cycle's end aside.
std::vector<Change> independent_pieces(const Problem& problem, const Change& change) {
  std::vector<int> edges;
  std::ranges::merge(change.out, change.in, std::back_inserter(edges));
  DisjointSets sets(size_of(edges));
  std::vector<std::pair<int, int>> by_place;
  for (int i = 0; i < size_of(edges); ++i) {
    if (i > 0 && problem.slot[edges[i - 1]] == problem.slot[edges[i]]) sets.join(i - 1, i);
    by_place.emplace_back(problem.place[edges[i]], i);
  }
  std::ranges::sort(by_place);
  for (int i = 1; i < size_of(by_place); ++i) {
    const auto [place, index] = by_place[i - 1];
    if (by_place[i].first <= place + problem.reach[place]) sets.join(index, by_place[i].second);
  }
  std::vector<Change> pieces;
  std::vector<int> piece_of(edges.size());
  for (int i = 0, next_in = 0; i < size_of(edges); ++i) {
    const int leader = sets.find(i);
    piece_of[i] = leader == i ? size_of(pieces) : piece_of[leader];
    if (leader == i) pieces.emplace_back();
    const bool is_in = next_in < size_of(change.in) && change.in[next_in] == edges[i];
    next_in += is_in ? 1 : 0;
    (is_in ? pieces[piece_of[i]].in : pieces[piece_of[i]].out).push_back(edges[i]);
  }
  return pieces;
}

}  // namespace

Region::Region(const Problem& problem, const Packing& packing, const std::vector<int>& starts, int length)
    : valid(packing.missing() == 0) {
  length = std::min(length, problem.slots());
  for (const int from : starts) {
    ranges.push_back({std::max(from, 0), std::min(from + length, problem.slots())});
    if (problem.period > 0) ranges.push_back({0, from + length - problem.slots()});
  }
  ranges = unite(std::move(ranges));
  inside = used_in(problem, packing, ranges);

  const std::int64_t reach = std::ranges::max(problem.distance);
  std::vector<SlotRange> margins;
  for (const auto [from, to] : ranges) {
    for (const std::int64_t turn : {-problem.period, std::int64_t{0}, problem.period}) {
      margins.push_back(slots_between(problem, problem.position[from] - reach + 1 + turn,
                                      problem.position[to - 1] + reach + turn));
    }
  }
  margins = unite(std::move(margins));
  nearby = without(used_in(problem, packing, margins), inside);
  if (problem.period > 0 && !ranges.empty()) {
    first_edge = problem.slot_start[ranges.size() > 1 ? ranges.front().to : ranges.back().to];
  }
  for (int row = problem.slots(); row < problem.rows(); ++row) counts.push_back(packing.count(row));
}

CutOut cut_out(const Problem& problem, const Smoothed& smoothed, const Region& region,
               double most_reduced_cost, Meter& meter) {
  std::vector<int> open;
  auto used = region.inside.begin();
  for (const auto [from, to] : region.ranges) {
    for (int edge = problem.slot_start[from]; edge < problem.slot_start[to]; ++edge) {
      const bool in_use = used != region.inside.end() && *used == edge;
      if (in_use) ++used;
      if (in_use || smoothed.reduced_costs[edge] <= most_reduced_cost ||
          smoothed.fractions[edge] > tuning::region_fraction)
        open.push_back(edge);
    }
    meter.count((problem.slot_start[to] - problem.slot_start[from]) / 2);
  }
  std::vector<int> edges;
  std::ranges::merge(open, region.nearby, std::back_inserter(edges));
  std::ranges::rotate(edges, std::ranges::lower_bound(edges, region.first_edge));
  meter.count(problem.side_rows());
  Part outer = extract(problem, std::move(edges), meter);
  Problem& wide = outer.problem;

  std::vector<int> in_use = region.inside;
  in_use.insert(in_use.end(), region.nearby.begin(), region.nearby.end());
  const std::vector<int> here = wide.sums(outer.lower(in_use));
  for (int row = wide.slots(); row < wide.rows(); ++row) {
    const int elsewhere = region.counts[outer.row[row] - problem.slots()] - here[row];
    wide.least[row] -= elsewhere;
    wide.most[row] -= elsewhere;
    wide.side[row - wide.slots()].penalty.shift(elsewhere);
  }
  Decisions decisions(wide);
  decisions.lenient = !region.valid;
  for (const int edge : outer.lower(region.nearby)) {
    decisions.fix[edge] = Fix::taken;
    decisions.least[wide.slot[edge]] = 0;
  }
  auto inner = reduce(wide, decisions, meter);
  if (!inner) internal_error("a region lost its own assignment");

  meter.check(wide.edges());
  CutOut cut{std::move(*inner)};
  cut.part.renumber_through(outer);
  for (int& row : cut.part.row) row = outer.row[row];
  cut.smoothed = inherit(problem, smoothed, cut.part);
  cut.solution = {cut.part.problem, cut.part.lower(in_use)};
  DISTMATCH_ASSERT(!region.valid || cut.solution.valid());
  return cut;
}

void adopt(const Problem& problem, const std::vector<SlotRange>& ranges, std::vector<int> edges,
           Packing& packing) {
  std::erase_if(edges, [&](int edge) {
    return std::ranges::none_of(
        ranges, [&](SlotRange one) { return problem.slot[edge] >= one.from && problem.slot[edge] < one.to; });
  });
  std::ranges::sort(edges);
  const std::vector<int> now = used_in(problem, packing, ranges);
  const Change change = {without(now, edges), without(edges, now)};
  const bool made = try_change(change.out, change.in, false, packing);
  const std::vector<Change> pieces = independent_pieces(problem, change);
  if (pieces.size() <= 1) return;
  for (const Change& piece : pieces) {
    Gain gain = 0;
    for (const int edge : piece.in) gain += problem.gain[edge];
    for (const int edge : piece.out) gain -= problem.gain[edge];
    if (packing.missing() == 0 && !problem.soft && (made ? gain >= 0 : gain < 0)) continue;
    made ? try_change(piece.in, piece.out, true, packing) : try_change(piece.out, piece.in, false, packing);
  }
}

}  // namespace distmatch::engine
