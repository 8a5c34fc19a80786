#include "engine/columns/multipliers.hpp"

#include <algorithm>
#include <cmath>

#include "base/vectors.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {

MultiplierSearch::MultiplierSearch(const PricingRequest& request, std::vector<Multiplier>& multipliers)
    : request_(request), multipliers_(multipliers) {
  for (int total = 0; total < size_of(multipliers); ++total) {
    if (multipliers[total].step > 0 || !request.subproblem.totals[total].is_free()) track(total);
  }
}

void MultiplierSearch::track(int total) {
  Multiplier& multiplier = multipliers_[total];
  if (multiplier.step == 0) multiplier = {0, tuning::first_multiplier_step * request_.typical_profit};
  // A total with a minimum or a cost can be missed from both sides, so it comes first and gets most lanes.
  const ConvexCost& cost = request_.subproblem.totals[total];
  tracked_.insert(cost.least() > 0 || !cost.is_free() ? tracked_.begin() : tracked_.end(), total);
}

LaneValues MultiplierSearch::propose() {
  constexpr int pairs = (pricing_lanes - 1) / 2;
  const int count = size_of(tracked_);
  settings_.resize(count);
  for (int i = 0; i < count; ++i) settings_[i].lane.fill(multipliers_[tracked_[i]].price);
  // The first total has some pairs of lanes to itself, and the others take turns, the longest steps first.
  const int own_pairs = count > 1 ? tuning::first_total_pairs : pairs;
  std::vector<int> others = ascending_indices(std::max(count - 1, 0), 1);
  std::ranges::stable_sort(others, std::greater(), [&](int i) { return multipliers_[tracked_[i]].step; });
  moved_.fill(-1);
  for (int lane = 1; count > 0 && lane < pricing_lanes; ++lane) {
    const int pair = std::min((lane - 1) / 2, pairs - 1);
    const bool is_first = pair < own_pairs;
    const int i = moved_[lane] = is_first ? 0 : others[(pair - own_pairs) % size_of(others)];
    const Multiplier& multiplier = multipliers_[tracked_[i]];
    double step = multiplier.step;
    for (int round = is_first ? pair : (pair - own_pairs) / size_of(others); round > 0; --round)
      step *= count > 1 ? tuning::lane_step_ratio : tuning::lone_lane_step_ratio;
    if (lane > 2 * pairs) step *= tuning::lane_step_ratio;
    double price = multiplier.price + (lane % 2 == 1 ? step : -step);
    const ConvexCost& cost = request_.subproblem.totals[tracked_[i]];
    if (price < 0 && cost.least() == 0 && cost.is_free())  // a mere maximum never has a negative price
      price = multiplier.price > 0 ? 0 : step * std::sqrt(tuning::lane_step_ratio);
    settings_[i].lane[lane] =
        std::clamp(std::round(price), -request_.highest_multiplier, request_.highest_multiplier);
  }
  LaneValues earned = {};
  for (int i = 0; i < count; ++i) {
    for (int lane = 0; lane < pricing_lanes; ++lane) {
      const double price = settings_[i].lane[lane];
      const ConvexCost::Knot& best = request_.subproblem.totals[tracked_[i]].best_at(price / request_.scale);
      earned.lane[lane] += price * best.sum - request_.scale * static_cast<double>(best.cost);
    }
  }
  return earned;
}

void MultiplierSearch::learn(const LaneValues& bounds) {
  for (int i = 0; i < size_of(tracked_); ++i) {
    if (std::ranges::count(moved_, i) == 0) continue;
    int best = 0;
    for (int lane = 1; lane < pricing_lanes; ++lane) {
      if (moved_[lane] == i && bounds.lane[lane] < bounds.lane[best]) best = lane;
    }
    Multiplier& multiplier = multipliers_[tracked_[i]];
    const double move = std::abs(settings_[i].lane[best] - multiplier.price);
    multiplier.step =
        best > 0 ? std::max(move, multiplier.step) : tuning::multiplier_step_decay * multiplier.step;
    multiplier.step =
        std::max({multiplier.step, tuning::least_multiplier_step * request_.typical_profit, 1.0});
    multiplier.price = settings_[i].lane[best];
  }
}

bool MultiplierSearch::track_broken(const std::vector<int>& sums) {
  const std::size_t before = tracked_.size();
  for (int total = 0; total < size_of(sums); ++total) {
    if (multipliers_[total].step == 0 && request_.subproblem.totals[total].violation(sums[total]) > 0)
      track(total);
  }
  return tracked_.size() > before;
}

void MultiplierSearch::release_idle(const std::vector<int>& sums) {
  for (const int total : tracked_) {
    Multiplier& multiplier = multipliers_[total];
    const ConvexCost& cost = request_.subproblem.totals[total];
    const bool is_idle = multiplier.price == 0 && sums[total] < cost.most() && cost.least() == 0;
    multiplier.idle_calls = is_idle ? multiplier.idle_calls + 1 : 0;
    if (multiplier.idle_calls > tuning::most_idle_calls && cost.is_free()) multiplier = {};
  }
}

}  // namespace distmatch::engine
