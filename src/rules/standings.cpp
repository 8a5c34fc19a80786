#include "rules/standings.hpp"

#include <algorithm>
#include <numeric>

#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch::rules {

Standings standings_in(const InstanceData& data, std::span<const Assignment> pairs, const std::string& tag) {
  const auto counts = mapped(data.slots, [&](const Slot& slot) { return has_tag(slot, tag) ? 1 : 0; });
  std::vector<double> points;  // These are whole until the end, so their sums are exact.
  for (const Resource& resource : data.resources) {
    const auto carried = resource.carried_tags.find(tag);
    points.push_back(carried == resource.carried_tags.end() ? 0 : carried->second);
    if (tag.empty()) points.back() = data.balance ? resource.carried : 0;
  }
  for (const auto [slot, resource] : pairs) points[resource] += counts[slot] * data.slots[slot].points;
  double shares = 0;
  for (const Resource& resource : data.resources) shares += resource.share;
  const auto total = std::accumulate(points.begin(), points.end(), 0.0);
  auto targets = mapped(data.resources, [&](const Resource& one) { return total * one.share / shares; });
  // The others make up for whoever can take none of these slots. They do so in equal parts, because that
  // leaves the least unevenness.
  std::vector<bool> can_take(targets.size());
  for (const Edge& edge : data.edges) {
    if (counts[edge.slot] > 0) can_take[edge.resource] = true;
  }
  double left_over = 0;
  for (std::size_t r = 0; r < targets.size(); ++r) left_over += can_take[r] ? 0 : targets[r] - points[r];
  const auto takers = static_cast<double>(std::ranges::count(can_take, true));
  for (std::size_t r = 0; r < targets.size(); ++r)
    targets[r] = can_take[r] ? targets[r] + left_over / takers : points[r];
  const auto shown = [&](double amount) { return amount / data.point_scale; };
  return {mapped(points, shown), mapped(targets, shown)};
}

}  // namespace distmatch::rules
