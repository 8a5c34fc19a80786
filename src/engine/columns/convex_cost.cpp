#include "engine/columns/convex_cost.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "base/vectors.hpp"

namespace distmatch::engine {

ConvexCost::ConvexCost(int least, int most, std::span<const Penalty> penalties) {
  if (least > most) return;
  std::vector<int> sums = {least, most};
  for (const Penalty& penalty : penalties) {
    sums.push_back(std::clamp(penalty.low, least, most));
    sums.push_back(std::clamp(penalty.high, least, most));
    for (int sum = least; penalty.curve.square > 0 && sum < most; ++sum) sums.push_back(sum);
  }
  sort_distinct(sums);
  for (const int sum : sums) {
    Gain cost = 0;
    for (const Penalty& penalty : penalties) cost += penalty.at(sum);
    append(sum, cost);
  }
}

void ConvexCost::append(int sum, Gain cost) {
  if (!knots_.empty()) {
    const Gain slope = knots_.back().slope = (cost - knots_.back().cost) / (sum - knots_.back().sum);
    const std::size_t count = knots_.size();
    DISTMATCH_ASSERT(count < 2 || knots_[count - 2].slope <= slope);
    if (count > 1 && knots_[count - 2].slope == slope) knots_.pop_back();
  }
  knots_.push_back({sum, cost, 0});
}

ConvexCost ConvexCost::within(int lowest, int highest) const {
  ConvexCost part;
  lowest = std::max(lowest, least());
  highest = std::min(highest, most());
  if (lowest > highest) return part;
  part.append(lowest, at(lowest));
  for (const Knot& knot : knots_) {
    if (lowest < knot.sum && knot.sum < highest) part.append(knot.sum, knot.cost);
  }
  if (lowest < highest) part.append(highest, at(highest));
  return part;
}

ConvexCost ConvexCost::beyond(int origin) const {
  ConvexCost rest = *this;
  for (Knot& knot : rest.knots_) knot.sum -= origin;
  return rest;
}

bool ConvexCost::is_free() const {
  return std::ranges::all_of(knots_, [](const Knot& knot) { return knot.cost == 0; });
}

Gain ConvexCost::at(int sum) const {
  sum = std::clamp(sum, least(), most());
  const Knot& below = *std::prev(std::ranges::upper_bound(knots_, sum, {}, &Knot::sum));
  return below.cost + below.slope * (sum - below.sum);
}

Gain ConvexCost::largest() const {
  Gain size = 0;
  for (const Knot& knot : knots_) size = std::max(size, std::abs(knot.cost));
  return size;
}

const ConvexCost::Knot& ConvexCost::best_at(double price) const {
  return *std::partition_point(knots_.begin(), knots_.end() - 1,
                               [price](const Knot& knot) { return static_cast<double>(knot.slope) < price; });
}

}  // namespace distmatch::engine
