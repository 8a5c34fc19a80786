#include "order/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "paper/double_matching.hpp"
#include "rules/rule.hpp"

namespace distmatch::ordering {
namespace {

void refuse_fixed_fields(const InstanceData& data) {
  if (paper::is_double_matching(data)) {
    throw Error(
        "double_matching: has no order to choose, as its two sets say which slots conflict; use solve");
  }
  if (!data.slots.empty() && data.slots[0].position) {
    throw Error("position: has no meaning for order, which gives the slots their positions");
  }
  if (data.period) throw Error("period: has no meaning for order, whose cycle has one position a slot");
  for (const Resource& resource : data.resources) {
    if (resource.history.empty()) continue;
    throw Error(fmt::format("history: order takes none, but {} has one", quote(resource.name)));
  }
  if (const auto* rule = rules::unknown_rule(data, {"loads", "pinned", "position_costs"})) {
    throw Error(fmt::format("{}: does not apply to order, which takes only loads, pins and position_costs",
                            rule->name));
  }
}

}  // namespace

// Lists the required edges and those that are wanted, and counts what they and the minimum loads need.
template <class Wanted>
void Problem::list_edges(Wanted wanted) {
  edges_.clear();
  starts_.assign(1, 0);
  needs_ = 0;
  for (Limits& limits : limits_) {
    limits.degree = 0;
    needs_ += limits.min_load;
  }
  int edge = 0;
  for (int s = 0; s < slots(); ++s) {
    for (const auto end = edge + std::ssize(instance_.edges_of(s)); edge < end; ++edge) {
      if (!required(edge) && !wanted(edge)) continue;
      edges_.push_back(edge);
      ++limits_[resource(edge)].degree;
      needs_ += required(edge) ? 1 : 0;
    }
    const auto before = [&](int a, int b) {
      return std::tuple(required(a), gain(a), b) > std::tuple(required(b), gain(b), a);
    };
    const auto first = edges_.begin() + starts_.back();
    if (!std::is_sorted(first, edges_.end(), before)) std::sort(first, edges_.end(), before);
    starts_.push_back(static_cast<int>(edges_.size()));
    if (data_.perfect) needs_ += demand(s);
  }
}

Problem::Problem(const Instance& instance, const Gains& gains)
    : instance_(instance), data_(instance.data()), gains_(gains), required_(instance.edge_count(), 0) {
  refuse_fixed_fields(data_);
  limits_.reserve(data_.resources.size());
  for (const Resource& resource : data_.resources) {
    const auto own = static_cast<int>(
        std::min<std::int64_t>(resource.distance.value_or(data_.distance), std::max(slots(), 1)));
    const int most = std::min(most_in(slots(), own, data_.cyclic), resource.max_load.value_or(slots()));
    limits_.push_back({own, resource.min_load, most, 0});
    longest_distance_ = std::max(longest_distance_, own);
    uniform_ = uniform_ && own == distance(0);
  }
  uniform_ = uniform_ && data_.per_window == 1;
  for (const Assignment pin : data_.pinned) {
    if (const auto edge = instance.find_edge(pin.slot, pin.resource)) required_[*edge] = 1;
  }
  for (int edge = 0; edge < instance.edge_count() && data_.perfect; ++edge) {
    if (std::ssize(instance.edges_of(slot(edge))) <= demand(slot(edge))) required_[edge] = 1;
  }
  list_edges([&](int edge) {
    const bool helps = data_.perfect || gain(edge) > 0 || min_load(resource(edge)) > 0;
    return helps && demand(slot(edge)) > 0 && capacity(resource(edge)) > 0;
  });
  list_place_costs();
}

Problem Problem::restricted(std::span<const Restriction> restrictions) const {
  Problem narrower = *this;
  std::vector<char> wanted(required_.size(), 0);
  for (const int edge : edges_) wanted[edge] = 1;
  for (const auto [of, index, least, most] : restrictions) {
    if (of == Restriction::Of::load) {
      Limits& limits = narrower.limits_[index];
      limits.min_load = std::max(limits.min_load, least);
      limits.capacity = std::min(limits.capacity, most);
    } else if (least > 0) {
      narrower.required_[index] = 1;
    } else if (most == 0) {
      wanted[index] = 0;
    }
  }
  narrower.list_edges([&](int edge) { return wanted[edge] != 0; });
  return narrower;
}

Gain Problem::place_cost(int slot, int place) const {
  const auto costs = place_costs(slot);
  const auto at = std::ranges::lower_bound(costs, place, {}, &PlaceCost::place);
  return at != costs.end() && at->place == place ? at->cost : 0;
}

Gain Problem::cost_of(const std::vector<int>& order) const {
  Gain sum = 0;
  for (int place = 0; place < slots() && has_place_costs(); ++place) sum += place_cost(order[place], place);
  return sum;
}

int Problem::most_in(int places, int distance, bool cyclic) const {
  const std::int64_t each = data_.per_window;
  const std::int64_t most = cyclic
                                ? std::max(each, each * places / distance)
                                : places / distance * each + std::min<std::int64_t>(each, places % distance);
  return static_cast<int>(std::min<std::int64_t>(most, places));
}

void Problem::list_place_costs() {
  std::vector<PositionCost> given = data_.position_costs;
  std::ranges::stable_sort(given, {}, &PositionCost::place);
  for (const auto [slot, place, cost] : given) {
    place_costs_.resize(slots());
    std::vector<PlaceCost>& own = place_costs_[slot];
    if (own.empty() || own.back().place != place) own.push_back({place, 0});
    own.back().cost += gains_.of_cost(cost);
    if (own.back().cost == 0) own.pop_back();
  }
}

std::string beyond_uniform(const Problem& problem) {
  if (problem.data().per_window > 1) return "per_window is above 1";
  return problem.uniform() ? "" : "the resources differ in distance";
}

}  // namespace distmatch::ordering
