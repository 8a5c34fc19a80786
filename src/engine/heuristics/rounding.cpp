#include "engine/heuristics/rounding.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/vectors.hpp"
#include "engine/problem/packing.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {

std::vector<int> by_promise(const Smoothed& smoothed, double noise, Random& random, Meter& meter) {
  constexpr int ranks = 256;
  const int count = size_of(smoothed.fractions);
  meter.check(count);
  const auto temperature = static_cast<float>(smoothed.temperature);
  const auto blur = static_cast<float>(noise);
  std::vector<std::uint8_t> rank(count);
  std::array<int, ranks + 1> start{};
  for (int edge = 0; edge < count; ++edge) {
    const float reduced_cost = std::max(smoothed.reduced_costs[edge], 0.0F);
    const float draw = static_cast<float>(random.next() >> 40) * 0x1p-24F;
    const float doubt = 1 - std::clamp(smoothed.fractions[edge], 0.0F, 1.0F) +
                        reduced_cost / (reduced_cost + tuning::doubtful_cost * temperature);
    rank[edge] = static_cast<std::uint8_t>((doubt + blur * draw) / (2 + blur) * (ranks - 1));
    ++start[rank[edge] + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<int> order(count);
  for (int edge = 0; edge < count; ++edge) order[start[rank[edge]]++] = edge;
  meter.count(std::int64_t{2} * count + ranks);
  return order;
}

std::vector<int> by_slot_and_gain(const Problem& problem, Meter& meter) {
  std::vector<int> order = ascending_indices(problem.edges());
  for (int slot = 0; slot < problem.slots() && !meter.expired(); ++slot) {
    std::sort(order.begin() + problem.slot_start[slot], order.begin() + problem.slot_start[slot + 1],
              [&](int a, int b) { return std::pair(problem.gain[b], a) < std::pair(problem.gain[a], b); });
    meter.count(std::int64_t{4} * problem.degree(slot));
  }
  return order;
}

Solution pack(const Problem& problem, const std::vector<int>& kept, const std::vector<int>& order,
              Meter& meter) {
  Packing packing(problem);
  const auto add = [&](int edge) {
    if (packing.add(edge)) meter.count(problem.reach[problem.place[edge]] + 4);
  };
  for (int slot = 0; slot < problem.slots(); ++slot) {
    if (problem.least[slot] < problem.degree(slot)) continue;
    for (int edge = problem.slot_start[slot]; edge < problem.slot_start[slot + 1]; ++edge) add(edge);
  }
  for (const int edge : kept) add(edge);
  for (const int edge : order) {
    meter.count(1);
    if (packing.count(problem.slot[edge]) == problem.most[problem.slot[edge]]) continue;
    if ((problem.plain && problem.gain[edge] > 0) || packing.wants(edge)) add(edge);
    if (meter.expired()) break;
  }
  return packing.solution();
}

}  // namespace distmatch::engine
