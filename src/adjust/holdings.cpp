#include "adjust/holdings.hpp"

#include <algorithm>

namespace distmatch::adjust {

Instance with_edges_for(const Instance& instance, const std::vector<Assignment>& rota) {
  std::vector<Edge> lacking;
  for (const auto [slot, resource] : rota) {
    if (!instance.find_edge(slot, resource)) lacking.push_back({slot, resource, 0});
  }
  if (lacking.empty()) return instance;
  InstanceData data = instance.data();
  data.edges.insert(data.edges.end(), lacking.begin(), lacking.end());
  return Instance(std::move(data));
}

Holdings::Holdings(const Constraints& given, const std::vector<int>& edges)
    : given_(given),
      ties_(given.ties),
      pinned_(given.edge_count()),
      held_(given.edge_count()),
      duties_(given.resource_count()) {
  std::ranges::stable_sort(ties_, {}, &Constraints::Tie::leader);
  for (const int pin : given.pins) pinned_[pin] = true;
  for (const int edge : edges) {
    if (!given.slots[given.edges[edge].slot].follows) add(edge);
  }
}

std::ptrdiff_t Holdings::rank(int duty) const {
  const std::vector<int>& mine = duties_[given_.edges[duty].resource];
  return std::ranges::lower_bound(mine, duty) - mine.begin();
}

int Holdings::offer(int duty, int resource) const {
  const auto edges = given_.edges_of(given_.edges[duty].slot);
  const auto at = std::ranges::lower_bound(edges, resource, {}, &Edge::resource);
  if (pinned_[duty] || at == edges.end() || at->resource != resource) return -1;
  return held_[given_.index_of(*at)] ? -1 : given_.index_of(*at);
}

std::vector<int> Holdings::edges_of(int duty) const {
  std::vector<int> edges = {duty};
  for (const auto& tie : std::ranges::equal_range(ties_, duty, {}, &Constraints::Tie::leader))
    edges.push_back(tie.edge);
  return edges;
}

std::vector<int> Holdings::edges() const {
  std::vector<int> edges;
  for (const std::vector<int>& mine : duties_) edges.insert(edges.end(), mine.begin(), mine.end());
  for (const auto [edge, leader] : ties_) {
    if (held_[leader]) edges.push_back(edge);
  }
  std::ranges::sort(edges);
  return edges;
}

void Holdings::add(int duty) {
  std::vector<int>& mine = duties_[given_.edges[duty].resource];
  mine.insert(mine.begin() + rank(duty), duty);
  held_[duty] = true;
}

void Holdings::drop(int duty) {
  std::vector<int>& mine = duties_[given_.edges[duty].resource];
  mine.erase(mine.begin() + rank(duty));
  held_[duty] = false;
}

bool Holdings::is_crowded(int duty) const {
  const int resource = given_.edges[duty].resource;
  const std::vector<int>& mine = duties_[resource];
  const auto [distance, history] = given_.timelines[resource];
  const std::ptrdiff_t count = std::ssize(mine);
  const std::ptrdiff_t most = given_.per_window;
  if (count + std::ssize(history) <= most) return false;
  const bool wraps = given_.period > 0;
  const auto position = [&, past = history](std::ptrdiff_t i) {
    if (i < 0 && !wraps) return past[past.size() + i];
    const int round = i < 0 ? -1 : (i < count ? 0 : 1);
    return given_.position(given_.edges[mine[i - round * count]].slot) + round * given_.period;
  };
  const std::ptrdiff_t at = rank(duty);
  const std::ptrdiff_t last = wraps ? at : std::min(at, count - 1 - most);
  for (auto first = wraps ? at - most : std::max(at - most, -std::ssize(history)); first <= last; ++first) {
    if (position(first + most) - position(first) < distance) return true;
  }
  return false;
}

}  // namespace distmatch::adjust
