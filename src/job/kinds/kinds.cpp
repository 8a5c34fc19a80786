#include "job/kinds/kinds.hpp"

#include <algorithm>

namespace distmatch::job {

// People, slots and tags are made before other rules name them, and earlier rotas come after the rules that
// reach back into them.
std::span<const Kind> all_kinds() {
  static const std::vector<Kind> kinds = [] {
    std::vector<Kind> all;
    for (const auto family :
         {model_kinds, people_kinds, role_kinds, calendar_kinds, availability_kinds, block_kinds, rest_kinds,
          quota_kinds, group_kinds, past_kinds, order_kinds, reading_kinds}) {
      for (Kind& kind : family()) all.push_back(std::move(kind));
    }
    return all;
  }();
  return kinds;
}

Bounds bounds_of(const Rule& rule) {
  if (const auto exact = rule.number("count")) return {*exact, exact};
  const Bounds bounds{rule.number("least").value_or(0), rule.number("most")};
  if (bounds.most && bounds.least > *bounds.most) throw Error("the least is above the most");
  return bounds;
}

double worst_weight(const InstanceData& data) {
  if (data.edges.empty()) return 1;
  const auto [lightest, heaviest] = std::ranges::minmax(data.edges, {}, &Edge::weight);
  return (data.minimize ? heaviest : lightest).weight;
}

}  // namespace distmatch::job
