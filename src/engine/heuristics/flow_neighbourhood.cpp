#include "engine/heuristics/flow_neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "backend/flow.hpp"
#include "engine/problem/occupancy.hpp"

namespace distmatch::engine {
namespace {

// A block covers the places from its first edge to the end of its last one's window, as one edge would.
// Its edges are all of one pattern, so that side rows can count blocks.
class Blocks {
 public:
  struct Block {
    int first;  // places
    int last;
    int pattern;
    int size = 1;
  };

  explicit Blocks(const Problem& problem)
      : block_of(problem.edges(), -1), problem_(problem), occupancy_(problem), members_(problem.edges()) {}

  void offer(int edge) {
    if (block_of[edge] >= 0) return;
    const int place = problem_.place[edge];
    if (occupancy_.fits(edge)) {
      occupancy_.add(edge);
      blocks.push_back({place, place, problem_.pattern[edge]});
      block_of[edge] = size_of(blocks) - 1;
      members_.set(place);
      return;
    }
    const int begin = problem_.timeline_start[problem_.resource[edge]];
    const int end = problem_.timeline_start[problem_.resource[edge] + 1];
    int before = members_.last(begin, place);
    int after = members_.first(place, end);
    if (problem_.period > 0 && before < 0) before = members_.last(place, end);
    if (problem_.period > 0 && after < 0) after = members_.first(begin, place);
    if (before < 0 || !join(edge, before, true)) {
      if (after >= 0) join(edge, after, false);
    }
  }

  std::vector<Block> blocks;
  std::vector<int> block_of;  // by edge, or -1

 private:
  // Stretches the block of the edge at `neighbour` over this one, if there is room.
  bool join(int edge, int neighbour, bool forwards) {
    const int index = block_of[problem_.timeline[neighbour]];
    Block& block = blocks[index];
    if (block.pattern != problem_.pattern[edge]) return false;
    const int resource = problem_.resource[edge];
    const int begin = problem_.timeline_start[resource];
    const int count = problem_.timeline_start[resource + 1] - begin;
    const auto ahead = [&](int from, int to) { return to >= from ? to - from : to - from + count; };
    const int place = problem_.place[edge];
    const bool inside = ahead(block.first, place) <= ahead(block.first, block.last);
    if (!inside) {
      const int covered = ahead(block.first, block.last) + problem_.reach[block.last] + 1;
      const int more = forwards ? ahead(block.first, place) + problem_.reach[place] + 1 - covered
                                : ahead(place, block.first);
      const int from = forwards ? begin + (block.first - begin + covered) % count : place;
      if (covered + more > count || !occupancy_.has_room(resource, from, more)) return false;
      occupancy_.cover(resource, from, more);
      (forwards ? block.last : block.first) = place;
    }
    ++block.size;
    block_of[edge] = index;
    members_.set(place);
    return true;
  }

  const Problem& problem_;
  Occupancy occupancy_;
  Bits members_;
};

// The flow runs from a hub through loads, patterns and blocks to slots, and back. Arcs stand for changes to
// the solution, at costs reduced by the prices, so that the simplex starts close to its end.
class ExchangeNetwork {
 public:
  ExchangeNetwork(const Problem& problem, const Smoothed& smoothed, const Solution& from, Random& random)
      : problem_(problem),
        used_(problem.edges()),
        count_(problem.sums(from.edges)),
        pattern_count_(problem.patterns(), 0) {
    double sum = 1;
    for (const Gain gain : problem.gain) sum += std::abs(static_cast<double>(gain));
    need_ = static_cast<Gain>(std::min(sum, 0x1p61));
    for (const int edge : from.edges) {
      used_.set(edge);
      ++pattern_count_[problem.pattern[edge]];
    }
    add_node(0);
    for (int slot = 0; slot < problem.slots(); ++slot) {
      add_range(add_node(smoothed.prices[slot]), hub, count_[slot], problem.least[slot], problem.most[slot]);
    }
    add_patterns(smoothed, random);
  }

  void add_blocks(const Blocks& blocks) {
    std::vector<Gain> height(blocks.blocks.size());
    std::vector<int> node(blocks.blocks.size(), -1);
    std::vector<int> filled(blocks.blocks.size(), 0);
    for (int index = 0; index < size_of(height); ++index)
      height[index] = height_[pattern_node_[blocks.blocks[index].pattern]];
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      const int index = blocks.block_of[edge];
      if (index < 0) continue;
      height[index] = std::max(height[index], problem_.gain[edge] + height_[1 + problem_.slot[edge]]);
      filled[index] += used_.test(edge) ? 1 : 0;
    }
    for (int index = 0; index < size_of(height); ++index) {
      node[index] = pattern_node_[blocks.blocks[index].pattern];
      if (blocks.blocks[index].size == 1) continue;
      height_.push_back(height[index]);
      add_range(node[index], network.add_node(), filled[index], 0, 1);
      node[index] = network.nodes - 1;
    }
    first_edge_arc = size_of(network.arcs);
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      if (blocks.block_of[edge] < 0) continue;
      const int block = node[blocks.block_of[edge]];
      const int slot = 1 + problem_.slot[edge];
      used_.test(edge) ? add_arc(slot, block, 1, problem_.gain[edge])
                       : add_arc(block, slot, 1, -problem_.gain[edge]);
      edges.push_back(edge);
    }
  }

