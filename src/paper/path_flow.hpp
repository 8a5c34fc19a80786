// Cheapest circulations of small networks by successive shortest paths. It fills each arc that given
// prices make cheaper than free, then sends every surplus to the nearest shortfall (Dijkstra). Any
// prices give the optimum; good ones keep each search to a few nodes, which on a window's network is
// several times quicker than the network simplex. Cannot be stopped, and quadratic at worst.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "backend/flow.hpp"

namespace distmatch::paper {

// Keeps its memory from one call to the next.
class PathFlow {
 public:
  // Within these, a call takes milliseconds at worst and no sum overflows.
  static constexpr std::size_t most_arcs = 1024;
  static constexpr std::int64_t largest_cost = std::int64_t{1} << 36;

  // An arc's reduced cost is its cost + prices[from] - prices[to]. Changes the prices.
  const backend::Circulation& solve(const backend::Network& network, std::vector<std::int64_t>& prices);

 private:
  struct Step {  // an arc or its reverse
    std::int64_t cost;
    int to;
    int room;
    int back;
  };
  struct Node {
    std::int64_t surplus = 0;
    std::int64_t distance = 0;
    int search = 0;  // the last that reached it
    int via = 0;
  };

  void load(const backend::Network& network, const std::vector<std::int64_t>& prices);
  int nearest_shortfall(int source, std::vector<std::int64_t>& prices);
  void send(int source, int sink);

  std::vector<int> first_;  // by node, into `steps_`
  std::vector<Step> steps_;
  std::vector<Node> nodes_;
  std::vector<std::pair<std::int64_t, int>> queue_;
  std::vector<int> settled_;
  int search_ = 0;
  backend::Circulation answer_;
};

}  // namespace distmatch::paper
