#include "paper/path_flow.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace distmatch::paper {

const backend::Circulation& PathFlow::solve(const backend::Network& network,
                                            std::vector<std::int64_t>& prices) {
  answer_.end = backend::Circulation::End::infeasible;
  answer_.work = std::ssize(network.arcs);
  if (std::ranges::any_of(network.arcs, [](const auto& arc) { return arc.lower > arc.upper; }))
    return answer_;
  load(network, prices);
  for (int source = 0; source < network.nodes; ++source) {
    while (nodes_[source].surplus > 0) {
      const int sink = nearest_shortfall(source, prices);
      if (sink < 0) return answer_;
      send(source, sink);
    }
  }
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    answer_.flow[a] = network.arcs[a].upper - steps_[answer_.flow[a]].room;
  }
  answer_.end = backend::Circulation::End::optimal;
  return answer_;
}

// Leaves each arc's step in `answer_.flow`.
void PathFlow::load(const backend::Network& network, const std::vector<std::int64_t>& prices) {
  first_.assign(network.nodes + 1, 0);
  for (const backend::Network::Arc& arc : network.arcs) {
    ++first_[arc.from];
    ++first_[arc.to];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  steps_.resize(2 * network.arcs.size());
  nodes_.assign(network.nodes, {});
  answer_.flow.resize(network.arcs.size());
  search_ = 0;
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const auto& [from, to, lower, upper, cost] = network.arcs[a];
    const int flow = cost + prices[from] - prices[to] < 0 ? upper : lower;
    const int forward = --first_[from];
    const int backward = --first_[to];
    steps_[forward] = {cost, to, upper - flow, backward};
    steps_[backward] = {-cost, from, flow - lower, forward};
    nodes_[from].surplus -= flow;
    nodes_[to].surplus += flow;
    answer_.flow[a] = forward;
  }
}

// Also moves the prices, so that the path costs nothing and no step less. -1 if there is none.
int PathFlow::nearest_shortfall(int source, std::vector<std::int64_t>& prices) {
  int sink = -1;
  std::int64_t nearest = std::numeric_limits<std::int64_t>::max();
  nodes_[source].distance = 0;
  nodes_[source].search = ++search_;
  queue_.assign(1, {0, source});
  settled_.clear();
  const auto farther = [](const auto& a, const auto& b) { return a.first > b.first; };
  while (!queue_.empty() && queue_.front().first < nearest) {
    std::pop_heap(queue_.begin(), queue_.end(), farther);
    const auto [distance, node] = queue_.back();
    queue_.pop_back();
    if (distance > nodes_[node].distance) continue;
    settled_.push_back(node);
    answer_.work += first_[node + 1] - first_[node];
    const std::int64_t here = distance + prices[node];
    for (int s = first_[node], end = first_[node + 1]; s < end; ++s) {
      const Step& step = steps_[s];
      if (step.room == 0) continue;
      const std::int64_t there = here + step.cost - prices[step.to];
      Node& next = nodes_[step.to];
      if (there >= nearest || (next.search == search_ && there >= next.distance)) continue;
      next = {next.surplus, there, search_, s};
      if (next.surplus < 0) {
        sink = step.to;
        nearest = there;
      } else {
        queue_.emplace_back(there, step.to);
        std::push_heap(queue_.begin(), queue_.end(), farther);
      }
    }
  }
  if (sink < 0) return sink;
  for (const int node : settled_) prices[node] -= nearest - nodes_[node].distance;
  return sink;
}

void PathFlow::send(int source, int sink) {
  const auto before = [&](int node) { return steps_[steps_[nodes_[node].via].back].to; };
  std::int64_t amount = std::min(nodes_[source].surplus, -nodes_[sink].surplus);
  for (int node = sink; node != source; node = before(node)) {
    amount = std::min<std::int64_t>(amount, steps_[nodes_[node].via].room);
  }
  for (int node = sink; node != source; node = before(node)) {
    Step& step = steps_[nodes_[node].via];
    step.room -= static_cast<int>(amount);
    steps_[step.back].room += static_cast<int>(amount);
  }
  nodes_[source].surplus -= amount;
  nodes_[sink].surplus += amount;
}

}  // namespace distmatch::paper
