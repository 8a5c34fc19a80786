#include "api/start.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "distmatch/error.hpp"
#include "explain/probe.hpp"
#include "model/checker.hpp"

namespace distmatch::api {
namespace {

// Lower is better.
std::pair<std::int64_t, Gain> rank_of(const Instance& instance, const Gains& gains,
                                      const std::vector<int>& edges) {
  std::int64_t squares = 0;
  if (instance.data().balance) {
    std::vector<std::int64_t> loads(instance.resource_count(), 0);
    for (const int edge : edges) squares += 2 * loads[instance.data().edges[edge].resource]++ + 1;
  }
  return {squares, -gains.total(edges)};
}

}  // namespace

std::vector<int> start_edges(const Instance& instance, const std::vector<Assignment>& pairs) {
  std::vector<int> edges;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [slot, resource] = pairs[i];
    if (slot < 0 || slot >= instance.slot_count()) {
      throw Error(fmt::format("start[{}]: there is no slot {}", i, slot));
    }
    if (resource < 0 || resource >= instance.resource_count()) {
      throw Error(fmt::format("start[{}]: there is no resource {}", i, resource));
    }
    if (const auto edge = instance.find_edge(slot, resource)) edges.push_back(*edge);
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

bool keep_start_if_better(const Instance& instance, const Gains& gains, const std::vector<int>& start,
                          Outcome& outcome) {
  if (!broken_rules(instance, explain::pairs_of(instance, start)).empty()) return false;
  if (is_valid(outcome.status) &&
      rank_of(instance, gains, outcome.edges) <= rank_of(instance, gains, start)) {
    return false;
  }
  if (outcome.status == Status::infeasible || outcome.status == Status::optimal) {
    throw std::logic_error("internal error, please report it: the start contradicts a proof");
  }
  outcome.status = Status::feasible;
  outcome.edges = start;
  return true;
}

}  // namespace distmatch::api
