#include "backend/flow.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <cstdlib>
#include <limits>
#include <numeric>
#include <type_traits>
#include <utility>

namespace distmatch::backend {
namespace {

// LEMON has no hook for stopping, so its cost type is the hook: it counts a step for each arc priced
// and each potential moved, and throws from the test that ends a block of pricing.
struct FlowMeter {
  struct Expired {};
  static constexpr std::int64_t steps_between_polls = 1 << 15;

  Budget* budget;
  std::int64_t steps;
  std::int64_t next_poll;

  void poll() {
    if (steps >= next_poll) [[unlikely]] {
      poll_now();
    }
  }
  void poll_now();
};

constinit thread_local FlowMeter flow_meter{};

void FlowMeter::poll_now() {
  const FlowMeter kept = {budget, steps, steps + steps_between_polls};
  const bool expired = budget->expired();  // a progress callback may run a flow of its own
  *this = kept;
  if (expired) throw Expired{};
}

template <class Number>
struct MeteredCost {
  Number value = 0;

  MeteredCost() = default;
  MeteredCost(Number number) : value(number) {}  // NOLINT(google-explicit-constructor): LEMON assigns 0

  MeteredCost operator-() const { return -value; }
  void operator-=(MeteredCost other) { value -= other.value; }
  void operator+=(MeteredCost other) {
    ++flow_meter.steps;
    value += other.value;
  }
  friend MeteredCost operator*(signed char sign, MeteredCost cost) {
    ++flow_meter.steps;
    return sign * cost.value;
  }
  friend MeteredCost operator*(MeteredCost cost, int factor) { return cost.value * factor; }
  friend MeteredCost operator/(MeteredCost cost, int divisor) { return cost.value / divisor; }
  friend MeteredCost operator+(MeteredCost a, MeteredCost b) { return a.value + b.value; }
  friend MeteredCost operator-(MeteredCost a, MeteredCost b) { return a.value - b.value; }
  friend bool operator<(MeteredCost a, MeteredCost b) { return a.value < b.value; }
  friend bool operator>(MeteredCost a, MeteredCost b) { return a.value > b.value; }
  friend bool operator>=(MeteredCost cost, int number) { return !(cost < number); }
  friend bool operator<(MeteredCost cost, int number) {
    flow_meter.poll();
    return cost.value < number;
  }
};

}  // namespace
}  // namespace distmatch::backend

template <class Number>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): a specialisation for our own type is allowed
struct std::numeric_limits<distmatch::backend::MeteredCost<Number>> {
  static constexpr bool is_signed = true;
  static constexpr bool is_exact = true;
  static distmatch::backend::MeteredCost<Number> max() { return std::numeric_limits<Number>::max(); }
};

namespace distmatch::backend {
namespace {

using Digraph = lemon::StaticDigraph;

// Shows LEMON one field of the arcs without copying it.
template <class Number>
struct ArcField {
  const std::vector<Network::Arc>& arcs;
  Number Network::Arc::*field;

  Number operator[](Digraph::Arc arc) const {
    ++flow_meter.steps;
    flow_meter.poll();
    return arcs[Digraph::index(arc)].*field;
  }
};

// StaticDigraph takes its arcs grouped by tail. Sets `place` to where each one went.
std::vector<Network::Arc> group_by_tail(const Network& network, std::vector<int>& place) {
  std::vector<int> next(network.nodes + 1, 0);
  for (const Network::Arc& arc : network.arcs) ++next[arc.from + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Network::Arc> grouped(network.arcs.size());
  place.reserve(network.arcs.size());
  for (const Network::Arc& arc : network.arcs) {
    ++flow_meter.steps;
    flow_meter.poll();
    place.push_back(next[arc.from]++);
    grouped[place.back()] = arc;
  }
  return grouped;
}

void build_digraph(Digraph& graph, int nodes, const std::vector<Network::Arc>& arcs) {
  std::vector<std::pair<int, int>> ends;
  ends.reserve(arcs.size());
  for (const Network::Arc& arc : arcs) ends.emplace_back(arc.from, arc.to);
  flow_meter.poll_now();
  graph.build(nodes, ends.begin(), ends.end());
  flow_meter.poll_now();
}

template <class Amount, class Cost>
Circulation run_network_simplex(const Network& network, bool has_lower) {
  std::vector<int> flow;
  const std::vector<Network::Arc> arcs = group_by_tail(network, flow);
  Digraph graph;
  build_digraph(graph, network.nodes, arcs);
  lemon::NetworkSimplex<Digraph, Amount, MeteredCost<Cost>> simplex(graph);
  if (has_lower) simplex.lowerMap(ArcField<int>{arcs, &Network::Arc::lower});
  simplex.upperMap(ArcField<int>{arcs, &Network::Arc::upper});
  simplex.costMap(ArcField<std::int64_t>{arcs, &Network::Arc::cost});
  if (simplex.run() != simplex.OPTIMAL) return {Circulation::End::infeasible};
  for (int& entry : flow) entry = static_cast<int>(simplex.flow(Digraph::arc(entry)));
  Circulation answer = {Circulation::End::optimal, std::move(flow)};
  if constexpr (std::is_same_v<Cost, std::int64_t>) {
    for (int node = 0; node < network.nodes; ++node)
      answer.prices.push_back(simplex.potential(Digraph::node(node)).value);
  }
  return answer;
}

}  // namespace

Circulation cheapest_circulation(const Network& network, Budget& budget) {
  if (network.arcs.empty()) return {Circulation::End::optimal};
  double costs = 0;
  std::int64_t lowers = 0;
  bool wide = false;
  for (const Network::Arc& arc : network.arcs) {
    if (arc.lower > arc.upper) return {Circulation::End::infeasible};
    costs += std::abs(static_cast<double>(arc.cost));
    lowers += std::abs(std::int64_t{arc.lower});
    wide |= std::int64_t{arc.upper} - std::min(arc.lower, 0) >= std::numeric_limits<int>::max();
  }
  // LEMON reads the largest amount as "no limit" and keeps half the range of costs for itself.
  wide |= costs > 0x1p60 || lowers > (1 << 30);

  flow_meter = {&budget, 0, 0};
  Circulation answer;
  try {
    answer = wide ? run_network_simplex<std::int64_t, __int128>(network, lowers > 0)
                  : run_network_simplex<int, std::int64_t>(network, lowers > 0);
  } catch (const FlowMeter::Expired&) {
    answer.end = Circulation::End::stopped;
  }
  answer.work = flow_meter.steps;
  flow_meter.budget = nullptr;
  return answer;
}

}  // namespace distmatch::backend
