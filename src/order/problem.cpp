#include "order/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "rules/rule.hpp"

namespace distmatch::ordering {
namespace {

void refuse_fixed_fields(const InstanceData& data) {
  if (!data.slots.empty() && data.slots[0].position) {
    throw Error("position: has no meaning for order, which gives the slots their positions");
  }
  if (data.period) throw Error("period: has no meaning for order, whose cycle has one position a slot");
  for (const Resource& resource : data.resources) {
    if (resource.history.empty()) continue;
    throw Error(fmt::format("history: order takes none, but {} has one", quote(resource.name)));
  }
  if (const auto* rule = rules::unknown_rule(data, {"loads", "pinned"})) {
    throw Error(fmt::format("{}: does not apply to order, which takes only loads and pins", rule->name));
  }
}

}  // namespace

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
    needs_ += resource.min_load;
  }
  uniform_ = uniform_ && data_.per_window == 1;
  for (const Assignment pin : data_.pinned) {
    if (const auto edge = instance.find_edge(pin.slot, pin.resource)) required_[*edge] = 1;
  }
  list_edges();
}

int Problem::most_in(int places, int distance, bool cyclic) const {
  const std::int64_t each = data_.per_window;
  const std::int64_t most = cyclic
                                ? std::max(each, each * places / distance)
                                : places / distance * each + std::min<std::int64_t>(each, places % distance);
  return static_cast<int>(std::min<std::int64_t>(most, places));
}

void Problem::list_edges() {
  starts_.push_back(0);
  int edge = 0;
  for (int s = 0; s < slots(); ++s) {
    const auto count = static_cast<int>(instance_.edges_of(s).size());
    for (const int end = edge + count; edge < end; ++edge) {
      if (data_.perfect && count <= demand(s)) required_[edge] = 1;
      const bool helps = data_.perfect || gain(edge) > 0 || min_load(resource(edge)) > 0;
      if (!required(edge) && !(helps && demand(s) > 0 && capacity(resource(edge)) > 0)) continue;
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

}  // namespace distmatch::ordering