  [[nodiscard]] bool used(int edge) const { return used_.test(edge); }

  backend::Network network;
  int first_edge_arc = 0;
  std::vector<int> edges;  // of the arcs from `first_edge_arc` on

 private:
  static constexpr int hub = 0;

  int add_node(double price) {
    height_.push_back(-std::llround(std::clamp(price, -0x1p55, 0x1p55)));
    return network.add_node();
  }

  void add_arc(int from, int to, int capacity, Gain cost) {
    if (capacity > 0) network.add_arc(from, to, 0, capacity, cost + height_[from] - height_[to]);
  }

  // An arc that carries `now` and may carry up to `most`. Each unit up to `least` outweighs any gain.
  void add_range(int from, int to, int now, int least, int most) {
    add_arc(from, to, least - now, -need_);
    add_arc(from, to, most - std::max(now, least), 0);
    add_arc(to, from, now - least, 0);
  }

  // Loads nest above patterns. Quotas need not nest, so each lends all its leeway to one of its patterns.
  void add_patterns(const Smoothed& smoothed, Random& random) {
    std::vector<int> chosen(problem_.side_rows(), 0);
    std::vector<int> seen(problem_.side_rows(), 0);
    for (int pattern = 1; pattern < problem_.patterns(); ++pattern) {
      for (const auto [side_row, once] : problem_.terms_of(pattern)) {
        if (random.below(++seen[side_row]) == 0) chosen[side_row] = pattern;
      }
    }
    std::vector<double> by_pattern;
    price_patterns(problem_, smoothed.prices, by_pattern);
    std::vector<int> load_node(problem_.side_rows(), hub);
    for (int side_row = 0; side_row < problem_.side_rows(); ++side_row) {
      if (!problem_.side[side_row].is_load) continue;
      const int row = problem_.slots() + side_row;
      load_node[side_row] = add_node(-smoothed.prices[row]);
      add_range(hub, load_node[side_row], count_[row], problem_.least[row], problem_.most[row]);
    }
    pattern_node_.assign(problem_.patterns(), hub);
    for (int pattern = 1; pattern < problem_.patterns(); ++pattern) {
      const int now = pattern_count_[pattern];
      int least = 0;
      int most = -1;
      for (const auto [side_row, once] : problem_.terms_of(pattern)) {
        const int row = problem_.slots() + side_row;
        if (problem_.side[side_row].is_load) {
          pattern_node_[pattern] = load_node[side_row];
          continue;
        }
        const bool mine = chosen[side_row] == pattern;
        least = std::max(least, now + (mine ? problem_.least[row] - count_[row] : 0));
        const int its_most = now + (mine ? problem_.most[row] - count_[row] : 0);
        most = most < 0 ? its_most : std::min(most, its_most);
      }
      if (most < 0) continue;
      const int above = std::exchange(pattern_node_[pattern], add_node(-by_pattern[pattern]));
      add_range(above, pattern_node_[pattern], now, std::min(least, most), most);
    }
  }

  const Problem& problem_;
  Bits used_;
  std::vector<int> count_;
  std::vector<int> pattern_count_;
  std::vector<int> pattern_node_;
  std::vector<Gain> height_;  // by node: its potential
  Gain need_ = 0;
};

}  // namespace

Solution best_in_blocks(const Problem& problem, const Smoothed& smoothed, const Solution& from,
                        std::span<const int> order, Random& random, Meter& meter) {
  if (!problem.plain) return from;
  Blocks blocks(problem);
  for (const int edge : from.edges) blocks.offer(edge);
  for (const int edge : order) {
    blocks.offer(edge);
    meter.count(4);
    if (meter.expired()) return from;
  }
  ExchangeNetwork changes(problem, smoothed, from, random);
  changes.add_blocks(blocks);
  const backend::Circulation flow = backend::cheapest_circulation(changes.network, meter.budget());
  meter.count(flow.work / 3 + 10 * std::ssize(changes.network.arcs) + 2 * std::int64_t{problem.edges()});
  if (flow.end != backend::Circulation::End::optimal) return from;
  std::vector<int> edges;
  for (int i = 0; i < size_of(changes.edges); ++i) {
    if (changes.used(changes.edges[i]) != (flow.flow[changes.first_edge_arc + i] > 0))
      edges.push_back(changes.edges[i]);
  }
  return {problem, std::move(edges)};
}

}  // namespace distmatch::engine
